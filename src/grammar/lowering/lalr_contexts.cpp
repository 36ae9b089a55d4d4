// Lark lexes each token among the terminals that its LALR state has an action for. Some of those
// cannot come, and if one of them wins the text is rejected. To do the same, the lexer must know
// that set. So each terminal of a production is marked with the set that follows its shift, and
// transitions whose marks differ are not merged. automaton/lalr_context.hpp reads the marks.
//
// The initial states come first, so the context of start rule `n` has the number `n + 1`.

#include "grammar/lowering/lalr.hpp"
#include "support/budget.hpp"

namespace aubade::detail {

void Lalr::find_contexts() {
  std::map<TerminalSet, LalrContextId> ids;
  bnf_.lalr_contexts.add({});
  for (State& state : states_) {
    const bool is_initial = state.entered_by == none<SymbolId>;
    if (!is_initial && !bnf_.is_terminal(state.entered_by)) continue;
    Budget::spend(4 + state.edges.size() + state.reductions.size());
    TerminalSet terminals(bnf_.terminal_count());
    for (const Edge& edge : state.edges) {
      if (bnf_.is_terminal(edge.symbol)) terminals.set(raw(edge.symbol));
    }
    for (const Reduction& reduction : state.reductions) terminals |= reduction.lookahead;
    const auto [entry, is_new] = ids.try_emplace(terminals);
    if (is_new || is_initial) entry->second = bnf_.lalr_contexts.add(std::move(terminals));
    state.context = entry->second;
  }
}

}  // namespace aubade::detail
