// Puts a grammar together from its files: `%import`, `%override` and `%extend`, then templates.
// What comes out are plain definitions and directives, as if it had all been written in one file.
#pragma once

#include <aubade/lark.hpp>

#include "notation/lark/syntax.hpp"

namespace aubade::detail::lark {

[[nodiscard]] std::vector<Statement> link(std::string_view text, const LoadOptions& options,
                                          Report& report);

/// Replaces templates by a rule for each use.
void expand_templates(std::vector<Statement>& statements, Report& report);

}  // namespace aubade::detail::lark
