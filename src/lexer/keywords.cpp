#include "lexer/keywords.hpp"

#include <algorithm>
#include <cctype>

#include "lexer/lexer.hpp"
#include "text/letter_case.hpp"

namespace aubade::detail {

bool is_word_byte(char byte) {
  const auto value = static_cast<unsigned char>(byte);
  return value >= 0x80 || byte == '_' || std::isalnum(value) != 0;
}

Keywords::Keywords(const Definition& definition, const Lexer& lexer)
    : rules_(definition.terminals.size(), Rule::no_keyword), word_(definition.word) {
  const auto& terminals = definition.terminals;
  for (const SymbolId id : terminals.ids()) {
    const TerminalDefinition& keyword = terminals[id];
    if (!keyword.literal) continue;
    const auto is_matched_by = [&](SymbolId pattern) {
      const auto matches = [&](const std::string& text) {
        return lexer.match(text, 0, pattern) == text.size();
      };
      return matches(*keyword.literal) ||
             (keyword.caseless &&
              (matches(lower_case(*keyword.literal)) || matches(upper_case(*keyword.literal))));
    };
    if (word_ != none<SymbolId> && is_matched_by(word_)) {
      rules_[id] = Rule::word_terminal;
    } else if (keyword.reserved && is_word_byte(keyword.literal->back())) {
      rules_[id] = Rule::word_bytes;
      for (const SymbolId other : terminals.ids()) {
        if (terminals[other].literal || terminals[other].ignored || !is_matched_by(other)) continue;
        rules_[id] = Rule::any_pattern;
        if (std::ranges::count(patterns_, other) == 0) patterns_.push_back(other);
      }
    }
  }
}

bool Keywords::splits_word(const Lexer& lexer, LexedText& text, SymbolId terminal, Offset start,
                           Offset end) const {
  if (!contains(terminal)) return false;
  const auto matches_more = [&](SymbolId pattern) {
    return lexer.match(text, start, pattern) > end;
  };
  if (rules_[terminal] == Rule::word_terminal) return matches_more(word_);
  text.look_until(end + 1);
  if (end == text.bytes.size() || !is_word_byte(text.bytes[end])) return false;
  return rules_[terminal] == Rule::word_bytes || std::ranges::any_of(patterns_, matches_more);
}

}  // namespace aubade::detail
