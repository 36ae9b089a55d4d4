// Finds the patterns that no tree of the grammar can match.
//
// A sequence's automaton is run over the bodies of the rules that its parent names, with a set of
// waiting steps in place of threads. It errs only towards letting a pattern pass: anchors are left
// out, and a `_rule` may give its children in any order and number.
#pragma once

#include <vector>

#include "query/pattern.hpp"

namespace aubade::detail::query {

[[nodiscard]] std::vector<Diagnostic> find_impossible_patterns(const QueryData& query);

}  // namespace aubade::detail::query
