// Lark lexes each token among the terminals that its LALR state has an action for. Some of those
// cannot come, and if one of them wins the text is rejected. To do the same, the lexer must know
// the state. This leaves in the grammar what automaton/lalr_context.hpp needs to tell it.

#include <algorithm>

#include "grammar/lowering/lalr.hpp"
#include "support/budget.hpp"

namespace aubade::detail {

void Lalr::record_states_after_shifts() {
  std::uint32_t places = 0;
  for (Production& production : bnf_.productions) {
    for (Part& part : production.parts) {
      if (bnf_.is_terminal(part.symbol)) part.shift = make_id<ShiftId>(++places);
    }
  }

  std::map<StateId, std::set<ShiftId>> kernels;
  for (const auto& [from, symbol] : transitions_) {
    for (const ProductionId id : bnf_.symbols[symbol].productions) {
      StateId state = from;
      Budget::spend(bnf_.productions[id].parts.size());
      for (const Part& part : bnf_.productions[id].parts) {
        if (bnf_.is_silent(part.symbol)) continue;
        state = states_[state].edges[edge_index(state, part.symbol)].target;
        if (bnf_.is_terminal(part.symbol)) kernels[state].insert(part.shift);
      }
    }
  }

  bnf_.states_after.resize(bnf_.terminal_count());
  for (const auto& [id, kernel] : kernels) {
    TerminalSet terminals(bnf_.terminal_count());
    for (const Edge& edge : states_[id].edges) {
      if (bnf_.is_terminal(edge.symbol)) terminals.set(raw(edge.symbol));
    }
    for (const Reduction& reduction : states_[id].reductions) terminals |= reduction.lookahead;
    bnf_.states_after[states_[id].entered_by].push_back(
        {{kernel.begin(), kernel.end()}, std::move(terminals)});
  }
  for (std::vector<StateAfterShift>& states : bnf_.states_after) {
    std::ranges::stable_sort(states, {},
                             [](const StateAfterShift& state) { return state.kernel.size(); });
  }
}

}  // namespace aubade::detail
