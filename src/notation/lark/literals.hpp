// What the strings, ranges and patterns of a `.lark` file mean. Each function takes the place of
// the words as written; after reporting a mistake in them, it returns a broken term.
#pragma once

#include "grammar/draft.hpp"

namespace aubade::detail::lark {

[[nodiscard]] Term read_string(const Origin& word, Dialect dialect, Report& report);
[[nodiscard]] Term read_range(const Origin& first, const Origin& last, Dialect dialect,
                              Report& report);
/// Escapes are left for the pattern's own parser, so the term's text is the file's, byte for byte.
/// But Lark decodes some of them first, and so does the dialect `lark`.
[[nodiscard]] Term read_pattern(const Origin& word, Dialect dialect, Report& report);

}  // namespace aubade::detail::lark
