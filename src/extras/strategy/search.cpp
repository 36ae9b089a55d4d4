#include "extras/strategy/search.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace aubade::strategy::detail {

Finding search(Effort& effort, Chart& chart, const Set* set, const Term& problem) {
  struct Stop {
    const Set* set;
    Move move;
    std::size_t previous;
    Length length;
  };
  std::vector<Stop> stops;
  std::unordered_map<const Set*, std::unordered_map<Term, Length>> least;
  // The most promising first; of those the furthest, and of those the first found.
  using Rank = std::tuple<Length, Length, std::size_t>;
  std::priority_queue<Rank, std::vector<Rank>, std::greater<>> queue;
  const auto add = [&](Stop stop) {
    if (stop.set == nullptr) return;
    Length& known = least[stop.set].try_emplace(stop.move.result, endless).first->second;
    if (stop.length >= known) return;
    known = stop.length;
    queue.emplace(stop.length + stop.set->shortest, stop.set->shortest, stops.size());
    stops.push_back(std::move(stop));
  };

  for (add({set, {{}, problem}, 0, 0}); !queue.empty();) {
    const std::size_t index = std::get<2>(queue.top());
    queue.pop();
    const Stop stop = stops[index];
    if (stop.length > least[stop.set][stop.move.result]) continue;
    if (std::ranges::any_of(stop.set->members, &Item::is_complete)) {
      Finding finding{Status::on_track};
      for (std::size_t at = index; at != 0; at = stops[at].previous)
        finding.moves.push_back(stops[at].move);
      std::ranges::reverse(finding.moves);
      return finding;
    }
    if (effort.states_left == 0) return {};
    --effort.states_left;
    for (const Move& move : chart.candidates(stop.set, stop.move.result)) {
      add({chart.scan(stop.set, move), move, index, stop.length + 1});
    }
  }
  return {chart.is_partial() ? Status::unknown : Status::dead};
}

}  // namespace aubade::strategy::detail
