// Documents against fresh parses.
#pragma once

#include <aubade/parser.hpp>
#include <string>

namespace aubade::test {

/// All that a result says.
[[nodiscard]] std::string printed(const Result& result);

/// Makes random edits, one at a time or in batches, with pieces of `supply` as new text, and
/// sometimes undoes them. After each, compares with a fresh parse.
void check_edits(const Grammar& grammar, const ParserOptions& options, const std::string& start,
                 const std::string& supply, unsigned seed, int count);

}  // namespace aubade::test
