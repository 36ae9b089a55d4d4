#include "tree/vocabulary.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "support/access.hpp"

namespace aubade {

std::string_view Symbol::name() const { return info_->name; }
bool Symbol::is_terminal() const { return info_->is_terminal; }
bool Symbol::is_ignored() const { return info_->terminal != nullptr && info_->terminal->ignored; }
std::size_t Symbol::cost() const { return info_->terminal != nullptr ? info_->terminal->cost : 1; }
std::string_view Symbol::display_name() const {
  return info_->display.empty() ? name() : info_->display;
}
std::optional<std::string_view> Symbol::literal() const {
  if (info_->terminal == nullptr) return std::nullopt;
  return info_->terminal->literal;
}
std::size_t Symbol::index() const { return detail::raw(info_->id); }

namespace detail {

Vocabulary::Vocabulary(const Definition& definition, const Bnf& bnf)
    : definition_(definition), bnf_(bnf) {
  shapes_.add({});
  const auto add = [&](std::string_view name, bool is_terminal) -> SymbolInfo& {
    const auto id = make_id<SymbolId>(infos_.size());
    infos_.push_back({this, id, is_terminal, name});
    symbols_.push_back(Access::make<Symbol>(&infos_.back()));
    if (is_terminal) shapes_.add({id});
    return infos_.back();
  };
  for (const TerminalDefinition& terminal : definition.terminals) {
    SymbolInfo& info = add(terminal.name, true);
    info.display = terminal.display;
    info.terminal = &terminal;
  }
  for (const std::string_view name : {"END", "UNKNOWN", "ANYTHING"}) add(name, true);
  for (const RuleDefinition& rule : definition.rules) add(rule.name, false).display = rule.display;
  add("ERROR", false);
}

SymbolId Vocabulary::terminal_id(Symbol symbol) const {
  const SymbolInfo& info = Access::info(symbol);
  if (info.owner != this || !info.is_terminal) {
    throw std::invalid_argument(
        fmt::format("{} is not a terminal of this grammar", in_quotes(info.name)));
  }
  return info.id;
}

std::vector<Symbol> Vocabulary::symbols(const boost::dynamic_bitset<>& terminals) const {
  std::vector<Symbol> found;
  for (auto id = terminals.find_first(); id < raw(bnf_.end_of_text); id = terminals.find_next(id)) {
    found.push_back(symbols_[id]);
  }
  return found;
}

Tag Vocabulary::wrap(AlternativeId alternative, Tag child) const {
  const std::lock_guard lock(adding_);
  const std::uint64_t key = pair_key(raw(alternative), child.bits());
  auto known = shape_ids_.find(key);
  if (known == shape_ids_.end()) {
    if (shapes_.size() >> Tag::shape_bits != 0) {
      throw LimitError("the grammar has too many different chains of unit rules");
    }
    known = shape_ids_.emplace(key, shapes_.add({none<SymbolId>, alternative, child})).first;
  }
  return {known->second, child.on_token()};
}

}  // namespace detail
}  // namespace aubade
