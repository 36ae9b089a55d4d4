#include "grammar/lowering/lalr.hpp"

#include <algorithm>
#include <deque>

#include "grammar/lowering/symbol_graph.hpp"
#include "support/budget.hpp"

namespace aubade::detail {

Lalr::Lalr(const Definition& definition, Bnf& bnf) : definition_(definition), bnf_(bnf) {
  build_states();
  find_lookaheads();
  settle_conflicts();
  if (definition.dialect == Dialect::lark) find_contexts();
}

Lalr::Item Lalr::item_at(ProductionId production, std::uint32_t place) const {
  const std::vector<Part>& parts = bnf_.productions[production].parts;
  while (place < parts.size() && bnf_.is_silent(parts[place].symbol)) ++place;
  return {production, place};
}

void Lalr::close(std::vector<Item>& items) const {
  boost::dynamic_bitset<> predicted(bnf_.symbols.size());
  // Not a range-for: items are added.
  for (std::size_t done = 0; done < items.size();) {
    const auto [production, place] = items[done++];
    const std::vector<Part>& parts = bnf_.productions[production].parts;
    if (place == parts.size() || predicted.test_set(raw(parts[place].symbol))) continue;
    for (const ProductionId id : bnf_.symbols[parts[place].symbol].productions) {
      items.push_back(item_at(id, 0));
    }
  }
  Budget::spend(8 + 2 * items.size());
}

void Lalr::build_states() {
  std::map<std::vector<Item>, StateId> ids;
  std::deque<const std::vector<Item>*> kernels;
  const auto state_of = [&](std::vector<Item> kernel, StateId parent, SymbolId entered_by) {
    const auto [entry, is_new] = ids.try_emplace(std::move(kernel));
    if (is_new) {
      entry->second = states_.add({.parent = parent, .entered_by = entered_by});
      kernels.push_back(&entry->first);
    }
    return entry->second;
  };
  for (const Bnf::Start& start : bnf_.starts) {
    const Item goal{bnf_.symbols[start.goal].productions.front(), 0};
    transitions_.add({state_of({goal}, none<StateId>, none<SymbolId>), start.goal});
  }

  const TerminalSet nothing(bnf_.terminal_count());
  std::size_t bytes = 0;
  for (std::uint32_t done = 0; !kernels.empty(); kernels.pop_front()) {
    const auto id = make_id<StateId>(done++);
    std::vector<Item> items = *kernels.front();
    close(items);
    std::vector<std::pair<SymbolId, Item>> moved;
    for (const auto& [production, place] : items) {
      const std::vector<Part>& parts = bnf_.productions[production].parts;
      if (place == parts.size()) {
        states_[id].reductions.push_back({production, nothing, nothing});
      } else {
        moved.emplace_back(parts[place].symbol, item_at(production, place + 1));
      }
    }
    std::ranges::sort(moved);
    for (auto next = moved.begin(); next != moved.end();) {
      const SymbolId symbol = next->first;
      const ProductionId example = next->second.first;
      std::vector<Item> kernel;
      for (; next != moved.end() && next->first == symbol; ++next) kernel.push_back(next->second);
      const Edge edge{
          .symbol = symbol,
          .target = state_of(std::move(kernel), id, symbol),
          .transition = bnf_.is_terminal(symbol) ? none<SymbolId> : transitions_.add({id, symbol}),
          .example = example};
      states_[id].edges.push_back(edge);
    }
    bytes += sizeof(State) + states_[id].edges.size() * sizeof(Edge);
    check_table_size(bytes + transitions_.size() * nothing.size() / 8, definition_.limits);
  }
}

std::size_t Lalr::edge_index(StateId state, SymbolId symbol) const {
  const std::vector<Edge>& edges = states_[state].edges;
  return static_cast<std::size_t>(std::ranges::lower_bound(edges, symbol, {}, &Edge::symbol) -
                                  edges.begin());
}

std::pair<Lalr::StateId, std::size_t> Lalr::trace(SymbolId transition, ProductionId production,
                                                  Path& path) const {
  StateId state = transitions_[transition].from;
  path.transitions.clear();
  path.contexts.clear();
  path.is_cut = false;
  for (const Part& part : bnf_.productions[production].parts) {
    path.transitions.push_back(none<SymbolId>);
    path.contexts.emplace_back();
    if (bnf_.is_silent(part.symbol)) continue;
    const Edge& edge = states_[state].edges[edge_index(state, part.symbol)];
    path.transitions.back() = edge.transition;
    path.is_cut |= edge.is_cut;
    state = edge.target;
    path.contexts.back() = states_[state].context;
  }
  const std::vector<Reduction>& reductions = states_[state].reductions;
  Budget::spend(path.transitions.size() + reductions.size() / 8);
  const auto reduction = std::ranges::find(reductions, production, &Reduction::production);
  return {state, static_cast<std::size_t>(reduction - reductions.begin())};
}

void Lalr::follow(SymbolId transition, ProductionId production, Path& path) const {
  const auto [state, reduction] = trace(transition, production, path);
  path.lost = &states_[state].reductions[reduction].lost;
}

void Lalr::find_lookaheads() {
  const FirstSets first(bnf_);
  IdVector<SymbolId, TerminalSet> follows(transitions_.size(), TerminalSet(bnf_.terminal_count()));
  SymbolGraph ends_with(transitions_.size());
  std::vector<std::pair<SymbolId, Reduction*>> lookbacks;
  Path path;
  for (const SymbolId transition : transitions_.ids()) {
    for (const ProductionId id : bnf_.symbols[transitions_[transition].symbol].productions) {
      const auto [state, reduction] = trace(transition, id, path);
      lookbacks.emplace_back(transition, &states_[state].reductions[reduction]);
      const std::span<const Part> parts = bnf_.productions[id].parts;
      for (std::size_t place = 0; place < parts.size(); ++place) {
        if (path.transitions[place] == none<SymbolId>) continue;
        const Beginning rest = first.of(parts.subspan(place + 1));
        follows[path.transitions[place]] |= rest.terminals;
        if (rest.empty) ends_with[transition].push_back(path.transitions[place]);
      }
    }
  }
  propagate(ends_with, follows);
  for (const auto& [transition, reduction] : lookbacks) reduction->lookahead |= follows[transition];
}

}  // namespace aubade::detail
