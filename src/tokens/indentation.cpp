#include "tokens/indentation.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// Which of `marks` a literal begins or ends with, as `${` does.
std::size_t bracket_in(const TerminalDefinition& terminal, std::string_view marks, bool at_end) {
  if (!terminal.literal) return std::string_view::npos;
  return marks.find(at_end ? terminal.literal->back() : terminal.literal->front());
}

std::uint32_t width_of(char blank, const IndentationStyle& style) {
  return blank == ' ' ? 1 : static_cast<std::uint32_t>(style.tab_width);
}

}  // namespace

std::uint32_t width_of(std::string_view line, const IndentationStyle& style) {
  std::uint32_t width = 0;
  for (const char blank : line.substr(0, line.find_first_not_of(" \t")))
    width += width_of(blank, style);
  return width;
}

Indenter::Indenter(const Definition& definition, SourceStates& states)
    : definition_(definition),
      rule_(*definition.offside),
      states_(states),
      roles_(definition.terminals.size()) {
  for (const SymbolId id : definition.terminals.ids()) {
    const TerminalDefinition& terminal = definition.terminals[id];
    const bool opens = bracket_in(terminal, openers, true) < openers.size();
    const bool closes = bracket_in(terminal, closers, false) < closers.size();
    if (opens) roles_[id] |= opener;
    if (closes || terminal.opener != none<SymbolId>) roles_[id] |= closer;
    if ((opens || closes) && terminal.literal->size() == 1) {
      const char mark = openers[opens ? bracket_in(terminal, openers, true)
                                      : bracket_in(terminal, closers, false)];
      if (rule_.style.brackets.find(mark) != std::string::npos) roles_[id] |= classic;
    }
    if (terminal.opener != none<SymbolId>) roles_[terminal.opener] |= opener;
  }
  for (const SymbolId id : {rule_.newline, rule_.indent, rule_.dedent}) roles_[id] = layout;
}

SourceStateId Indenter::after(SourceStateId state, SymbolId terminal) const {
  if (raw(terminal) >= roles_.size() || !matters(terminal)) return state;
  return states_.transition(state, raw(terminal),
                            [&] { return work_out(states_[state], terminal); });
}

SourceState Indenter::work_out(SourceState state, SymbolId terminal) const {
  const std::uint8_t role = roles_[terminal];
  if (terminal == rule_.indent) {
    if (state.levels == empty_stack) state.levels = states_.push(state.levels, 0);
    state.levels = states_.push(state.levels, states_.top(state.levels) + step_width);
  } else if (terminal == rule_.dedent) {
    if (states_.pop(state.levels) != empty_stack) state.levels = states_.pop(state.levels);
  } else if (terminal == rule_.newline) {
    // What is still open where a line ends was no bracket, but an operator such as `<`.
    if (!rule_.style.contextual) state.brackets = empty_stack;
  } else if (const auto rest =
                 (role & closer) != 0 ? close(state.brackets, terminal) : std::nullopt) {
    state.brackets = *rest;
    if ((role & opener) != 0 && definition_.terminals[terminal].opener != terminal) {
      state.brackets = open(state, terminal);
    }
  } else if ((role & opener) != 0) {
    state.brackets = open(state, terminal);
  }
  return state;
}

StackId Indenter::open(const SourceState& state, SymbolId terminal) const {
  const bool drops = (roles_[terminal] & classic) != 0 && !rule_.style.contextual;
  const std::uint32_t bit = drops ? dropping_bit : states_.top(state.brackets) & dropping_bit;
  return states_.push(states_.push(state.brackets, raw(state.levels)), raw(terminal) | bit);
}

/// A closer closes its own opener. Any classic closer is the own of any classic opener, as in the
/// interval `[0, 1)`. Returns the brackets that stay open.
std::optional<StackId> Indenter::close(StackId brackets, SymbolId terminal) const {
  constexpr int most_unclosed = 8;
  const TerminalDefinition& closing = definition_.terminals[terminal];
  const std::size_t kind = bracket_in(closing, closers, false);
  for (int passed = 0; brackets != empty_stack && passed < most_unclosed;
       ++passed, brackets = outer(brackets)) {
    const auto opened = make_id<SymbolId>(states_.top(brackets) & ~dropping_bit);
    const bool is_classic = (roles_[opened] & classic) != 0;
    const bool mirrors =
        kind < closers.size() && kind == bracket_in(definition_.terminals[opened], openers, true);
    if (closing.opener == opened || mirrors || (is_classic && (roles_[terminal] & classic) != 0))
      return outer(brackets);
    if (is_classic) break;
  }
  return std::nullopt;
}

SourceStateId Indenter::with_level(SourceStateId state, std::uint32_t width) const {
  SourceState next = states_[state];
  next.levels = states_.push(states_.pop(next.levels), width);
  return states_.intern(next);
}

std::vector<std::uint32_t> Indenter::levels(SourceStateId state) const {
  std::vector<std::uint32_t> widths;
  for (StackId rest = states_[state].levels; rest != empty_stack; rest = states_.pop(rest)) {
    widths.push_back(states_.top(rest));
  }
  std::ranges::reverse(widths);
  return widths;
}

bool Indenter::can_dedent(SourceStateId state) const {
  const StackId levels = states_[state].levels;
  const StackId brackets = states_[state].brackets;
  if (states_.pop(levels) == empty_stack) return false;
  return brackets == empty_stack || raw(levels) != states_.top(states_.pop(brackets));
}

Indenter::Margin Indenter::margin(std::string_view text, std::size_t line_start) const {
  Margin found{0, static_cast<Offset>(line_start)};
  for (; found.end < text.size() && (text[found.end] == ' ' || text[found.end] == '\t');
       ++found.end) {
    found.width += width_of(text[found.end], rule_.style);
  }
  return found;
}

}  // namespace aubade::detail
