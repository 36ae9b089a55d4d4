// Makes a pattern take the longest text that it can.
#pragma once

#include <optional>
#include <string>

namespace aubade::detail {

/// A pattern whose first match is the longest match of `pattern` that is not empty. Most patterns
/// come back as they are, and so do all with a lazy repeat, a lookaround or the like, which say
/// for themselves where to stop. There is none if it would be too large. `pattern` must be valid.
[[nodiscard]] std::optional<std::string> longest_match_pattern(const std::string& pattern);

}  // namespace aubade::detail
