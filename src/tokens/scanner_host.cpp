#include "tokens/scanner_host.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "support/access.hpp"
#include "support/budget.hpp"

namespace aubade {

bool ScanSite::expects(std::string_view terminal) const { return host_->expects(terminal); }

std::string_view ScanSite::text(std::size_t index, std::size_t count) {
  const std::string_view found = rest_.substr(std::min(index, rest_.size()), count);
  // Where the text ends counts as one more byte.
  seen_ = std::max(seen_,
                   found.size() < count ? rest_.size() + 1 : std::min(index, rest_.size()) + count);
  return found;
}

char ScanSite::operator[](std::size_t index) {
  const std::string_view byte = text(index, 1);
  return byte.empty() ? '\0' : byte.front();
}

std::size_t ScanSite::find(std::string_view needle, std::size_t index) {
  const std::size_t found = rest_.find(needle, index);
  seen_ = std::max(seen_, found == npos ? rest_.size() + 1 : found + needle.size());
  return found;
}

namespace detail {

ScannerHost::ScannerHost(const Scanner& scanner, const CompiledGrammar& compiled,
                         SourceStates& states)
    : scanner_(scanner), compiled_(compiled), states_(states) {
  for (const auto* names : {&scanner.terminals_, &scanner.watched_}) {
    for (const std::string& name : *names) {
      terminals_.push_back(compiled.terminal_named(name));
      if (!compiled.definition.terminals[terminals_.back()].ignored) continue;
      throw std::invalid_argument(fmt::format(
          "a scanner can neither find nor watch {}, which is ignored", in_quotes(name)));
    }
  }
}

SymbolId ScannerHost::own_terminal(std::string_view name) const {
  const auto found = std::ranges::find(scanner_.terminals_, name);
  if (found == scanner_.terminals_.end()) {
    throw std::invalid_argument(in_quotes(name) + " is not one of the scanner's own terminals");
  }
  return terminals_[static_cast<std::size_t>(found - scanner_.terminals_.begin())];
}

bool ScannerHost::expects(std::string_view terminal) const {
  return expected_[raw(own_terminal(terminal))];
}

const AnyScannerState& ScannerHost::value(std::uint32_t number) const {
  return number == 0 ? *scanner_.start_ : *states_.scanner_states[number - 1];
}

std::optional<Lexeme> ScannerHost::scan(LexedText& text, Offset offset, SourceStateId state,
                                        TerminalSet expected) {
  expected_ = std::move(expected);
  const auto own = std::span(terminals_).first(scanner_.terminals_.size());
  if (std::ranges::none_of(own, [this](SymbolId id) { return expected_.test(raw(id)); }))
    return std::nullopt;

  const std::string_view rest = text.bytes.substr(offset);
  auto site = Access::make<ScanSite>(*this, rest);
  const std::optional<ScannedToken> token = value(states_[state].scanner).scan(site);
  const std::size_t seen = std::max(Access::seen(site), token ? token->length : 0);
  if (token && token->length > rest.size()) {
    throw std::invalid_argument(
        fmt::format("the scanner's {} at byte {} goes past the end of the text",
                    in_quotes(token->terminal), offset));
  }
  text.look_until(offset + seen);
  Budget::spend(4 + seen / bytes_per_step);
  if (!token) return std::nullopt;
  return Lexeme{offset, static_cast<Offset>(offset + token->length),
                make_id<LexemeKind>(raw(own_terminal(token->terminal)))};
}

SourceStateId ScannerHost::after(SourceStateId state, SymbolId terminal,
                                 std::string_view text) const {
  if (std::ranges::count(terminals_, terminal) == 0) return state;
  SourceState next = states_[state];
  auto advanced = value(next.scanner).after(compiled_.vocabulary.symbol(terminal), text);
  if (advanced->equals(value(next.scanner))) return state;

  // A state that has been seen before is most likely a recent one.
  auto& known = states_.scanner_states;
  std::size_t number = known.size() + 1;
  while (number > 0 && !advanced->equals(value(static_cast<std::uint32_t>(number - 1)))) --number;
  Budget::spend((known.size() + 1 - number) / 8);
  if (number == 0) known.push_back(std::move(advanced));
  next.scanner = static_cast<std::uint32_t>(number == 0 ? known.size() : number - 1);
  return states_.intern(next);
}

}  // namespace detail
}  // namespace aubade
