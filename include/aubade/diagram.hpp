// A grammar as railroad diagrams.
#pragma once

#include <aubade/grammar.hpp>
#include <string>

namespace aubade {

/// One HTML page with a diagram for each rule, as it was written, and a table of the named
/// terminals. It has no scripts, loads nothing, and follows the reader's light or dark theme.
/// The rule `x` has the anchor `#rule-x`.
[[nodiscard]] std::string railroad_diagram(const Grammar& grammar);

}  // namespace aubade
