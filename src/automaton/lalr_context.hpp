// Tells from an Earley set which state Lark's LALR parser would be in after a token.
//
// The items of a set that wait for the token are the kernel of that state, less any that a settled
// conflict has made hopeless. So the state is taken to be the smallest one that holds them all.
#pragma once

#include <span>

#include "automaton/automaton.hpp"

namespace aubade::detail {

/// The terminals that compete after `token` is scanned from a set with these states, the predicted
/// one among them. Null outside the dialect `lark_lalr`, and if no one LALR state fits.
[[nodiscard]] const TerminalSet* lalr_context(const Automaton& automaton,
                                              std::span<const StateId> states, SymbolId token);

}  // namespace aubade::detail
