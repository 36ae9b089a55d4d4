// Compiles conditions on the next token into plain productions.
//
// A production may have a veto: terminals that may not come directly after it. That token lies in
// another production, so a symbol gets versions, by the vetoes on its right edge that the next
// token sets off. Where the next token is not spelt out, what follows is split by its first token
// in turn. A derivation has exactly one such labelling, so no tree is gained.
//
// Tokens that set off the same vetoes share a version, so a grammar grows only round its vetoes.
#pragma once

#include "grammar/lowering/bnf.hpp"

namespace aubade::detail {

/// Leaves only the trees in which no production is followed by a terminal of its veto. Each
/// symbol's first version keeps its id; that of a start rule is the one for a whole text.
void apply_vetoes(Bnf& bnf, const std::map<ProductionId, TerminalSet>& vetoes);

}  // namespace aubade::detail
