// The parser at a cursor.
//
// The text before a cursor can end in several ways. Its last token may be whole, so that a new one
// starts at the cursor; or a token that began earlier may still be growing, as `<` may into `<=`.
// Each way is a stance. Only if there is none does the text have a mistake, and that is repaired.
#pragma once

#include <aubade/parser.hpp>
#include <optional>
#include <vector>

#include "completion/trail.hpp"
#include "parser/outcome.hpp"
#include "recovery/recovered_error.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

struct Stance {
  /// The parser before the token that the cursor is at, and what that token may be.
  Progress before;
  Offset start;
  TerminalSet terminals;
};

/// The part of a parse that stands, whatever comes at the cursor.
struct Head {
  /// The whole text, in one piece.
  std::string_view text{};
  const TokenOrder* tokens = nullptr;
  TokenId last{};
  std::span<const RecoveredError> errors{};
};

/// Where the word starts that a text ends in. Repairs are judged without it.
[[nodiscard]] std::size_t start_of_last_word(std::string_view text);

struct Cursor {
  /// Reads `parse.text` as far as `at`, from its start or from the end of `head`.
  Cursor(const Grammar& grammar, const ParserOptions& options, Parse begun, Offset at,
         const Head& head = {});
  Cursor(const Cursor&) = delete;
  Cursor& operator=(const Cursor&) = delete;

  [[nodiscard]] const CompiledGrammar& compiled() const { return *parse.holder->compiled; }
  [[nodiscard]] Chart& chart() const { return parse.holder->chart; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view typed(Offset start) const {
    return text().substr(start, offset - start);
  }
  /// The parser before all that more text could change.
  [[nodiscard]] Progress settled() const;
  /// The text up to `end`, and then `more`. It lasts until the next call.
  [[nodiscard]] std::string_view spliced(std::size_t end, std::string_view more) const;

  Parse parse;
  Trail trail;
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

 private:
  std::string_view text_;
  /// The last that was spliced, and how much of it is the text's own.
  mutable std::string spliced_;
  mutable std::size_t unspliced_ = 0;
};

}  // namespace aubade::detail
