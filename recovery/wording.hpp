// The message for a repaired error.
//
// A repair is a guess, so a message states what is known: the token that does not fit, and what
// could come. The repair only decides where the reader is sent. A closer or a separator is missed
// at the gap where it belongs, and a repair on an earlier line is named as the probable cause.
//
// Tested in tests/recovery/messages_test.cpp.
#pragma once

#include "recovery/recovered_error.hpp"
#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// Fills in the wording and the expected terminals, and drops fixes whose titles are taken.
void explain(RecoveryContext& context, RecoveredError& error);

}  // namespace aubade::detail
