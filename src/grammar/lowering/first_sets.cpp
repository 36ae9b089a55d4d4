#include "grammar/lowering/first_sets.hpp"

#include <algorithm>

#include "grammar/lowering/symbol_graph.hpp"
#include "support/budget.hpp"

namespace aubade::detail {

FirstSets::FirstSets(const Bnf& bnf) {
  Budget::spend(bnf.productions.size() + bnf.symbols.size() * bnf.terminal_count() / 64);
  const SymbolFlags nullable = find_nullable(bnf);
  SymbolGraph begins(bnf.symbols.size());
  IdVector<SymbolId, TerminalSet> first(bnf.symbols.size(), TerminalSet(bnf.terminal_count()));
  for (const SymbolId symbol : bnf.symbols.ids()) {
    if (bnf.is_terminal(symbol)) first[symbol].set(raw(symbol));
    for (const ProductionId id : bnf.symbols[symbol].productions) {
      for (const Part& part : bnf.productions[id].parts) {
        begins[part.symbol].push_back(symbol);
        if (nullable[part.symbol] == 0) break;
      }
    }
  }
  propagate(begins, first);
  for (const SymbolId symbol : first.ids()) {
    first_.add({std::move(first[symbol]), nullable[symbol] != 0});
  }
}

Beginning FirstSets::of(std::span<const Part> parts) const {
  Beginning all{TerminalSet(first_.front().terminals.size()), true};
  for (const Part& part : parts) {
    all.terminals |= first_[part.symbol].terminals;
    all.empty = first_[part.symbol].empty;
    if (!all.empty) break;
  }
  return all;
}

}  // namespace aubade::detail
