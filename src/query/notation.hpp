// Reads tree-sitter's notation for queries.
//
//   query    item*
//   item     [label ":"] atom ("?" | "*" | "+" | "@" name)*
//   atom     "_" | string | "[" item+ "]" | "(" list ")" | "(" name list ")"
//   list     (item | "." | "!" label | "(" "#" name ("@" name | string | name)* ")")*
#pragma once

#include <vector>

#include "query/pattern.hpp"

namespace aubade::detail::query {

/// Fills in the patterns and captures of `query`, and returns the mistakes in its source. Reading
/// goes on after a wrong name, and stops at a syntax error.
[[nodiscard]] std::vector<Diagnostic> read_patterns(QueryData& query);

}  // namespace aubade::detail::query
