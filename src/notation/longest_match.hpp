// Makes a pattern take the longest text that it can.
#pragma once

#include <aubade/limits.hpp>
#include <string>

namespace aubade::detail {

struct LongestMatch {
  std::string pattern;
  /// If not, the exact one would be too large. This one may stop short, but only where the longest
  /// match is followed by a character that occurs in the pattern.
  bool is_exact = true;
};

/// A pattern whose first match is the longest match of `pattern` that is not empty. Most patterns
/// come back as they are, and so do all with a lazy repeat, a lookaround or the like, which say
/// for themselves where to stop. `pattern` must be valid, and match some text that is not empty.
[[nodiscard]] LongestMatch longest_match_pattern(const std::string& pattern,
                                                 const GrammarLimits& limits);

}  // namespace aubade::detail
