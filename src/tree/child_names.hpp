// The names that the children of a rule can have, to tell a mistyped name from an absent child.
#pragma once

#include <aubade/tree.hpp>

namespace aubade::detail {

enum class Shaping { none, applied };

/// Throws `std::invalid_argument` if no node of this rule can have a child with this label, name or
/// alias. After shaping, the children of its `_rules` and `?rules` may stand in their place.
void check_child_name(Node parent, std::string_view name, Shaping shaping);

/// Throws `std::out_of_range`.
[[noreturn]] void reject_absent_child(Node parent, std::string_view name);

}  // namespace aubade::detail
