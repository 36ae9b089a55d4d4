// The parser at a cursor.
//
// The text before a cursor can end in several ways. Its last token may be whole, so that a new one
// starts at the cursor; or a token that began earlier may still be growing, as `<` may into `<=`.
// Each way is a stance. Only if there is none does the text have a mistake, and that is repaired.
#pragma once

#include <aubade/parser.hpp>
#include <optional>
#include <vector>

#include "parser/outcome.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

struct Stance {
  /// The parser before the token that the cursor is at, and what that token may be.
  Progress before;
  Offset start;
  TerminalSet terminals;
};

struct Cursor {
  /// Reads `parse.text` as far as `at`.
  Cursor(const Grammar& grammar, const ParserOptions& options, Parse begun, Offset at);

  [[nodiscard]] const CompiledGrammar& compiled() const { return *parse.holder->compiled; }
  [[nodiscard]] Chart& chart() const { return parse.holder->chart; }
  [[nodiscard]] std::string_view text() const { return parse.text->whole(); }
  [[nodiscard]] std::string_view typed(Offset start) const {
    return text().substr(start, offset - start);
  }
  /// The parser before all that more text could change.
  [[nodiscard]] Progress settled() const;

  Parse parse;
  Offset offset;
  std::optional<Stance> whole;
  /// Nearest first.
  std::vector<Stance> growing;
  /// Ignored text that the cursor is in, what would end it, and the parser before it.
  std::optional<Token> comment;
  std::string comment_ending;
  Progress before_comment;
  /// The token that ends at the cursor, if one does, and the terminals that competed for it.
  std::string_view touching;
  TerminalSet touching_rivals;

  bool is_dead = false;
};

}  // namespace aubade::detail
