// A cheapest text that makes the text before a cursor a sentence (Pasman 2007).
//
// The chart gives the cheapest tokens, and each is spelt as its sample. That fails where a pattern
// looks at its neighbours or refers back to itself, or where a guard forbids the cheapest way. Then
// a few pieces of text are tried first, breadth first, and the chart is asked again after each.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "completion/cursor.hpp"

namespace aubade::detail {

/// Gives a text a chart of its own, with nothing read yet.
using BeginParse = std::function<Parse(std::string text)>;

/// If none is found that holds, the best guess; that is nothing only if a token cannot be ended.
[[nodiscard]] std::optional<std::string> find_finish(const Grammar& grammar,
                                                     const ParserOptions& options,
                                                     const Cursor& cursor, const BeginParse& begin);

}  // namespace aubade::detail
