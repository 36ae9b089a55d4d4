// The token source's side of the fast lane. It goes on while each lexeme is one terminal and fits.
#include "chart/fast_lane.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

void TokenSource::read_plain_tokens(Progress& progress, Offset until) {
  if (!chart_.is_plain(progress.column)) return;
  if (indenter_ && !indenter_->has_level(state(progress))) return;
  if (lane_context(progress) == none<ContextId>) return;
  if (!holder_.notes.empty()) holder_.notes.resize(chart_.token_count());
  const bool has_parts = has_state() || options_.hook || follows_contexts() ||
                         compiled_.has_special || compiled_.form.bnf.has_tight;
  if (chart_.reports_uses()) return read_plain_tokens<true, true>(progress, until);
  if (has_parts) return read_plain_tokens<true, false>(progress, until);
  read_plain_tokens<false, false>(progress, until);
}

/// The lane ends at any token that changes the mode.
ContextId TokenSource::lane_context(const Progress& progress) const {
  if (!compiled_.modes.are_used()) return all_terminals;
  return compiled_.modes.context(mode_of(holder_.states[state(progress)].modes));
}

/// What the hook and the indenter make of a lexeme.
inline TokenSource::Passage TokenSource::pass_through_parts(Lexeme lexeme, ChartToken& token,
                                                            SourceStateId& state) {
  SymbolId terminal = token.terminal();
  if (compiled_.is_special[terminal] != 0) return Passage::stop;
  if (indenter_ && terminal == indenter_->rule().newline) {
    if (indenter_->drops_newlines(state))
      return compiled_.form.bnf.has_tight ? Passage::stop : Passage::skip;
    const std::uint32_t level = indenter_->level(state);
    if (width_after(lexeme).value_or(level) != level) return Passage::stop;
  }
  if (options_.hook) {
    terminal = retype(terminal, lexeme.start, lexeme.end);
    if (terminal == none<SymbolId>) return Passage::skip;
    if (terminal >= compiled_.form.bnf.end_of_text) return Passage::stop;
    token.symbol = static_cast<std::uint16_t>(terminal);
  }
  if (indenter_ && indenter_->matters(terminal)) state = indenter_->after(state, terminal);
  if (has_state()) holder_.states.set_after(make_id<TokenId>(chart_.token_count()), state);
  return Passage::take;
}

template <bool has_parts, bool reports>
void TokenSource::read_plain_tokens(Progress& progress, Offset until) {
  const Lexer& lexer = lexer_;
  const bool switches = has_parts && follows_contexts();
  ContextId context = lane_context(progress);
  const DfaState* start = &lexer.start(context);
  SourceStateId current = state(progress);
  // Where the last lexeme ends, and where lexing it began.
  Offset offset = progress.offset;
  Offset resume = offset;
  // Where the last token ends, and the first time whether that was before `offset`.
  Offset gap_start = offset;
  bool after_gap = progress.after_gap;
  text_.go_on_from(offset);

  const auto next_token = [&](ChartToken& token, bool& spaced, ContextId wanted) {
    // A branch, so that while the context stays the same the lexer need not wait for the parser.
    if (switches && wanted != context) [[unlikely]] {
      start = &lexer.start(context = wanted);
    }
    if (has_parts && std::exchange(gap_start, offset) != offset) after_gap = false;
    for (;;) {
      resume = offset;
      if (offset >= until) return false;
      const Lexeme lexeme = lexer.next(text_, offset, context, *start);
      token = {lexeme.start, offset = lexeme.end, {}, static_cast<std::uint16_t>(lexeme.kind), 0};
      if (lexeme.kind >= lexer.end_of_text()) return false;
      spaced = has_parts && (after_gap || lexeme.start != gap_start);
      const Passage passage =
          has_parts ? pass_through_parts(lexeme, token, current) : Passage::take;
      if (passage != Passage::skip) return passage == Passage::take;
    }
  };
  const std::size_t known = chart_.token_count();
  const TokenId last = chart_.advance_through<reports>(progress.column.first, next_token);

  text_.look_until(offset + LexedText::usual_lookahead);
  Budget::spend((resume - progress.offset) / (4 * bytes_per_step));
  progress = {{last, 1},
              resume,
              progress.tokens + chart_.token_count() - known,
              has_parts && (after_gap || resume != gap_start)};
}

}  // namespace aubade::detail
