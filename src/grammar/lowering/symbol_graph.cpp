#include "grammar/lowering/symbol_graph.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

/// The strongly connected components. Each comes after all those that it reaches.
std::vector<std::vector<SymbolId>> components(const SymbolGraph& graph) {
  constexpr std::size_t unseen = 0;
  constexpr std::size_t done = SIZE_MAX;
  struct Visit {
    SymbolId symbol;
    std::size_t depth;
    std::size_t next = 0;
  };
  // The least depth in `open` that a symbol is known to reach.
  IdVector<SymbolId, std::size_t> low(graph.size(), unseen);
  std::vector<SymbolId> open;
  std::vector<Visit> path;
  std::vector<std::vector<SymbolId>> found;
  const auto enter = [&](SymbolId symbol) {
    open.push_back(symbol);
    low[symbol] = open.size();
    path.push_back({symbol, open.size()});
  };

  for (const SymbolId root : graph.ids()) {
    if (low[root] == unseen) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next < graph[visit.symbol].size()) {
        const SymbolId target = graph[visit.symbol][visit.next];
        if (low[target] == unseen) {
          enter(target);
        } else {
          low[visit.symbol] = std::min(low[visit.symbol], low[target]);
          ++visit.next;
        }
        continue;
      }
      if (low[visit.symbol] == visit.depth) {
        found.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(visit.depth - 1), open.end());
        open.resize(visit.depth - 1);
        for (const SymbolId member : found.back()) low[member] = done;
      }
      path.pop_back();
    }
  }
  return found;
}

}  // namespace

IdVector<SymbolId, CycleId> find_cycles(const SymbolGraph& graph) {
  IdVector<SymbolId, CycleId> cycles(graph.size(), none<CycleId>);
  for (const auto& members : components(graph)) {
    const SymbolId first = members.front();
    if (members.size() == 1 && std::ranges::count(graph[first], first) == 0) continue;
    for (const SymbolId member : members) cycles[member] = make_id<CycleId>(raw(first));
  }
  return cycles;
}

void propagate(const SymbolGraph& graph, IdVector<SymbolId, boost::dynamic_bitset<>>& sets) {
  const auto found = components(graph);
  for (auto members = found.rbegin(); members != found.rend(); ++members) {
    boost::dynamic_bitset<> shared = sets[members->front()];
    for (const SymbolId member : *members) shared |= sets[member];
    for (const SymbolId member : *members) {
      for (const SymbolId target : graph[member]) sets[target] |= shared;
    }
  }
}

}  // namespace aubade::detail
