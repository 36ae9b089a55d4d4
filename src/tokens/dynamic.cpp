// `LexerMode::dynamic`: every expected terminal's match is followed, whatever its length.

#include <algorithm>

#include "tokens/token_source.hpp"

namespace aubade::detail {

/// Reads on to the next point that no token reaches past. Where paths meet, the state is that of
/// the one with the longest last token.
std::optional<Lexeme> TokenSource::read_lattice(Progress& progress) {
  Lattice lattice(chart_, holder_.notes);
  // A newline that counts and has been offered, and the parser before it.
  std::optional<Lexeme> newline;
  Progress before_newline;
  Chart::Mark newline_mark;
  do {
    if (progress.offset == text().size()) {
      const Lexeme end = lex(progress.offset, all_terminals);
      take(progress, end);
      return end;
    }
    const TerminalSet expected = lattice.stand(progress.column);
    offer_matches(lattice, expected, progress.offset, state(progress));
    if (const auto offered =
            indenter_ ? offer_newline(lattice, expected, progress) : std::nullopt) {
      newline = offered;
      before_newline = progress;
      newline_mark = chart_.mark();
    }
    for (bool has_arrived = false; !has_arrived;) {
      const auto stop = lattice.move_on();
      if (!stop) return lex_closed(progress.offset);
      if (indenter_)
        holder_.states.set_after(stop->column.first, holder_.notes[raw(stop->column.first)].state);
      const bool is_token =
          chart_.token(stop->column.first).terminal() != compiled_.form.bnf.anything;
      progress = {stop->column, stop->point, progress.tokens + (is_token ? 1 : 0)};
      has_arrived = !newline || newline->end != stop->point ||
                    take_layout(progress, width_after(*newline), true);
      if (has_arrived || !lattice.is_idle()) continue;
      progress = before_newline;
      chart_.rollback(newline_mark);
      return newline;
    }
  } while (!lattice.is_idle());
  return std::nullopt;
}

/// Returns the newline if it counts, so that indents or dedents may have to follow it.
std::optional<Lexeme> TokenSource::offer_newline(Lattice& lattice, const TerminalSet& expected,
                                                 const Progress& progress) {
  const SymbolId terminal = indenter_->rule().newline;
  const Offset start = progress.offset;
  const auto end = lexer_.match(text_, start, terminal);
  if (!end) return std::nullopt;
  const SourceStateId before = state(progress);
  const bool may_count = !indenter_->drops_newlines(before);
  const bool ends_blank_line = may_count && is_at_line_start(progress);
  const bool is_taken = may_count && expected[raw(terminal)];
  if (is_taken) {
    lattice.offer(terminal, start, *end, {.state = state_after(before, terminal, start)});
  } else if (ends_blank_line || indenter_->in_brackets(before)) {
    lattice.offer(compiled_.form.bnf.anything, start, *end, {.state = before});
  }
  if (!is_taken && !ends_blank_line) return std::nullopt;
  return Lexeme{start, *end, make_id<LexemeKind>(raw(terminal))};
}

void TokenSource::offer_matches(Lattice& lattice, const TerminalSet& expected, Offset start,
                                SourceStateId before) {
  const auto& terminals = compiled_.definition.terminals;
  const auto is_reserved = [&](Offset end) {
    return std::ranges::any_of(
        compiled_.reserved, [&](SymbolId word) { return lexer_.match(text_, start, word) == end; });
  };
  for (const SymbolId id : terminals.ids()) {
    const TerminalDefinition& terminal = terminals[id];
    if ((!expected[raw(id)] && !terminal.ignored) || (indenter_ && id == indenter_->rule().newline))
      continue;
    const auto end = lexer_.match(text_, start, id);
    if (!end || (!terminal.reserved && is_reserved(*end))) continue;
    const SymbolId read_as = expected[raw(id)] ? retype(id, start, *end) : id;
    if (terminal.ignored || read_as == none<SymbolId>) {
      lattice.offer(compiled_.form.bnf.anything, start, *end, {.state = before});
    }
    if (read_as != none<SymbolId>) {
      lattice.offer(read_as, start, *end,
                    {.weight = static_cast<double>(terminal.priority),
                     .state = state_after(before, read_as, start)});
    }
  }
}

}  // namespace aubade::detail
