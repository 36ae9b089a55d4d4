// Writes the gaps. A group stays on one line if it fits, with what follows it up to the next place
// where a line can end; otherwise all its soft breaks are taken (Oppen 1980; Wadler 2003). Sums of
// widths from the start of the text make each such test a subtraction.
//
// Invariant: whatever a decision reads of the old layout, it reads the same in the new one. That
// makes formatting idempotent. So a comment has no width here: a break may be added after it.
#pragma once

#include <aubade/formatter.hpp>
#include <vector>

#include "query/words.hpp"

namespace aubade::detail::query {

/// What becomes of several empty lines in a gap whose line breaks are tokens.
enum class EmptyLines { merged, kept };

/// An edit for each gap that changes, in text order.
[[nodiscard]] std::vector<Edit> break_lines(const Words& words, const FormatterOptions& options,
                                            EmptyLines empty_lines);

}  // namespace aubade::detail::query
