// The reader's part in the offside rule, which follows Lark's. A newline and the indents or dedents
// after it are taken together or not at all, so a line that is wrongly indented is an error at its
// newline, where a repair can change the indentation.

#include "tokens/indentation.hpp"

#include <algorithm>

#include "tokens/token_source.hpp"

namespace aubade::detail {
namespace {

constexpr std::uint32_t tab_width = 8;
/// How much deeper an inserted indent goes.
constexpr std::uint32_t step_width = 4;

int nesting_of(const Definition& definition, SymbolId id) {
  const auto& literal = definition.terminals[id].literal;
  if (literal == "(" || literal == "[" || literal == "{") return 1;
  return literal == ")" || literal == "]" || literal == "}" ? -1 : 0;
}

}  // namespace

Layout TokenSource::layout(const Progress& progress) const {
  const std::size_t id = raw(progress.column.first);
  return id < notes_.size() ? notes_[id].layout : Layout{};
}

std::vector<std::uint32_t> TokenSource::open_levels(const Progress& progress) const {
  std::vector<std::uint32_t> widths;
  for (Layout level = layout(progress); level.width > 0; level = notes_[raw(level.outer)].layout) {
    widths.push_back(level.width);
  }
  std::ranges::reverse(widths);
  return widths;
}

/// Records the layout of the column after `before`. An indent opens a level of the given width.
void TokenSource::note_layout(const Progress& before, Column column, std::uint32_t width) {
  const OffsideRule& rule = *compiled_.definition.offside;
  const SymbolId terminal = chart_.token(column.first).terminal();
  Layout next = layout(before);
  if (terminal == rule.indent) {
    next.width = width == 0 ? next.width + step_width : width;
    next.outer = before.column.first;
    next.levels = (next.levels + next.width) * 0x9E3779B97F4A7C15U;
  } else if (terminal == rule.dedent && next.width > 0) {
    next = notes_[raw(next.outer)].layout;
  } else if (terminal < compiled_.form.bnf.end_of_text) {
    const int depth = static_cast<int>(next.brackets) + nesting_of(compiled_.definition, terminal);
    next.brackets = static_cast<std::uint32_t>(std::max(0, depth));
  }
  notes_.resize(raw(column.first));
  notes_.resize(raw(column.first) + column.count, {.layout = next});
}

bool TokenSource::take_layout_token(Progress& progress, SymbolId terminal, std::uint32_t width) {
  const auto next =
      chart_.feed(progress.column, {progress.offset, progress.offset, {&terminal, 1}});
  if (!next) return false;
  note_layout(progress, *next, width);
  progress = {*next, progress.offset, progress.tokens + 1};
  return true;
}

bool TokenSource::take_newline(Progress& progress, Lexeme lexeme) {
  if (layout(progress).brackets > 0) {
    progress.offset = lexeme.end;
    return true;
  }
  const OffsideRule& rule = *compiled_.definition.offside;
  const Chart::Mark before = chart_.mark();
  Progress next = progress;
  bool fits = take_lexeme(next, lexeme);
  const std::string_view text = text_.substr(lexeme.start, lexeme.end - lexeme.start);
  const std::size_t line_break = text.find_last_of("\r\n");
  // Blanks at the very end of the text indent nothing.
  if (fits && line_break != std::string_view::npos && (is_open_ || lexeme.end < text_.size())) {
    const std::string_view margin = text.substr(line_break);
    const auto width = static_cast<std::uint32_t>(std::ranges::count(margin, ' ') +
                                                  tab_width * std::ranges::count(margin, '\t'));
    if (width > layout(next).width) fits = take_layout_token(next, rule.indent, width);
    while (fits && width < layout(next).width) fits = take_layout_token(next, rule.dedent);
    fits = fits && width == layout(next).width;
  }
  if (fits) {
    progress = next;
  } else {
    chart_.rollback(before);
  }
  return fits;
}

/// The end of the text closes all levels, after a newline if the last line lacks one.
void TokenSource::close_levels(Progress& progress) {
  if (is_open_) return;
  const OffsideRule& rule = *compiled_.definition.offside;
  for (const bool adds_newline : {false, true}) {
    const Chart::Mark before = chart_.mark();
    Progress next = progress;
    bool fits = !adds_newline || take_layout_token(next, rule.newline);
    while (fits && layout(next).width > 0) fits = take_layout_token(next, rule.dedent);
    if (fits && can_end(next)) {
      progress = next;
      return;
    }
    chart_.rollback(before);
  }
}

std::vector<std::string> spell_terminals(const CompiledGrammar& compiled,
                                         std::vector<std::uint32_t> widths,
                                         std::span<const SymbolId> terminals) {
  const auto& rule = compiled.definition.offside;
  std::vector<std::string> words;
  std::size_t newline = SIZE_MAX;
  for (const SymbolId terminal : terminals) {
    words.push_back(compiled.samples.of(terminal));
    if (!rule) continue;
    if (terminal == rule->indent) {
      widths.push_back((widths.empty() ? 0 : widths.back()) + step_width);
      if (newline == SIZE_MAX) words.back().assign(step_width, ' ');
    } else if (terminal == rule->dedent) {
      if (!widths.empty()) widths.pop_back();
    } else {
      newline = terminal == rule->newline ? words.size() - 1 : SIZE_MAX;
    }
    if (newline != SIZE_MAX)
      words[newline].assign(1, '\n').append(widths.empty() ? 0 : widths.back(), ' ');
  }
  return words;
}

}  // namespace aubade::detail
