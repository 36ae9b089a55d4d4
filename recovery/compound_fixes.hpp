// The edits for a repair that changes several places: a pair, or a block of lines.
#pragma once

#include <vector>

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// How many bytes after the next token are kept in a trial, for lookahead.
inline constexpr std::size_t trial_margin = 64;

[[nodiscard]] inline bool is_compound(const Repair& repair) {
  return repair.second || repair.indentation != 0;
}

struct CompoundFix {
  std::vector<Edit> edits;
  /// Whether the edited text gives the repair's tokens.
  bool is_faithful;
};
[[nodiscard]] CompoundFix spell_compound(RecoveryContext& context, const Repair& repair);

}  // namespace aubade::detail
