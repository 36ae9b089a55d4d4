// Puts a repair into the user's terms: an edit to the text, and a message.
#pragma once

#include "recovery/recovered_error.hpp"
#include "recovery/recovery_context.hpp"

namespace aubade::detail {

struct SpeltRepair {
  Suggestion fix;
  /// False if the edited text would not give the repair's tokens: they would run together, or one
  /// has no spelling.
  bool is_faithful;
};
[[nodiscard]] SpeltRepair spell(RecoveryContext& context, const Repair& repair);

/// Fills in the message, the opener and the expected terminals.
void explain(RecoveryContext& context, RecoveredError& error);

}  // namespace aubade::detail
