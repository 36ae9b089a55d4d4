// Follows several readings of the same text. `LexerMode::dynamic` follows every expected terminal's
// match, whatever its length. The other lexers come here for a terminal that yields, and go back as
// soon as the readings meet.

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
      take(progress, {end, holder_.states[state(progress)].modes});
      return end;
    }
    lattice.stand(progress.column, progress.after_gap);
    if (mode_ == LexerMode::dynamic) {
      offer_matches(lattice, progress);
    } else {
      offer_winners(lattice, progress);
    }
    if (const auto offered = indenter_ ? offer_newline(lattice, progress) : std::nullopt) {
      newline = offered;
      before_newline = progress;
      newline_mark = chart_.mark();
    }
    for (bool has_arrived = false; !has_arrived;) {
      const auto stop = lattice.move_on();
      if (!stop) return lex_closed(progress.offset);
      if (has_state()) holder_.states.set_after(stop->column.first, stop->state);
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
std::optional<Lexeme> TokenSource::offer_newline(Lattice& lattice, const Progress& progress) {
  const SymbolId terminal = indenter_->rule().newline;
  const Offset start = progress.offset;
  const auto end = lexer_.match(text_, start, terminal);
  if (!end) return std::nullopt;
  const SourceStateId before = state(progress);
  const bool may_count = !indenter_->drops_newlines(before);
  const bool ends_blank_line = may_count && is_at_line_start(progress);
  const bool is_taken = may_count && lattice.expects(terminal);
  if (is_taken) {
    lattice.offer(terminal, start, *end,
                  {.state = state_after(before, terminal, terminal, {start, *end})});
  } else if (ends_blank_line || indenter_->in_brackets(before)) {
    lattice.offer(compiled_.form.bnf.anything, start, *end, {.state = before});
  }
  if (!is_taken && !ends_blank_line) return std::nullopt;
  return Lexeme{start, *end, make_id<LexemeKind>(raw(terminal))};
}

void TokenSource::offer_matches(Lattice& lattice, const Progress& progress) {
  const Definition& definition = compiled_.definition;
  const Offset start = progress.offset;
  const bool is_plain = compiled_.form.bnf.bans.empty() && !compiled_.modes.are_used();
  const TerminalSet competing = is_plain ? TerminalSet() : competitors(progress);
  // A match of a terminal that `!X` rules out hides those that are no longer.
  Offset hidden_until = start;
  if (!compiled_.form.bnf.bans.empty()) {
    const TerminalSet banned = chart_.banned(progress.column) - lattice.expected();
    for (auto id = banned.find_first(); id < definition.terminals.size();
         id = banned.find_next(id)) {
      hidden_until =
          std::max(hidden_until, lexer_.match(text_, start, make_id<SymbolId>(id)).value_or(start));
    }
  }
  text_.look_until(start + LexedText::usual_lookahead);
  for (const SymbolId id : lexer_.beginning_with(text()[start])) {
    const TerminalDefinition& terminal = definition.terminals[id];
    if (!is_plain && !competing[raw(id)]) continue;
    if (!lexer_.gap_terminals()[raw(id)] && !lattice.expects(compiled_.modes.type_of(id))) continue;
    const auto end = lexer_.match_begun(text_, start, id);
    if (!end || (*end <= hidden_until && !terminal.ignored)) continue;
    const bool keeps_off_reserved =
        !terminal.reserved && (lattice.allows_gap() || id == definition.word);
    if (keeps_off_reserved && is_reserved(start, *end)) continue;
    offer(lattice, progress, id, *end, terminal.priority);
  }
}

/// Each match that is followed because a longer one yields takes 1 from a tree's score.
void TokenSource::offer_winners(Lattice& lattice, const Progress& progress) {
  TerminalSet competing = competitors(progress);
  for (double weight = 0;; weight -= 1) {
    const Lexeme lexeme = lexer_.at(text_, progress.offset, competing);
    for (const SymbolId id : lexer_.terminals(lexeme.kind)) {
      offer(lattice, progress, id, lexeme.end, weight);
      competing.reset(raw(id));
    }
    if (!yields(lexeme.kind)) return;
  }
}

void TokenSource::offer(Lattice& lattice, const Progress& progress, SymbolId lexed, Offset end,
                        double weight) {
  if (indenter_ && lexed == indenter_->rule().newline) return;
  const Span span{progress.offset, end};
  const SymbolId anything = compiled_.form.bnf.anything;
  const SymbolId type = compiled_.modes.type_of(lexed);
  const bool is_expected = lattice.expects(type);
  const SymbolId parsed = is_expected ? retype(lexed, progress.offset, end) : type;
  const bool ends_nothing = lexed == compiled_.definition.terminator && !is_expected;
  if (compiled_.definition.terminals[lexed].ignored || parsed == none<SymbolId> || ends_nothing) {
    lattice.offer(anything, progress.offset, end,
                  {.state = state_after(state(progress), lexed, anything, span)});
  }
  if (parsed != none<SymbolId>) {
    lattice.offer(parsed, progress.offset, end,
                  {.weight = weight, .state = state_after(state(progress), lexed, parsed, span)});
  }
}

}  // namespace aubade::detail
