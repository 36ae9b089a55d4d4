// Which terminals are pairs of brackets.
#pragma once

#include "grammar/definition.hpp"

namespace aubade::detail {

/// For each terminal, the one that closes it, or none. Pairs are those of `%brackets`, and marks
/// with `(`, `[` or `{` in them: `{%` is closed by its mirror image, and `${` by `}`.
[[nodiscard]] IdVector<SymbolId, SymbolId> closers_of(const Definition& definition);

}  // namespace aubade::detail
