// `LoadOptions::terminals_file`: a `.lark` file that says how to lex a grammar in another notation.
#pragma once

#include <aubade/lark.hpp>
#include <set>
#include <string>

#include "grammar/draft.hpp"

namespace aubade::detail::importing {

/// The names in a grammar, as it spells them.
struct GrammarNames {
  /// Those that the file may give a pattern.
  std::set<std::string> tokens{};
  /// Those that its directives may also speak of.
  std::set<std::string> rules{};
};

/// Writes the file, if there is one, into a draft that has no declarations yet. A name that differs
/// from just one of the grammar's in case, or in `_` for `-` and `.`, takes the grammar's spelling.
void read_terminals_file(Draft& draft, const GrammarNames& names, const LoadOptions& options);

}  // namespace aubade::detail::importing
