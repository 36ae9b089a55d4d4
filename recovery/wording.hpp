// Puts a repair into the user's terms: a message.
#pragma once

#include "recovery/recovered_error.hpp"
#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// Fills in the message, the opener and the expected terminals.
void explain(RecoveryContext& context, RecoveredError& error);

}  // namespace aubade::detail
