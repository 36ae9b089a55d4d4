#include "automaton/lalr_context.hpp"

#include <algorithm>

namespace aubade::detail {

const TerminalSet* lalr_context(const Automaton& automaton, std::span<const StateId> states,
                                SymbolId token) {
  const NormalForm& form = automaton.form();
  if (raw(token) >= form.bnf.states_after.size()) return nullptr;

  std::set<ShiftId> waiting;
  for (const StateId id : states) {
    const State& state = automaton.state(id);
    const auto note = [&](const Variant& variant) {
      waiting.insert(
          form.bnf.productions[variant.production].parts[variant.places[state.dot]].shift);
    };
    for (const VariantId variant : state.variants) {
      if (form.variants[variant].symbols[state.dot] == token) note(form.variants[variant]);
    }
    if (state.dot != 0) continue;
    for (const auto* variants : {&form.facts[token].begins, &form.facts[token].units}) {
      for (const VariantId variant : *variants) {
        if (state.predicted[raw(form.variants[variant].left)]) note(form.variants[variant]);
      }
    }
  }
  if (waiting.empty()) return nullptr;
  for (const StateAfterShift& state : form.bnf.states_after[token]) {
    if (std::ranges::includes(state.kernel, waiting)) return &state.terminals;
  }
  return nullptr;
}

}  // namespace aubade::detail
