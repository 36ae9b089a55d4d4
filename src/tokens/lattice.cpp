#include "tokens/lattice.hpp"

#include <algorithm>

namespace aubade::detail {

double carried_weight(const Chart& chart, const std::vector<Lattice::Note>& notes, Column column,
                      SetId set) {
  for (std::uint32_t id = raw(column.first); id < raw(column.first) + column.count; ++id) {
    const ChartToken& token = chart.token(make_id<TokenId>(id));
    const bool carries = token.terminal() == chart.automaton().form().bnf.anything;
    if (carries && token.from == set && id < notes.size()) return notes[id].weight;
  }
  return 0;
}

TerminalSet Lattice::stand(Column column, bool after_gap) {
  const Bnf& bnf = chart_.automaton().form().bnf;
  const auto build = [&](bool spaced, std::vector<std::pair<SetId, double>>& weighed) {
    const auto sets = chart_.build_sets(column, bnf.anything, spaced);
    weighed.clear();
    for (const SetId set : sets)
      weighed.emplace_back(set, carried_weight(chart_, notes_, column, set));
    return chart_.expected(sets);
  };
  TerminalSet expected = build(after_gap, sets_);
  spaced_sets_ = sets_;
  if (bnf.has_tight && !after_gap) build(true, spaced_sets_);
  return expected;
}

void Lattice::offer(SymbolId terminal, Offset start, Offset end, Note note) {
  const bool is_skip = terminal == chart_.automaton().form().bnf.anything;
  for (const auto& [set, skipped] : is_skip ? spaced_sets_ : sets_) {
    if (!is_skip && !chart_.expects(set, terminal)) continue;
    const Waiting arrival{{start, end, set, static_cast<std::uint16_t>(terminal), 0},
                          {note.weight + skipped, note.arc, note.state}};
    std::vector<Waiting>& there = waiting_[end];
    const auto twin = std::ranges::find_if(there, [&](const Waiting& other) {
      return is_skip && other.token.terminal() == terminal &&
             other.token.from == arrival.token.from;
    });
    if (twin == there.end()) {
      there.push_back(arrival);
    } else if (arrival.note.weight > twin->note.weight) {
      *twin = arrival;
    }
  }
}

std::optional<Lattice::Stop> Lattice::move_on() {
  if (is_idle()) return std::nullopt;
  const auto nearest = waiting_.extract(waiting_.begin());
  Column column{make_id<TokenId>(chart_.token_count()), 0};
  notes_.resize(chart_.token_count());
  for (const auto& [token, note] : nearest.mapped()) {
    chart_.add_token(token.start, token.end, token.terminal(), token.from,
                     column.count++ == 0 ? 0 : ChartToken::alternative);
    notes_.push_back(note);
  }
  return Stop{column, nearest.key()};
}

}  // namespace aubade::detail
