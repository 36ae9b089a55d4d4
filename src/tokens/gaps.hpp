// The text between two tokens. Gaps are not stored: they are read again when someone asks.
//
// A piece was skipped because an ignored terminal won it, and a winner still wins with fewer
// rivals. So with only those terminals competing, a gap falls into the same pieces as it did in its
// context. Only the dynamic lexer may have taken shorter matches, which are then searched for.
#pragma once

#include <aubade/token.hpp>
#include <string_view>
#include <vector>

#include "compiled/compiled_grammar.hpp"

namespace aubade::detail {

/// What may lie in a gap besides ignored text and the line breaks that end nothing.
enum class Dropped { nothing, any_token };

/// The pieces of a gap, which together spell it.
[[nodiscard]] std::vector<Token> read_gap(const CompiledGrammar& compiled, Dropped dropped,
                                          std::string_view text, Span gap);

}  // namespace aubade::detail
