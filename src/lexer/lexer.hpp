// Finds the next token in a text.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <span>
#include <string_view>

#include "grammar/definition.hpp"

namespace aubade::detail {

/// A bit for each terminal, by id. Bits beyond the definition's terminals are not looked at.
using TerminalSet = boost::dynamic_bitset<>;

/// What a piece of text was read as. A kind below the number of terminals is that terminal, alone
/// and not ignored. The next two are the end of the text and text that matches nothing. Each later
/// one stands for a tie, or for text that may be skipped as well as taken.
enum class LexemeKind : std::uint32_t {};

struct Lexeme {
  Offset start;
  Offset end;
  LexemeKind kind;
};

/// Immutable to its users, and safe to share between threads.
class Lexer {
 public:
  explicit Lexer(const Definition& definition);

  [[nodiscard]] LexemeKind end_of_text() const;
  [[nodiscard]] LexemeKind no_match() const;

  /// Skips ignored text from `offset` on, and reads one lexeme with all terminals competing.
  /// At the end of the text it is empty; text that matches nothing is read one character at a time.
  [[nodiscard]] Lexeme next(std::string_view text, Offset offset) const;
  /// The same with only `allowed`, the ignored terminals and the reserved words competing.
  [[nodiscard]] Lexeme next(std::string_view text, Offset offset, const TerminalSet& allowed) const;
  /// Reads the lexeme at `offset` with all terminals competing, even if it is ignored text.
  [[nodiscard]] Lexeme at(std::string_view text, Offset offset) const;

  /// The terminals that won, in declaration order.
  [[nodiscard]] std::span<const SymbolId> terminals(LexemeKind kind) const;
  /// Whether one of them is ignored.
  [[nodiscard]] bool skippable(LexemeKind kind) const;
};

}  // namespace aubade::detail
