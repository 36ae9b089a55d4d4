// The tree of a solution (Pasman 2007, chapter 9). Sets forget how they came about, so a solution
// is parsed once more with items that keep a trail. A node is the term `{kind, term, detail}`: the
// detail of an action is its index, and that of the others a list of their children.
#pragma once

#include "extras/strategy/store.hpp"

namespace aubade::strategy::detail {

[[nodiscard]] Term action_node(const Term& action, std::size_t index);
/// These take complete items.
[[nodiscard]] Term sequence_node(const Item& item);
[[nodiscard]] Term root_node(const Item& root);
[[nodiscard]] Term parallel_node(const Item& left, const Item& right);

inline void extend_trail(Item& item, const Term& node) {
  item.trail = Term::list({node, item.trail});
}

}  // namespace aubade::strategy::detail
