// `LexerMode::dynamic`: every expected terminal's match is followed, whatever its length.

#include <algorithm>

#include "tokens/token_source.hpp"

namespace aubade::detail {

/// Reads on to the next point that no token reaches past.
std::optional<Lexeme> TokenSource::read_lattice(Progress& progress) {
  Lattice lattice(chart_, holder_.notes);
  do {
    if (progress.offset == text().size()) return lex(progress.offset, all_terminals);
    offer_matches(lattice, lattice.stand(progress.column), progress.offset);
    const auto stop = lattice.move_on();
    if (!stop) return lex_closed(progress.offset);
    const bool is_token =
        chart_.token(stop->column.first).terminal() != compiled_.form.bnf.anything;
    progress = {stop->column, stop->point, progress.tokens + (is_token ? 1 : 0)};
  } while (!lattice.is_idle());
  return std::nullopt;
}

void TokenSource::offer_matches(Lattice& lattice, const TerminalSet& expected, Offset start) {
  const auto& terminals = compiled_.definition.terminals;
  const auto is_reserved = [&](Offset end) {
    return std::ranges::any_of(
        compiled_.reserved, [&](SymbolId word) { return lexer_.match(text_, start, word) == end; });
  };
  for (const SymbolId id : terminals.ids()) {
    const TerminalDefinition& terminal = terminals[id];
    if (!expected[raw(id)] && !terminal.ignored) continue;
    const auto end = lexer_.match(text_, start, id);
    if (!end || (!terminal.reserved && is_reserved(*end))) continue;
    const SymbolId read_as = expected[raw(id)] ? retype(id, start, *end) : id;
    if (terminal.ignored || read_as == none<SymbolId>) {
      lattice.offer(compiled_.form.bnf.anything, start, *end, {});
    }
    if (read_as != none<SymbolId>) {
      lattice.offer(read_as, start, *end, {static_cast<double>(terminal.priority)});
    }
  }
}

}  // namespace aubade::detail
