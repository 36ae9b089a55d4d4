// `LoadOptions::token_rules`: rules that are read as one token each, in any notation.
#pragma once

#include <aubade/lark.hpp>
#include <vector>

#include "grammar/draft.hpp"

namespace aubade::detail {

/// Puts a terminal of the same name in the place of each such rule, and drops the rules that were
/// only its parts. Throws `GrammarError` if one cannot be a token.
void read_rules_as_tokens(Draft& draft, std::vector<Term>& starts, const LoadOptions& options);

}  // namespace aubade::detail
