// Random texts for patterns. Defined in sample.cpp.
#pragma once

#include <string>

#include "lexer/regex.hpp"

namespace aubade::detail {

/// A text that may match; assertions are left for the lexer to check.
[[nodiscard]] std::string spell_at_random(const Regex& regex, bool bytes, unsigned seed);

}  // namespace aubade::detail
