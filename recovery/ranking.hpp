// Orders the repairs of one error by how surprising each would be, in nats. Four things add up: the
// repair's cost, how soon it meets another error, how people slip, and how likely its tokens are.
#pragma once

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

struct TriedRepair {
  const Repair* repair;
  /// Where it met its next error; past the end of the text if it met none.
  std::size_t reach;
  /// How often it was made again on the way.
  std::size_t repeats;
};

/// The indices of those that stand a chance, best first.
[[nodiscard]] std::vector<std::size_t> rank_repairs(RecoveryContext& context,
                                                    std::span<const TriedRepair> tried);

}  // namespace aubade::detail
