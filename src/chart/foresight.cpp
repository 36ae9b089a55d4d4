// What the step table says of the next token before any set is built for it. The answers may hold
// terminals that cannot follow, and never lack one that can.

#include <algorithm>
#include <array>

#include "chart/chart.hpp"

namespace aubade::detail {

/// Keeps those that have an action in the first step. That depends on the core alone, so the latest
/// answers are remembered, from parse to parse.
std::span<const SymbolId> Chart::candidates(Column column, char byte) {
  constexpr unsigned slot_bits = 11;
  const Lexer& lexer = steps_.lexer();
  const std::span<const SymbolId> all = lexer.beginning_with(byte);
  if (column.count != 1) return all;
  if (shortlists_.empty()) shortlists_.resize(std::size_t{1} << slot_bits);

  const ChartToken& last = token(column.first);
  const std::uint64_t key = StepCache::key(core(last.from), last.terminal(),
                                           make_id<SymbolId>(static_cast<unsigned char>(byte)));
  Shortlist& known =
      shortlists_[static_cast<std::size_t>(key * 0x9E3779B97F4A7C15U >> (64 - slot_bits))];
  if (known.key != key) {
    Shortlist list{.key = key};
    for (const SymbolId id : all) {
      const Step* step = step_from(last.from, last.terminal(), id);
      if (step != nullptr && step->count == 0 && !lexer.gap_terminals()[raw(id)]) continue;
      if (list.count < list.terminals.size()) list.terminals[list.count] = id;
      ++list.count;
    }
    known = list;
  }
  if (known.count > known.terminals.size()) return all;
  return {known.terminals.data(), known.count};
}

/// Follows the events as `close` would, until one keeps an item.
bool Chart::may_follow(Column column, SymbolId terminal) {
  constexpr std::size_t most_events = 32;
  std::array<Event, most_events> events;
  if (column.count > most_events) return true;
  std::size_t count = 0;
  for (const ChartToken& each : tokens(column)) events[count++] = {each.from, each.terminal(), 0};
  for (std::size_t done = 0; done != count; ++done) {
    const Event event = events[done];
    const Step* step = step_from(event.from, event.symbol, terminal);
    if (step == nullptr || step->kind == Step::Kind::keep) return true;
    for (const Action& action : std::span(step->actions, step->count)) {
      if (action.kind == Action::Kind::keep || count == most_events) return true;
      events[count++] = {origin(event.from, action.item), make_id<SymbolId>(action.result), 0};
    }
  }
  return false;
}

}  // namespace aubade::detail
