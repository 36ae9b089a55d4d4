// Resolves what a draft says about lexing: `%word`, `%yield`, `%terminator` and the lexer modes.
#pragma once

#include "grammar/terminals.hpp"

namespace aubade::detail {

/// Marks the terminals, and fills in the definition's word, terminator and modes. All ids are
/// those of `terminals`.
void apply_traits(const Draft& draft, TerminalTable& terminals, Definition& definition,
                  Report& report);

}  // namespace aubade::detail
