// The dynamic lexer's fast lane. It goes on while the text has just one reading.
//
// A lattice builds each set for any next token, to learn which terminals to try. Here the text is
// asked first: few terminals begin with the byte at hand, and the step table rules out most of
// those. If one match is left, the set is built for it alone, as it is for any other lexer.
//
// Tested against the lattice in tests/lexing/slow_paths_test.cpp.
#include <algorithm>

#include "tokens/token_source.hpp"

namespace aubade::detail {

void TokenSource::read_lone_matches(Progress& progress, Offset until) {
  // A document must know every set that a reading depends on, and `may_follow` does not tell.
  if (chart_.reports_uses()) return;
  const Bnf& bnf = compiled_.form.bnf;
  if (has_state() || options_.hook || bnf.has_tight || !bnf.bans.empty()) return;
  if (std::ranges::count(chart_.tokens(progress.column), bnf.anything, &ChartToken::terminal) != 0)
    return;
  if (!holder_.notes.empty()) holder_.notes.resize(chart_.token_count());

  const std::size_t end = std::min<std::size_t>(until, text().size());
  while (progress.offset < end) {
    const std::optional<Match> match = lone_match(progress.column, progress.offset);
    if (!match) return;
    const auto next =
        chart_.feed(progress.column, {progress.offset, match->end, {&match->terminal, 1}});
    if (!next) return;
    progress = {*next, match->end, progress.tokens + 1};
  }
}

/// The one match that may follow the column, unless it needs a note. Text that may be skipped is
/// left to the lattice, as repairs go by the columns that it makes.
std::optional<TokenSource::Match> TokenSource::lone_match(Column column, Offset start) {
  const Definition& definition = compiled_.definition;
  text_.look_until(start + LexedText::usual_lookahead);
  std::optional<Match> found;
  const std::span<const SymbolId> candidates = chart_.candidates(column, text()[start]);
  for (const SymbolId id : candidates) {
    // With no rival, feeding it will tell soon enough.
    const bool is_gap = lexer_.gap_terminals()[raw(id)];
    if (!is_gap && candidates.size() > 1 && !chart_.may_follow(column, id)) continue;
    const auto end = lexer_.match_begun(text_, start, id);
    const TerminalDefinition& terminal = definition.terminals[id];
    if (!end || (!terminal.reserved && is_reserved(start, *end))) continue;
    if (found || is_gap || terminal.priority != 0 || compiled_.modes.type_of(id) != id)
      return std::nullopt;
    found = {id, *end};
  }
  return found;
}

}  // namespace aubade::detail
