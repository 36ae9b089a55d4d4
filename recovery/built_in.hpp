// Tells the library's own ways of recovering from the user's.
#pragma once

#include <aubade/recovery.hpp>
#include <vector>

namespace aubade::detail {

template <class... Strategies>
[[nodiscard]] bool is_one_of(const RecoveryStrategy& strategy) {
  return (... || (strategy.target<Strategies>() != nullptr));
}

/// Whether recovering calls no code of the user's, so that it is safe at any later time.
[[nodiscard]] inline bool is_built_in(const Recovery& recovery) {
  for (std::vector pending{&recovery.strategies}; !pending.empty();) {
    const std::vector<RecoveryStrategy>& strategies = *pending.back();
    pending.pop_back();
    for (const RecoveryStrategy& strategy : strategies) {
      if (const auto* together = strategy.target<Together>()) {
        pending.push_back(&together->strategies);
      } else if (!is_one_of<ReplaceLookAlikes, CloseToken, QuoteText, Respell, CloseByIndentation,
                            ShiftBlock, BurkeFisher, BalanceBrackets, DeleteMarks, InsertionOnly,
                            SeveralTokens>(strategy)) {
        return false;
      }
    }
  }
  return !recovery.reporter;
}

}  // namespace aubade::detail
