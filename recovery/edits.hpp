// Edits as a person would make them: with no blanks left over, and no more text than need be.
// These see only text. Whether an edit still gives the right tokens is for fixes.cpp to try.
#pragma once

#include <aubade/text.hpp>
#include <string_view>
#include <vector>

namespace aubade::detail {

/// The edit, taking along the blanks that it would leave doubled, at either end of a line or just
/// inside a bracket, and a line that it would leave empty. It stays within `room`, and may change
/// its text only by dropping blanks from the end.
[[nodiscard]] Edit without_stray_blanks(std::string_view text, Edit edit, Span room);

/// The same change without what it leaves as it was: one edit, or one at each end of a text that
/// only gets other delimiters. No character is split, and CR LF counts as one.
[[nodiscard]] std::vector<Edit> least_edits(std::string_view text, Edit edit);

}  // namespace aubade::detail
