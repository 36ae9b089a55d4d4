// A newline and the indents or dedents after it are taken together or not at all, so a line that is
// wrongly indented is an error at its newline, where a repair can change the indentation.
#include "tokens/indentation.hpp"

#include <algorithm>

#include "tokens/token_source.hpp"

namespace aubade::detail {

Indenter::Indenter(const Definition& definition, SourceStates& states)
    : rule_(*definition.offside), states_(states) {
  roles_.reserve(definition.terminals.size());
  for (const TerminalDefinition& terminal : definition.terminals) {
    const char mark =
        terminal.literal && terminal.literal->size() == 1 ? terminal.literal->front() : ' ';
    const bool opens = mark == '(' || mark == '[' || mark == '{';
    const bool closes = mark == ')' || mark == ']' || mark == '}';
    roles_.add(opens ? Role::opener : closes ? Role::closer : Role::plain);
  }
  roles_[rule_.newline] = Role::newline;
  roles_[rule_.indent] = Role::indent;
  roles_[rule_.dedent] = Role::dedent;
}

SourceStateId Indenter::after(SourceStateId state, SymbolId terminal, std::uint32_t width) const {
  SourceState next = states_[state];
  switch (raw(terminal) < roles_.size() ? roles_[terminal] : Role::plain) {
    case Role::plain:
    case Role::newline: return state;
    case Role::opener: ++next.brackets; break;
    case Role::closer: next.brackets -= std::min(next.brackets, 1U); break;
    case Role::indent:
      next.levels = states_.push(next.levels, width == 0 ? level(state) + step_width : width);
      break;
    case Role::dedent: next.levels = states_.pop(next.levels); break;
  }
  return states_.intern(next);
}

std::vector<std::uint32_t> Indenter::levels(SourceStateId state) const {
  std::vector<std::uint32_t> widths;
  for (StackId open = states_[state].levels; open != empty_stack; open = states_.pop(open)) {
    widths.push_back(states_.top(open));
  }
  std::ranges::reverse(widths);
  return widths;
}

std::optional<std::uint32_t> Indenter::measure(std::string_view newline) {
  constexpr std::uint32_t tab_width = 8;
  std::uint32_t width = 0;
  for (auto byte = newline.rbegin(); byte != newline.rend(); ++byte) {
    if (*byte == '\n' || *byte == '\r') return width;
    width += *byte == ' ' ? 1 : *byte == '\t' ? tab_width : 0;
  }
  return std::nullopt;
}

/// Blanks at the very end of the text indent nothing.
std::uint32_t TokenSource::width_after(Lexeme newline, SourceStateId state) const {
  const auto width = Indenter::measure(text().substr(newline.start, newline.end - newline.start));
  return width && (is_open_ || newline.end < text().size()) ? *width : indenter_->level(state);
}

bool TokenSource::take_newline(Progress& progress, Lexeme lexeme) {
  if (indenter_->drops_newlines(state(progress))) {
    progress.offset = lexeme.end;
    return true;
  }
  const OffsideRule& rule = indenter_->rule();
  const std::uint32_t width = width_after(lexeme, state(progress));
  const Chart::Mark before = chart_.mark();
  Progress next = progress;
  const auto level = [&] { return indenter_->level(state(next)); };
  bool fits = take_lexeme(next, lexeme);
  if (fits && width > level()) fits = take_empty(next, rule.indent, width);
  while (fits && width < level()) fits = take_empty(next, rule.dedent);
  if (fits && width == level()) {
    progress = next;
    return true;
  }
  chart_.rollback(before);
  return false;
}

/// The end of the text closes all levels, after a newline if the last line lacks one.
void TokenSource::close_levels(Progress& progress) {
  if (is_open_) return;
  const OffsideRule& rule = indenter_->rule();
  for (const bool adds_newline : {false, true}) {
    const Chart::Mark before = chart_.mark();
    Progress next = progress;
    bool fits = !adds_newline || take_empty(next, rule.newline);
    while (fits && indenter_->level(state(next)) > 0) fits = take_empty(next, rule.dedent);
    if (fits && can_end(next)) {
      progress = next;
      return;
    }
    chart_.rollback(before);
  }
}

}  // namespace aubade::detail
