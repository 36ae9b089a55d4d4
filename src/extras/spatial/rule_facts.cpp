// What two of the parser's prunings need to know (MacLean and Labahn 2010, section 3.2). The
// paper's milestones are the terminals written in a production; here any symbol is one, through
// the labels that it can begin and end with.
#include <algorithm>

#include "extras/spatial/rules.hpp"
#include "support/budget.hpp"

namespace aubade::spatial::detail {
namespace {

/// Adds what one step tells of the symbol that it makes. Returns whether any of it was new.
bool learn(Rules& rules, SymbolInfo& made, const Step& step) {
  aubade::detail::Budget::spend(order_count * (1 + rules.labels.size() / 64));
  bool changed = false;
  const auto include = [&](LabelSet& set, const LabelSet& more) {
    changed |= !more.is_subset_of(set);
    set |= more;
  };
  const bool is_unit = step.relation == nullptr;
  const SymbolInfo& trunk = rules.symbols[step.trunk];
  const SymbolInfo& part = is_unit ? trunk : rules.symbols[step.part];

  if (trunk.min_length != SIZE_MAX && part.min_length != SIZE_MAX) {
    const std::size_t length =
        std::min<std::size_t>(trunk.min_length + (is_unit ? 0 : part.min_length), UINT32_MAX);
    changed |= length < made.min_length;
    made.min_length = std::min(made.min_length, length);
  }
  if (made.is_lone && !(is_unit && trunk.is_lone)) {
    made.is_lone = false;
    changed = true;
  }

  const SymbolInfo& before = step.part_is_first ? part : trunk;
  const SymbolInfo& after = step.part_is_first ? trunk : part;
  for (std::size_t order = 0; order < order_count; ++order) {
    include(made.first[order], before.first[order]);
    include(made.last[order], after.last[order]);
    if (!is_unit && step.stacked_on == nullptr && raw(step.relation->order) == order) continue;
    // In any other order, either side may hold either end.
    include(made.first[order], after.first[order]);
    include(made.last[order], before.last[order]);
  }
  return changed;
}

}  // namespace

void find_facts(Rules& rules) {
  for (const SymbolId id : rules.symbols.ids()) {
    aubade::detail::Budget::spend(order_count * (1 + rules.labels.size() / 8));
    SymbolInfo& symbol = rules.symbols[id];
    LabelSet labels(rules.labels.size());
    if (symbol.kind == SymbolInfo::Kind::label) {
      labels.set(raw(id));
      symbol.min_length = 1;
    }
    symbol.first.fill(labels);
    symbol.last.fill(labels);
  }
  // Rules are mostly written from the top down, so facts travel furthest in a pass from the end.
  for (bool changed = true; changed;) {
    changed = false;
    for (auto symbol = rules.symbols.rbegin(); symbol != rules.symbols.rend(); ++symbol) {
      for (const Step* step : symbol->steps) changed |= learn(rules, *symbol, *step);
    }
  }
}

std::vector<SymbolId> circular_rules(const Rules& rules) {
  enum class State { unseen, open, done };
  IdVector<SymbolId, State> states(rules.symbols.size());
  std::vector<SymbolId> circular;
  for (const SymbolId root : rules.symbols.ids()) {
    if (states[root] != State::unseen) continue;
    for (std::vector<std::pair<SymbolId, std::size_t>> path{{root, 0}}; !path.empty();) {
      auto& [symbol, next] = path.back();
      const std::vector<const Step*>& steps = rules.symbols[symbol].steps;
      states[symbol] = next < steps.size() ? State::open : State::done;
      if (states[symbol] == State::done) {
        path.pop_back();
      } else if (const Step& step = *steps[next++]; step.relation == nullptr) {
        if (states[step.trunk] == State::open) circular.push_back(step.trunk);
        if (states[step.trunk] == State::unseen) path.emplace_back(step.trunk, 0);
      }
    }
  }
  std::ranges::sort(circular);
  circular.erase(std::unique(circular.begin(), circular.end()), circular.end());
  return circular;
}

}  // namespace aubade::spatial::detail
