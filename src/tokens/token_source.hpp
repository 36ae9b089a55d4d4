// Joins the lexer to the chart.
//
// Contextual lexing is optimistic. A token is read with all terminals competing; if the parser can
// take the winner, it would have won among the expected terminals too. Only if not is the expected
// set worked out, and the token read again.
#pragma once

#include <aubade/parser.hpp>
#include <string_view>
#include <vector>

#include "chart/chart.hpp"
#include "compiled/compiled_grammar.hpp"
#include "tokens/lattice.hpp"

namespace aubade::detail {

/// How far a parse has come.
struct Progress {
  Column column;
  Offset offset = 0;
  std::size_t tokens = 0;
};

class TokenSource {
 public:
  TokenSource(const CompiledGrammar& compiled, const ParserOptions& options, std::string_view text,
              Chart& chart, std::vector<Lattice::Note>& notes);

  [[nodiscard]] std::string_view text() const { return text_; }

  /// Reads on, and returns the first lexeme that does not fit; at best, the end of the text.
  /// Returns nothing once it has read a token that ends at or after `until`.
  std::optional<Lexeme> read(Progress& progress, Offset until = UINT32_MAX);
  /// Takes a token that is not in the text, if it fits. One that is only ever ignored always does.
  bool insert(Progress& progress, SymbolId terminal);
  bool can_end(const Progress& progress);
  /// From now on, the text may end anywhere: it is only the beginning of one.
  void leave_open() { is_open_ = true; }
  [[nodiscard]] bool is_open() const { return is_open_; }

  /// Under the offside rule: the layout after the last token, and its levels, outermost first.
  [[nodiscard]] Layout layout(const Progress& progress) const;
  [[nodiscard]] std::vector<std::uint32_t> open_levels(const Progress& progress) const;

  /// The token at `offset` as `tokenize` and the hook read it, unless the text ends there.
  std::optional<Token> peek(Offset offset);
  /// The terminal that the next token is whatever the parser expects, or none.
  SymbolId certain_terminal(Offset offset);
  TracedLexeme trace(Offset offset);

  /// From now on, keeps track of how far into the text anything read has depended on it.
  void track_reach() { reach_ = 1; }
  [[nodiscard]] Offset reach() const { return reach_; }

 private:
  Offset* tracked_reach() { return reach_ == 0 ? nullptr : &reach_; }
  Lexeme lex(Offset offset, const TerminalSet* allowed = nullptr);
  void read_plain_tokens(Progress& progress, Offset until);
  std::optional<Lexeme> read_one(Progress& progress);
  bool take(Progress& progress, Lexeme lexeme);
  bool take_lexeme(Progress& progress, Lexeme lexeme);
  /// What the hook makes of a token; none to drop it.
  [[nodiscard]] SymbolId retype(SymbolId terminal, Offset start, Offset end) const;

  // layout.cpp
  void note_layout(const Progress& before, Column column, std::uint32_t width = 0);
  bool take_layout_token(Progress& progress, SymbolId terminal, std::uint32_t width = 0);
  bool take_newline(Progress& progress, Lexeme lexeme);
  void close_levels(Progress& progress);

  // dynamic_reader.cpp
  std::optional<Lexeme> read_lattice(Progress& progress);
  void offer_matches(Lattice& lattice, const TerminalSet& expected, Offset start);

  const CompiledGrammar& compiled_;
  const Lexer& lexer_;
  LexerMode mode_;
  const TokenHook& hook_;
  std::string_view text_;
  Chart& chart_;
  std::vector<Lattice::Note>& notes_;
  std::vector<SymbolId> retyped_;
  /// 0 if it is not tracked.
  Offset reach_ = 0;
  bool is_open_ = false;
};

/// Appends the tokens from `offset` on, as `tokenize` reads them.
void tokenize(const CompiledGrammar& compiled, std::string_view text, Offset offset,
              std::vector<Token>& tokens);

}  // namespace aubade::detail
