// Under the offside rule, the parser can take tokens that no text gives: a block with nothing but
// line breaks in it, or an indent to the width that the outer lines have already. A repair with
// such tokens has a near relative that can be written.
#pragma once

#include <aubade/recovery.hpp>
#include <span>
#include <vector>

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// Those of the repairs that open a block, changed so that a text may give it. The parser can take
/// the tokens of each.
[[nodiscard]] std::vector<Repair> with_writable_blocks(RecoveryContext& context,
                                                       const ErrorSite& site,
                                                       std::span<const Repair> repairs);

}  // namespace aubade::detail
