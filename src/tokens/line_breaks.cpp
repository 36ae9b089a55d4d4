// What the token source does at a line break: under the offside rule, or as a terminator.
//
// The last newline before a line that is not blank brings the indents or dedents for that line.
// They are taken together or not at all, so a line that is wrongly indented is an error at its
// newline, where a repair can change the indentation.
//
// In the dialect `lark` the rule is that of Lark's `Indenter`, which forgives less.
#include <algorithm>

#include "tokens/lark_width.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {
namespace {

/// Just after the last line break in [floor, offset), or else `floor`.
std::size_t line_start(std::string_view text, std::size_t floor, std::size_t offset) {
  while (offset > floor && text[offset - 1] != '\n' && text[offset - 1] != '\r') --offset;
  return offset;
}

bool follows_lark(const CompiledGrammar& compiled) {
  return compiled.definition.dialect == Dialect::lark;
}

/// Whether the token is an insertion, or stands for skipped text.
bool is_repair(const Chart& chart, const ChartToken& token, SymbolId anything) {
  return token.terminal() == anything ? token.from != chart.first_set()
                                      : (token.flags & ChartToken::missing) != 0;
}

}  // namespace

/// The indentation of the line that a newline token leads to; nothing if that line is blank.
std::optional<std::uint32_t> TokenSource::width_after(Lexeme newline) {
  const std::optional<std::uint32_t> width = written_width_after(newline);
  if (!width || newline.start >= shift_.span.end || newline.start < shift_.span.start) return width;
  return static_cast<std::uint32_t>(
      std::max<std::int64_t>(0, std::int64_t{*width} + shift_.columns));
}

std::optional<std::uint32_t> TokenSource::written_width_after(Lexeme newline) {
  if (follows_lark(compiled_)) {
    return width_within(text().substr(newline.start, newline.end - newline.start),
                        indenter_->rule().style.tab_width);
  }
  const std::size_t start = line_start(text(), newline.start, newline.end);
  if (start == newline.start) return std::nullopt;
  const Indenter::Margin margin = indenter_->margin(text(), start);
  const Offset first = std::max(margin.end, newline.end);
  look_until(first + 1);
  // A text that is left open is about to get a token at its end.
  if (first == text().size())
    return is_open_ && first == margin.end ? std::optional(margin.width) : std::nullopt;
  if (lexer_.may_begin_gap(text()[first])) {
    const LexemeKind kind = lex_closed(first).kind;
    if (kind == lexer_.end_of_text() || is_won_by(kind, indenter_->rule().newline))
      return std::nullopt;
  }
  return margin.width;
}

bool TokenSource::is_at_line_start(const Progress& progress) const {
  if (!indenter_) return false;
  const ChartToken& last = chart_.token(progress.column.first);
  // Skipped text carries a set along, whose items tell what they were last moved over.
  if (last.terminal() != compiled_.form.bnf.anything)
    return indenter_->rule().holds(last.terminal());
  return last.from == chart_.first_set() ||
         indenter_->rule().holds(chart_.last_terminal(last.from));
}

/// The first line sets the outermost level. For Lark, that is always 0.
SourceStateId TokenSource::indentation_after(SourceStateId before, SymbolId terminal,
                                             Offset start) const {
  const bool is_first = !indenter_->has_level(before) && terminal != compiled_.form.bnf.anything;
  if (is_first && follows_lark(compiled_)) {
    before = indenter_->with_level(before, 0);
  } else if (is_first && !indenter_->rule().holds(terminal)) {
    before = indenter_->with_level(before,
                                   indenter_->margin(text(), line_start(text(), 0, start)).width);
  }
  return indenter_->after(before, terminal);
}

bool TokenSource::take_newline(Progress& progress, const Lexed& lexeme) {
  const SourceStateId before = state(progress);
  if (indenter_->drops_newlines(before)) {
    if (!chart_.allows_gap(progress.column)) return take_lexeme(progress, lexeme);
    progress.skip_to(lexeme.end);
    return true;
  }
  const Chart::Mark mark = chart_.mark();
  const std::optional<std::uint32_t> width = width_after(lexeme);
  Progress next = progress;
  const bool fits = take_lexeme(next, lexeme);
  if (!fits || !take_layout(next, width, next.column != progress.column)) {
    chart_.rollback(mark);
    if (follows_lark(compiled_) && !indenter_->rule().style.contextual &&
        !is_repair(chart_, chart_.token(progress.column.first), compiled_.form.bnf.anything)) {
      return false;
    }
    // A newline need not count if it ends a blank line, or cannot come within a bracket.
    const bool ends_blank_line = is_at_line_start(progress);
    if (!ends_blank_line && (fits || !indenter_->in_brackets(before))) return false;
    next = progress;
    next.skip_to(lexeme.end);
    if (ends_blank_line && !take_layout(next, width, false)) return false;
  }
  progress = next;
  return true;
}

