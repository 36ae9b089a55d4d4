// Makes one grammar of a file and those that it names by `tokenVocab` and `import`, and settles the
// target code in it.
#pragma once

#include "notation/antlr/syntax.hpp"

namespace aubade::detail::antlr {

/// In the result, every lexer rule says whether it is caseless, and `predicate` elements are gone:
/// a true one is an empty sequence, and a false one a choice among nothing.
[[nodiscard]] File link_files(std::string_view text, const LoadOptions& options, Report& report);

}  // namespace aubade::detail::antlr
