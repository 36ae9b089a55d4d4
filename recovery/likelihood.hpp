// Which of several repairs is likeliest, by the habits of the text itself.
//
// The tokens around the error train a small n-gram model of token kinds, with line breaks as one
// more kind. A repair's score is the probability of the repaired tokens, times that of the mistake:
// a token that was written by accident is more likely a common one.
#pragma once

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// Likeliest first. An insertion between two lines is moved to the second if it fits better there.
void sort_by_likelihood(RecoveryContext& context, std::vector<Repair>& repairs);

}  // namespace aubade::detail
