// Translates the statements of a `.lark` file into calls on a draft.
#pragma once

#include <aubade/lark.hpp>
#include <string_view>

#include "grammar/definition.hpp"
#include "notation/lark/syntax.hpp"

namespace aubade::detail::lark {

/// Adds linked statements, with no templates among them, to a draft.
void translate(std::vector<Statement> statements, Draft& draft);

/// `parse_grammar` up to the checked definition. Spans count from after a byte-order mark.
[[nodiscard]] Definition read_definition(std::string_view text, const LoadOptions& options = {});

}  // namespace aubade::detail::lark
