#include "chart/insertion_search.hpp"

#include <algorithm>

namespace aubade::detail {

std::optional<std::vector<SymbolId>> InsertionSearch::find(Column column, SymbolId target,
                                                           Cost limit) {
  whole_ = &cheapest_.whole();
  to_target_ = &cheapest_.up_to(target);
  limit_ = std::min(limit, impossible - 1);
  stops_.clear();
  heap_.clear();
  numbers_.clear();
  least_.clear();
  free_in_visit_.resize(form_.facts.size());

  for (const ChartToken& token : chart_.tokens(column)) {
    if (token.terminal() != form_.bnf.anything) {
      add(0, {token.terminal(), token.from, outset, {}});
    } else if (token.from == chart_.first_set()) {
      const SymbolId& goal = chart_.start().goal;
      add((*to_target_)[goal].cost, {none<SymbolId>, {}, outset, {&goal, 1}});
    } else {
      for (std::uint32_t item = 1; item <= chart_.item_count(token.from); ++item) {
        go_on_from(chart_.automaton().state(chart_.state(token.from, item)),
                   chart_.origin(token.from, item), outset, 0);
      }
    }
  }
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_, std::greater{});
    const auto [cost, index] = heap_.back();
    heap_.pop_back();
    if (stops_[index].symbol == none<SymbolId>) return spell(index, target);
    if (cost == least_[stops_[index].number]) leave(index, cost);
  }
  return std::nullopt;
}

void InsertionSearch::add(Cost cost, Stop stop) {
  Budget::spend(1);
  if (cost > limit_) return;
  if (stop.symbol == none<SymbolId>) {
    limit_ = cost;
  } else {
    stop.number = numbers_.add({raw(stop.symbol), raw(stop.origin)}).first;
    if (stop.number == least_.size()) least_.push_back(impossible);
    if (cost >= least_[stop.number]) return;
    least_[stop.number] = cost;
  }
  heap_.emplace_back(cost, stops_.size());
  std::ranges::push_heap(heap_, std::greater{});
  stops_.push_back(stop);
  Budget::hold(stops_.size() * sizeof(Stop));
}

void InsertionSearch::leave(std::size_t index, Cost cost) {
  const Stop stop = stops_[index];
  if (const auto top = chart_.leo_item(stop.origin, stop.symbol, form_.bnf.anything)) {
    return add(cost, {top->symbol, top->origin, index, {}});
  }
  actions_.clear();
  ++visit_;
  chart_.for_each_action(stop.origin, stop.symbol, form_.bnf.anything, [&](const Action& action) {
    actions_.push_back(action);
    for (const VariantId unit : chart_.automaton().move(action.move).chain) {
      free_in_visit_[form_.variants[unit].left] = visit_;
    }
  });
  for (const Action& action : actions_) {
    const SetId origin = chart_.origin(stop.origin, action.item);
    if (action.kind == Action::Kind::keep) {
      go_on_from(chart_.automaton().state(make_id<StateId>(action.result)), origin, index, cost);
    } else {
      add(cost, {make_id<SymbolId>(action.result), origin, index, {}});
    }
  }
}

void InsertionSearch::go_on_from(const State& state, SetId origin, std::size_t previous,
                                 Cost cost) {
  for (const VariantId id : state.variants) {
    const Variant& variant = form_.variants[id];
    const auto rest = std::span(variant.symbols).subspan(state.dot);
    Cost sum = cost;
    for (std::size_t i = 0; i < rest.size() && sum <= limit_; ++i) {
      if (const Cost within = plus(sum, (*to_target_)[rest[i]].cost); within <= limit_) {
        add(within, {none<SymbolId>, {}, previous, rest.first(i + 1)});
      }
      sum = plus(sum, (*whole_)[rest[i]].cost);
    }
    // Finishing `sum -> sum . "+" term` makes a `sum`, which the unit chain gave for nothing.
    const bool is_detour = previous != outset && origin == stops_[previous].origin &&
                           free_in_visit_[variant.left] == visit_;
    if (!is_detour) add(sum, {variant.left, origin, previous, rest});
  }
}

std::vector<SymbolId> InsertionSearch::spell(std::size_t arrival, SymbolId target) const {
  std::vector<std::size_t> path;
  for (std::size_t at = stops_[arrival].previous; at != outset; at = stops_[at].previous) {
    path.push_back(at);
  }
  std::vector<SymbolId> terminals;
  for (auto at = path.rbegin(); at != path.rend(); ++at) {
    cheapest_.spell(stops_[*at].symbols, terminals);
  }
  const std::span<const SymbolId> last = stops_[arrival].symbols;
  cheapest_.spell(last.first(last.size() - 1), terminals);
  cheapest_.spell_up_to(last.back(), target, terminals);
  return terminals;
}

}  // namespace aubade::detail
