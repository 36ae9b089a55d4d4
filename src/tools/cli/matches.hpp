// The matches of a query in one input, printed as they are found.
#pragma once

#include <aubade/parser.hpp>
#include <aubade/query.hpp>

#include "tools/common/inputs.hpp"

namespace aubade::cli {

/// As grep does: `file:line:column: @name: text` for each capture.
void print_matches(const Input& input, const Tree& tree, QueryCursor matches);

/// One line, which is whole even if a limit cuts the search short. Returns whether none did.
[[nodiscard]] bool print_matches_as_json(const Input& input, const Result& result,
                                         QueryCursor matches);

}  // namespace aubade::cli
