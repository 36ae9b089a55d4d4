// Two trees of one text, written so that a reader can tell them apart.
#pragma once

#include <aubade/tree.hpp>
#include <string>
#include <vector>

namespace aubade::detail::workbench {

/// Both as S-expressions: plain if those differ, or else with the names of terminals, as in
/// `NAME:"x"`, or else also with labels and the numbers of alternatives, as in `left=(sum/2 ...)`.
/// Just one if even those are alike.
[[nodiscard]] std::vector<std::string> contrast(const Tree& first, const Tree& second);

}  // namespace aubade::detail::workbench
