// Where the candidates of one stance go: the span that they replace, and the text on either side.
//
// Invariant: with a text from `fitted` in the span, all up to its end is on track. That is not
// deduced but tried, by reading it. Tested in tests/completion/candidates_test.cpp.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

#include "completion/cursor.hpp"

namespace aubade::detail {

class Slot {
 public:
  /// `source` reads the whole text, and not only as far as the cursor.
  Slot(const Cursor& cursor, TokenSource& source, const Stance& stance);

  [[nodiscard]] const Stance& stance() const { return stance_; }
  /// All of the token that has begun; empty if none has.
  [[nodiscard]] Span span() const { return span_; }
  [[nodiscard]] std::string_view typed() const { return cursor_.typed(stance_.start); }
  /// Whether nothing may be inserted at the cursor, as that would cut this token in two.
  [[nodiscard]] bool is_indivisible() const { return is_indivisible_; }

  /// The first token of a text that is put here.
  [[nodiscard]] Lexeme lex(std::string_view text) const;
  /// The text with the separators that it needs, unless it cannot be read here. Texts of one `kind`
  /// are taken to be read alike, so only the first is tried.
  std::optional<std::string> fitted(std::string_view text, std::optional<LexemeKind> kind = {});
  /// How many of the next few tokens after the span parse after this one.
  std::size_t fit(SymbolId terminal);
  /// Whether this is the next token after the span.
  [[nodiscard]] bool is_followed_by(std::string_view word) const;
  /// Whether it is, and the text would be no better for having it twice.
  bool repeats(SymbolId terminal, std::string_view word);

 private:
  void find_end();
  std::size_t tokens_read(std::optional<SymbolId> inserted, std::size_t from);
  bool reads(std::string_view text);

  const Cursor& cursor_;
  const CompiledGrammar& compiled_;
  TokenSource& source_;
  const Stance& stance_;
  TerminalSet rivals_;
  Span span_;
  bool is_indivisible_ = false;
  std::optional<Token> follower_;
  /// Where a text that is being tried is read from.
  Progress anchor_;
  std::map<SymbolId, std::size_t> fits_;
  std::map<std::tuple<LexemeKind, bool, bool>, bool> readable_;
};

}  // namespace aubade::detail
