// What two versions of a tree have in common.
#pragma once

#include <vector>

#include "document/changes.hpp"
#include "document/incremental_tree_builder.hpp"

namespace aubade::detail {

/// Gives ids to the new nodes of a tree. One that is just like a node of the old tree, in the same
/// place in the text, gets that one's id: it was only built again. `old` may be null.
void assign_ids(const IncrementalTreeBuilder::Built& built, TreeStore& store, const TreeData* old,
                const Changes& changes, std::uint32_t& next_id);

/// `Document::changed_ranges`. The ids from `first_new_id` on are those that `tree` added.
[[nodiscard]] std::vector<Span> changed_ranges(const Tree& old, const Tree& tree,
                                               const Changes& changes, std::uint32_t first_new_id);

}  // namespace aubade::detail
