// Grammars written for other tools, which docs/importing.md describes.
// `load_grammar` reads the same notations from files named `.y`, `.yy`, `.abnf` and `.g4`.
#pragma once

#include <aubade/lark.hpp>
#include <string_view>

namespace aubade {

/// Reads the rules and precedence of a yacc or bison grammar, and skips its code. A named token has
/// no pattern unless its alias spells it: give it one by `LoadOptions::terminals_file`, or feed it
/// to a `PushParser`. The default start is `%start`, or else the first rule. Throws `GrammarError`.
[[nodiscard]] Grammar parse_yacc(std::string_view text, const LoadOptions& options = {});

/// Reads ABNF (RFC 5234 and RFC 7405), with its core rules. Numeric values are code points. The
/// default start is the first rule. Rules that it lacks are borrowed from the `.abnf` files in
/// `LoadOptions::import_paths`. Throws `GrammarError`.
[[nodiscard]] Grammar parse_abnf(std::string_view text, const LoadOptions& options = {});

/// Reads an ANTLR 4 grammar, with ANTLR's meaning. The grammars that it names are found beside
/// `LoadOptions::name`, or in `import_paths`. The default start is the first rule that ends in
/// `EOF` and that no other uses, or else the first rule. Throws `GrammarError`.
[[nodiscard]] Grammar parse_antlr(std::string_view text, const LoadOptions& options = {});

}  // namespace aubade
