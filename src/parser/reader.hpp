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
#include "parser/language.hpp"
#include "parser/lattice.hpp"

namespace aubade::detail {

/// How far a parse has come.
struct Progress {
  Column column;
  Offset offset = 0;
  std::size_t tokens = 0;
};

class Reader {
 public:
  Reader(const Language& language, const ParserOptions& options, std::string_view text,
         Chart& chart, std::vector<Lattice::Note>& notes);

  /// Reads on, and returns the first lexeme that does not fit; at best, the end of the text.
  Lexeme read(Progress& progress);

 private:
  void read_plain_tokens(Progress& progress);
  std::optional<Lexeme> read_one(Progress& progress);
  bool take(Progress& progress, Lexeme lexeme);
  /// What the hook makes of a token; none to drop it.
  [[nodiscard]] SymbolId retype(SymbolId terminal, Offset start, Offset end) const;

  // dynamic_reader.cpp
  std::optional<Lexeme> read_lattice(Progress& progress);
  void offer_matches(Lattice& lattice, const TerminalSet& expected, Offset start);

  const Language& language_;
  const Lexer& lexer_;
  LexerMode mode_;
  const TokenHook& hook_;
  std::string_view text_;
  Chart& chart_;
  std::vector<Lattice::Note>& notes_;
  std::vector<SymbolId> retyped_;
};

/// Appends the tokens from `offset` on, as `tokenize` reads them.
void tokenize(const Language& language, std::string_view text, Offset offset,
              std::vector<Token>& tokens);

/// Throws `std::length_error` if offsets could not count that far.
void check_text_size(std::size_t size);

}  // namespace aubade::detail
