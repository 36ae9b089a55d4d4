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

void Lattice::stand(Column column, bool after_gap) {
  const Bnf& bnf = chart_.automaton().form().bnf;
  const auto build = [&](bool spaced, Sets& weighed) {
    weighed.clear();
    for (const SetId set : chart_.build_sets(column, bnf.anything, spaced))
      weighed.emplace_back(set, notes_.empty() ? 0 : carried_weight(chart_, notes_, column, set));
  };
  build(after_gap, sets_);
  spaced_sets_ = sets_;
  if (bnf.has_tight && !after_gap) build(true, spaced_sets_);
}

bool Lattice::expects(SymbolId terminal) const {
  return std::ranges::any_of(sets_,
                             [&](const auto& set) { return chart_.expects(set.first, terminal); });
}

TerminalSet Lattice::expected() const {
  boost::container::small_vector<SetId, 4> sets;
  for (const auto& [set, skipped] : sets_) sets.push_back(set);
  return chart_.expected({sets.data(), sets.size()});
}

void Lattice::offer(SymbolId terminal, Offset start, Offset end, Note note) {
  const bool is_skip = terminal == chart_.automaton().form().bnf.anything;
  for (const auto& [set, skipped] : is_skip ? spaced_sets_ : sets_) {
    if (!is_skip && !chart_.expects(set, terminal)) continue;
    waiting_.push_back({{start, end, set, static_cast<std::uint16_t>(terminal), 0},
                        {note.weight + skipped, note.arc, note.state},
                        offered_++});
    std::push_heap(waiting_.begin(), waiting_.end(), comes_later);
  }
}

std::optional<Lattice::Stop> Lattice::move_on() {
  if (is_idle()) return std::nullopt;
  const SymbolId anything = chart_.automaton().form().bnf.anything;
  const Offset point = waiting_.front().token.end;
  boost::container::small_vector<Waiting, 4> arrived;
  for (; !is_idle() && waiting_.front().token.end == point; waiting_.pop_back()) {
    std::pop_heap(waiting_.begin(), waiting_.end(), comes_later);
    const Waiting& arrival = waiting_.back();
    const auto is_twin = [&](const Waiting& other) {
      return other.token.terminal() == anything && other.token.from == arrival.token.from;
    };
    const auto twin = arrival.token.terminal() == anything
                          ? std::find_if(arrived.begin(), arrived.end(), is_twin)
                          : arrived.end();
    if (twin == arrived.end()) {
      arrived.push_back(arrival);
    } else if (arrival.note.weight > twin->note.weight) {
      *twin = arrival;
    }
  }

  Column column{make_id<TokenId>(chart_.token_count()), 0};
  for (const auto& [token, note, turn] : arrived) {
    if (!notes_.empty() || note != Note{}) {
      notes_.resize(chart_.token_count());
      notes_.push_back(note);
    }
    chart_.add_token(token.start, token.end, token.terminal(), token.from,
                     column.count++ == 0 ? 0 : ChartToken::alternative);
  }
  return Stop{column, point, arrived.front().note.state};
}

}  // namespace aubade::detail
