// Tells from an Earley set which terminals Lark's lexer would try after a token.
//
// Lowering has marked each terminal of each production with them. The items of a set that wait for
// one token all belong to one LALR state, so any of them will do.
#pragma once

#include <span>

#include "automaton/automaton.hpp"

namespace aubade::detail {

/// The terminals that compete after `token` is scanned from a set with these states, the predicted
/// one among them. Null outside the dialect `lark`, and if no item takes the token.
[[nodiscard]] const TerminalSet* lalr_context(const Automaton& automaton,
                                              std::span<const StateId> states, SymbolId token);
/// The same for the first token of a text, given the predicted state of the first set.
[[nodiscard]] const TerminalSet* initial_lalr_context(const Automaton& automaton,
                                                      StateId predicted);

}  // namespace aubade::detail
