#include "completion/keywords.hpp"

#include "text/letter_case.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t most_forced = 8;
/// How many tokens back a keyword sets the case.
constexpr std::size_t nearby = 32;

}  // namespace

std::span<const std::string> KeywordWriter::words(SymbolId terminal) const {
  const auto& terminals = compiled_.definition.terminals;
  if (raw(terminal) >= terminals.size()) return {};
  if (const auto& literal = terminals[terminal].literal) return {&*literal, 1};
  const auto& offside = compiled_.definition.offside;
  if (offside && offside->holds(terminal)) return {};
  const std::vector<std::string>& all = compiled_.samples.words(terminal);
  // A pattern that spells each word out is longer than there are words.
  if (all.size() > terminals[terminal].pattern.size()) return {};
  for (const std::string& word : all) {
    if (word.find_first_not_of(" \t\r\n") == std::string::npos) return {};
  }
  return all;
}

bool KeywordWriter::is_caseless(SymbolId terminal, std::string_view word) const {
  const TerminalDefinition& definition = compiled_.definition.terminals[terminal];
  if (definition.literal) return definition.caseless;
  return has_case(word) && compiled_.samples.matches(terminal, lower_case(word)) &&
         compiled_.samples.matches(terminal, upper_case(word));
}

std::string KeywordWriter::spell(SymbolId terminal, const std::string& word,
                                 std::string_view typed) {
  if (!is_caseless(terminal, word)) return word;
  if (!typed.empty() && (!has_case(typed) || !is_word_byte(typed.front()))) typed = {};
  const std::string_view model = typed.empty() ? last_keyword() : typed;
  if (model.empty()) return word;
  if (is_upper_case(model)) return upper_case(word);
  std::string spelt = lower_case(word);
  const std::string lowered = lower_case(typed);
  return spelt.starts_with(lowered) ? spelt.replace(0, lowered.size(), typed) : spelt;
}

std::string KeywordWriter::with_forced_tokens(const Slot& slot, SymbolId terminal,
                                              std::string_view word) {
  const Chart::Mark mark = cursor_.chart().mark();
  TokenWriter writer(compiled_, Spacing::readable);
  writer.write(terminal, word);
  // Followers are all in one case, even after `Order`.
  const std::string style =
      is_upper_case(slot.typed()) ? std::string(slot.typed()) : lower_case(slot.typed());
  Progress progress = slot.stance().before;
  for (std::size_t count = 0; count < most_forced && source_.insert(progress, terminal); ++count) {
    const TerminalSet next = cursor_.chart().expected(progress.column);
    if (next.count() != 1 || source_.can_end(progress)) break;
    terminal = make_id<SymbolId>(next.find_first());
    const std::span<const std::string> only = words(terminal);
    if (only.size() != 1 || slot.is_followed_by(only[0])) break;
    writer.write(terminal, spell(terminal, only[0], style));
  }
  cursor_.chart().rollback(mark);
  return writer.text();
}

std::string_view KeywordWriter::last_keyword() {
  if (last_keyword_) return *last_keyword_;
  std::string_view last;
  for (const Token& token : cursor_.trail.tokens_before(cursor_.offset, nearby)) {
    const auto terminal = make_id<SymbolId>(token.terminal.index());
    const std::string_view text = cursor_.text().substr(token.span.start, token.span.size());
    if (!text.empty() && !words(terminal).empty() && is_caseless(terminal, text)) last = text;
  }
  return last_keyword_.emplace(last);
}

}  // namespace aubade::detail
