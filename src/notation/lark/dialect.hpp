// What a grammar may not say if it is to be read as Lark's LALR parser reads it.
#pragma once

#include <vector>

#include "notation/lark/syntax.hpp"

namespace aubade::detail::lark {

/// Reports each directive that would have another terminal win than Lark's order says.
void refuse_other_lexing(const std::vector<Statement>& statements, Report& report);

}  // namespace aubade::detail::lark
