// Whether a grammar is to be read as Lark reads it, and what it may then not say.
#pragma once

#include <aubade/lark.hpp>
#include <vector>

#include "notation/lark/syntax.hpp"

namespace aubade::detail::lark {

[[nodiscard]] Dialect dialect_of(const LoadOptions& options);

/// Reports each directive that would have another terminal win than Lark's order says.
void refuse_other_lexing(const std::vector<Statement>& statements, const LoadOptions& options,
                         Report& report);

}  // namespace aubade::detail::lark
