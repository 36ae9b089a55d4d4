// The token source's side of the fast lane. It goes on while each lexeme is one terminal and fits.
#include "chart/fast_lane.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

void TokenSource::read_plain_tokens(Progress& progress, Offset until) {
  if (progress.column.count != 1 ||
      chart_.token(progress.column.first).terminal() == compiled_.form.bnf.anything) {
    return;
  }
  if (indenter_ && !indenter_->has_level(state(progress))) return;
  if (chart_.reports_uses()) return read_plain_tokens<true, true>(progress, until);
  if (indenter_ || options_.hook || follows_contexts())
    return read_plain_tokens<true, false>(progress, until);
  read_plain_tokens<false, false>(progress, until);
}

/// What the hook and the indenter make of a lexeme.
inline TokenSource::Passage TokenSource::pass_through_parts(Lexeme lexeme, ChartToken& token,
                                                            SourceStateId& state) {
  SymbolId terminal = token.terminal();
  if (indenter_ && terminal == indenter_->rule().newline) {
    if (indenter_->drops_newlines(state)) return Passage::skip;
    const std::uint32_t level = indenter_->level(state);
    if (width_after(lexeme).value_or(level) != level) return Passage::stop;
  }
  if (options_.hook) {
    terminal = retype(terminal, lexeme.start, lexeme.end);
    if (terminal == none<SymbolId>) return Passage::skip;
    if (terminal >= compiled_.form.bnf.end_of_text) return Passage::stop;
    token.symbol = static_cast<std::uint16_t>(terminal);
  }
  if (indenter_) {
    if (indenter_->matters(terminal)) state = indenter_->after(state, terminal);
    holder_.states.set_after(make_id<TokenId>(chart_.token_count()), state);
  }
  return Passage::take;
}

template <bool has_parts, bool reports>
void TokenSource::read_plain_tokens(Progress& progress, Offset until) {
  const Lexer& lexer = lexer_;
  const bool switches = has_parts && follows_contexts();
  ContextId context = all_terminals;
  const DfaState* start = &lexer.start(context);
  SourceStateId current = state(progress);
  // Where the last lexeme ends, and where lexing it began.
  Offset offset = progress.offset;
  Offset resume = offset;
  text_.go_on_from(offset);

  const auto next_token = [&](ChartToken& token, ContextId wanted) {
    // A branch, so that while the context stays the same the lexer need not wait for the parser.
    if (switches && wanted != context) [[unlikely]] {
      start = &lexer.start(context = wanted);
    }
    for (;;) {
      resume = offset;
      if (offset >= until) return false;
      const Lexeme lexeme = lexer.next(text_, offset, context, *start);
      token = {lexeme.start, offset = lexeme.end, {}, static_cast<std::uint16_t>(lexeme.kind), 0};
      if (lexeme.kind >= lexer.end_of_text()) return false;
      const Passage passage =
          has_parts ? pass_through_parts(lexeme, token, current) : Passage::take;
      if (passage != Passage::skip) return passage == Passage::take;
    }
  };
  const std::size_t known = chart_.token_count();
  const TokenId last = chart_.advance_through<reports>(progress.column.first, next_token);

  text_.look_until(offset + LexedText::usual_lookahead);
  Budget::spend((resume - progress.offset) / (4 * bytes_per_step));
  progress = {{last, 1}, resume, progress.tokens + chart_.token_count() - known};
}

}  // namespace aubade::detail
