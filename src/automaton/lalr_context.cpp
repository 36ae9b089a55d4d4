#include "automaton/lalr_context.hpp"

namespace aubade::detail {
namespace {

/// A variant of the state that waits for `token`, or null.
const Variant* waiting_for(const NormalForm& form, const State& state, SymbolId token) {
  for (const VariantId id : state.variants) {
    if (form.variants[id].symbols[state.dot] == token) return &form.variants[id];
  }
  if (state.dot != 0) return nullptr;
  for (const auto* variants : {&form.facts[token].begins, &form.facts[token].units}) {
    for (const VariantId id : *variants) {
      if (state.predicted[raw(form.variants[id].left)]) return &form.variants[id];
    }
  }
  return nullptr;
}

}  // namespace

const TerminalSet* lalr_context(const Automaton& automaton, std::span<const StateId> states,
                                SymbolId token) {
  const Bnf& bnf = automaton.form().bnf;
  if (bnf.lalr_contexts.empty()) return nullptr;
  for (const StateId id : states) {
    const State& state = automaton.state(id);
    const Variant* variant = waiting_for(automaton.form(), state, token);
    if (variant == nullptr) continue;
    const Part& part = bnf.productions[variant->production].parts[variant->places[state.dot]];
    if (part.context != LalrContextId{}) return &bnf.lalr_contexts[part.context];
  }
  return nullptr;
}

const TerminalSet* initial_lalr_context(const Automaton& automaton, StateId predicted) {
  const Bnf& bnf = automaton.form().bnf;
  if (bnf.lalr_contexts.empty()) return nullptr;
  for (std::size_t start = 0; start < bnf.starts.size(); ++start) {
    if (automaton.initial(start) == predicted)
      return &bnf.lalr_contexts[make_id<LalrContextId>(start + 1)];
  }
  return nullptr;
}

}  // namespace aubade::detail
