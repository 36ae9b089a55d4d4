#include "recovery/trial.hpp"

#include <algorithm>

#include "recovery/compound_fixes.hpp"

namespace aubade::detail {
namespace {

/// Where the last few tokens before `span` start, short of any earlier repair.
std::size_t start_of_context(RecoveryContext& context, Span span) {
  constexpr std::size_t most_tokens = 3;
  const std::vector<Token> tokens = context.tokens_before(span.start, most_tokens);
  const std::size_t first = tokens.size() < most_tokens ? 0 : tokens[0].span.start;
  std::size_t start = std::min(span.start, std::max<std::size_t>(first, context.floor));
  const auto& rule = context.parse.compiled.definition.offside;
  // Below the floor, only tokens that touch are sure to have no repair between them.
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    if (token->span.end != start) continue;
    if (token->span.empty()) break;
    // That repair may have moved the line, and then the text has another margin than the parse.
    if (rule && context.id(token->terminal) == rule->newline && start < context.floor) break;
    start = token->span.start;
  }
  // The dynamic lexer may have read those as one piece of ignored text too, which began earlier.
  const Column column = context.before(span.start).column;
  for (std::uint32_t i = 0; i < column.count; ++i) {
    const Span last = context.parse.history.span(make_id<TokenId>(raw(column.first) + i));
    if (last.end == span.start) start = std::min(start, last.start);
  }
  context.earliest_seen = std::min(context.earliest_seen, static_cast<Offset>(start));
  return start;
}

}  // namespace

std::string_view EditedText::of(std::string_view text, std::size_t start, const Edit& edit,
                                std::size_t end) {
  const std::size_t kept = start == start_ ? std::min(unchanged_, edit.start) : start;
  edited_.resize(kept - start);
  edited_.append(text.substr(kept, edit.start - kept)).append(edit.text);
  edited_.append(text.substr(edit.end, end - edit.end));
  start_ = start;
  unchanged_ = edit.start;
  return edited_;
}

Trial::Trial(EditedText& edited, RecoveryContext& context, const Repair& repair)
    : edited_(edited),
      context_(context),
      repair_(repair),
      start_(start_of_context(context, repair.span)) {
  for (const Token& token : context.parse.history.tokens_from(static_cast<Offset>(start_), 8)) {
    if (token.span.end <= repair.span.start && !token.span.empty()) before_.push_back(token);
  }
  TokenSource& source = context.parse.source;
  Progress progress = context.after(repair).value();
  const bool is_line_blank = source.is_at_line_start(progress);
  goal_ = read_next(progress);
  // The line break after a line with no token is not needed, so what follows it is the test.
  if (is_line_blank && goal_.next && is_newline(goal_.next->terminal())) {
    const Goal further = read_next(progress);
    if (further.next || source.reads_to_end(progress)) goal_ = further;
  }
  source.look_until(std::min(goal_.end + trial_margin, context.text().size() + 1));
}

Trial::Goal Trial::read_next(Progress& progress) const {
  TokenSource& source = context_.parse.source;
  const Chart& chart = context_.parse.chart;
  const std::size_t known = chart.token_count();
  while (chart.token_count() == known || is_skip(progress)) {
    if (source.read(progress, progress.offset + 1))
      return {std::nullopt, source.state(progress), context_.text().size()};
  }
  return {chart.token(make_id<TokenId>(first_token_from(known))), source.state(progress),
          progress.offset};
}

bool Trial::is_newline(SymbolId terminal) const {
  const auto& rule = context_.parse.compiled.definition.offside;
  return rule && terminal == rule->newline;
}
bool Trial::is_layout(SymbolId terminal) const {
  const auto& rule = context_.parse.compiled.definition.offside;
  return rule && rule->holds(terminal);
}

bool Trial::is_skip(const Progress& progress) const {
  return std::ranges::all_of(context_.parse.chart.tokens(progress.column),
                             [&](const ChartToken& token) {
                               return token.terminal() == context_.parse.compiled.form.bnf.anything;
                             });
}

std::size_t Trial::first_token_from(std::size_t id) const {
  while (context_.parse.chart.token(make_id<TokenId>(id)).terminal() ==
         context_.parse.compiled.form.bnf.anything) {
    ++id;
  }
  return id;
}

/// The tokens that must be read, in the edited text. An empty span is anywhere.
std::vector<Token> Trial::meant(const Wording& wording) const {
  const Edit& edit = wording.edit;
  const auto moved = [](Span span, std::size_t by) { return Span{span.start + by, span.end + by}; };
  std::vector<Token> tokens = before_;
  if (!tokens.empty() && edit.start < tokens.back().span.end) {
    tokens.back().span =
        moved(tokens.back().span, context_.parse.compiled.samples.separator().size());
  }
  for (std::size_t i = 0; i < wording.places.size(); ++i) {
    const Symbol terminal = repair_.inserted[wording.kept_breaks + i].terminal;
    if (!terminal.is_ignored()) tokens.push_back({terminal, moved(wording.places[i], edit.start)});
  }
  if (const std::optional<ChartToken>& next = goal_.next) {
    tokens.push_back({context_.parse.compiled.vocabulary.symbol(next->terminal()),
                      moved({next->start, next->end}, edit.text.size() - (edit.end - edit.start))});
  }
  // Where a line break begins and ends does not matter, as long as the state comes out right.
  for (Token& token : tokens) {
    if (is_layout(context_.id(token.terminal))) token.span = {};
  }
  return tokens;
}

bool Trial::holds(const Wording& wording) {
  const Edit& edit = wording.edit;
  TokenSource& original = context_.parse.source;
  const std::size_t lookbehind = context_.parse.compiled.lexer.max_lookbehind();
  const std::size_t base = original.shows_text() ? 0 : start_ - std::min(start_, lookbehind);
  const std::size_t end = std::min(goal_.end + trial_margin, context_.text().size());
  TokenSource source = original.over(edited_.of(context_.text(), base, edit, end));

  Chart& chart = context_.parse.chart;
  const Chart::Mark mark = chart.mark();
  Progress progress = context_.before(start_);
  progress.offset = static_cast<Offset>(start_ - base);
  const auto goal = static_cast<Offset>(source.text().size() - (end - goal_.end));
  bool is_sound = goal_.next ? !source.read(progress, goal) && source.state(progress) == goal_.state
                             : source.reads_to_end(progress);

  const ChartToken* read = chart.tokens() + mark.tokens;
  const ChartToken* const last = chart.tokens() + chart.token_count();
  for (const Token& token : meant(wording)) {
    const auto is_it = [&](const ChartToken& other) {
      return other.terminal() == context_.id(token.terminal) &&
             (token.span.empty() || token.span == Span{other.start + base, other.end + base});
    };
    read = std::find_if(read, last, is_it);
    is_sound &= read != last;
    if (read != last) ++read;
  }
  chart.rollback(mark);
  return is_sound;
}

}  // namespace aubade::detail
