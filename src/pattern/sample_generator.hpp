// Texts that may match a pattern. Its assertions are left for the lexer to check.
#pragma once

#include <string>

#include "pattern/regex.hpp"

namespace aubade::detail {

/// Attempt 0 is the shortest and plainest, and later ones stray ever further from it.
[[nodiscard]] std::string sample_text(const Regex& regex, bool bytes, unsigned attempt);
[[nodiscard]] std::string random_sample_text(const Regex& regex, bool bytes, unsigned seed);

}  // namespace aubade::detail
