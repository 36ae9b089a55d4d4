// Keywords end where a word ends: `or` does not match the front of `orange`.
//
// A keyword is a literal that the `%word` terminal matches whole, or a reserved word. The DFA reads
// it as any literal. Only if the byte after it could go on a word is this asked.
#pragma once

#include <vector>

#include "grammar/definition.hpp"
#include "lexer/lexeme.hpp"

namespace aubade::detail {

class Lexer;
struct LexedText;

class Keywords {
 public:
  Keywords() = default;
  Keywords(const Definition& definition, const Lexer& lexer);

  /// Whether the terminal is a keyword, and its match [start, end) only the front of a word.
  [[nodiscard]] bool splits_word(const Lexer& lexer, LexedText& text, SymbolId terminal,
                                 Offset start, Offset end) const;
  [[nodiscard]] bool contains(SymbolId terminal) const {
    return raw(terminal) < rules_.size() && rules_[terminal] != Rule::no_keyword;
  }

 private:
  /// What says where the word ends.
  enum class Rule : std::uint8_t { no_keyword, word_terminal, any_pattern, word_bytes };

  IdVector<SymbolId, Rule> rules_;
  SymbolId word_ = none<SymbolId>;
  /// The patterns that match some reserved word whole.
  std::vector<SymbolId> patterns_;
};

/// Whether a byte can be part of a word.
[[nodiscard]] bool is_word_byte(char byte);

}  // namespace aubade::detail
