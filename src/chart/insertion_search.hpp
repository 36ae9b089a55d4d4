// The cheapest tokens that lead from a column to a given terminal, or to the end of the text.
//
// No token is tried. The terminal comes within the rest of one of the column's items, or that item
// is finished and the search goes on from those that waited for it. That is a shortest path through
// the chart's own sets, so any depth of open constructs is closed in time linear in the depth.
#pragma once

#include <optional>
#include <vector>

#include "chart/chart.hpp"
#include "grammar/lowering/cheapest.hpp"

namespace aubade::detail {

class InsertionSearch {
 public:
  InsertionSearch(Chart& chart, const Cheapest& cheapest)
      : chart_(chart), form_(chart.automaton().form()), cheapest_(cheapest) {}

  /// The terminals before `target`; nothing if they would cost more than `limit`.
  std::optional<std::vector<SymbolId>> find(Column column, SymbolId target, Cost limit);

 private:
  /// A symbol found since `origin`, or the target. To get here from the stop `previous`, `symbols`
  /// were inserted; on the way to the target, the last of them only in part.
  struct Stop {
    SymbolId symbol;
    SetId origin;
    std::size_t previous;
    std::span<const SymbolId> symbols;
    std::uint32_t number = 0;
  };
  static constexpr std::size_t outset = SIZE_MAX;

  void add(Cost cost, Stop stop);
  void leave(std::size_t index, Cost cost);
  void go_on_from(const State& state, SetId origin, std::size_t previous, Cost cost);
  [[nodiscard]] std::vector<SymbolId> spell(std::size_t arrival, SymbolId target) const;

  Chart& chart_;
  const NormalForm& form_;
  const Cheapest& cheapest_;
  const Cheapest::Table* whole_ = nullptr;
  const Cheapest::Table* to_target_ = nullptr;
  Cost limit_ = 0;
  std::vector<Stop> stops_;
  std::vector<std::pair<Cost, std::size_t>> heap_;
  /// Stops with the same symbol and origin share a number, and only the cheapest is left from.
  Numbering<2> numbers_;
  std::vector<Cost> least_;
  /// For the stop being left: its actions, and a mark on the symbols that its own stands for.
  std::vector<Action> actions_;
  IdVector<SymbolId, std::size_t> free_in_visit_;
  std::size_t visit_ = 0;
};

}  // namespace aubade::detail