/// Takes the indents or dedents that lead to a line of this width, or changes nothing.
/// Only a column that `is_new`, and so has had nothing read after it, may be given another state.
bool TokenSource::take_layout(Progress& progress, std::optional<std::uint32_t> width, bool is_new) {
  const OffsideRule& rule = indenter_->rule();
  const bool is_first = !indenter_->has_level(state(progress));
  if (!width || (!is_first && *width == indenter_->level(state(progress)))) return true;

  const Chart::Mark mark = chart_.mark();
  Progress next = progress;
  const auto level = [&] { return indenter_->level(state(next)); };
  const auto set_level = [&] {
    if (!is_new && next.column == progress.column) return;
    holder_.states.set_after(next.column.first, indenter_->with_level(state(next), *width));
  };
  bool fits = true;
  if (*width > level() && take_empty(next, rule.indent)) {
    set_level();
  } else {
    while (fits && *width < level() && indenter_->can_dedent(state(next))) {
      fits = take_empty(next, rule.dedent);
    }
    // Directly within a bracket any width will do, and a line may go left of the first.
    const bool is_free = indenter_->in_brackets(state(next)) && !indenter_->can_dedent(state(next));
    if (fits && !is_free && (is_first || *width < level())) set_level();
    fits = fits && (is_free || is_first || *width <= level());
  }
  if (fits) progress = next;
  if (!fits) chart_.rollback(mark);
  // At the end of a text that is left open, more blanks may yet be typed.
  return fits ||
         (is_open_ && text().find_first_not_of(" \t", progress.offset) == std::string_view::npos);
}

/// The end of the text closes all levels, and a closer those within its bracket: after a newline,
/// if the last line lacks one. `then` says whether the parse can go on from there.
bool TokenSource::close_levels(Progress& progress, const std::function<bool(Progress&)>& then) {
  const OffsideRule& rule = indenter_->rule();
  for (const bool adds_newline : {false, true}) {
    if (adds_newline && follows_lark(compiled_) && !rule.style.contextual) break;
    const Chart::Mark before = chart_.mark();
    Progress next = progress;
    bool fits = !adds_newline || take_empty(next, rule.newline);
    while (fits && indenter_->can_dedent(state(next))) fits = take_empty(next, rule.dedent);
    if (fits && then(next)) {
      progress = next;
      return true;
    }
    chart_.rollback(before);
  }
  return false;
}

bool TokenSource::take_with_indentation(Progress& progress, const Lexed& lexeme) {
  if (is_won_by(lexeme.kind, indenter_->rule().newline)) return take_newline(progress, lexeme);
  if (lexeme.kind == lexer_.end_of_text()) {
    if (!is_open_) close_levels(progress, [this](const Progress& next) { return can_end(next); });
    return false;
  }
  if (take_lexeme(progress, lexeme)) return true;
  return indenter_->rule().style.contextual && lexeme.kind < lexer_.end_of_text() &&
         indenter_->is_closer(lexer_.terminals(lexeme.kind).front()) &&
         indenter_->in_brackets(state(progress)) && indenter_->can_dedent(state(progress)) &&
         close_levels(progress, [&](Progress& next) { return take_lexeme(next, lexeme); });
}

bool TokenSource::take_terminator(Progress& progress, const Lexed& lexeme) {
  const Chart::Mark before = chart_.mark();
  Progress skipped = progress;
  skipped.skip_to(lexeme.end);
  Progress taken = progress;
  if (skips_terminators_ || !take_lexeme(taken, lexeme)) {
    if (!chart_.allows_gap(progress.column)) return false;
    // `!` before a terminator keeps what follows on the same line.
    if (chart_.banned(progress.column)[raw(compiled_.definition.terminator)]) return false;
    progress = skipped;
    return true;
  }
  if (compiled_.definition.termination == Termination::lazy &&
      !chart_.banned(progress.column)[raw(compiled_.definition.terminator)]) {
    chart_.rollback(before);
    if (goes_on_without_terminator(skipped)) {
      progress = skipped;
      return true;
    }
    chart_.rollback(before);
    return take_lexeme(progress, lexeme);
  }
  progress = taken;
  return true;
}

/// Reads the next token, skipping any more terminators, and returns whether it fits.
bool TokenSource::goes_on_without_terminator(Progress& progress) {
  const Column column = progress.column;
  std::optional<Lexeme> unexpected;
  skips_terminators_ = true;
  while (!unexpected && progress.column == column) unexpected = read_one(progress);
  skips_terminators_ = false;
  return !unexpected ||
         (unexpected->kind == lexer_.end_of_text() && !is_open_ && can_end(progress));
}

}  // namespace aubade::detail
