// Puts a syntax error into words.
#pragma once

#include "parser/language.hpp"

namespace aubade::detail {

/// `found` is empty at the end of the text.
[[nodiscard]] Diagnostic syntax_error(const Language& language, const Text& text, Span found,
                                      const TerminalSet& expected);

}  // namespace aubade::detail
