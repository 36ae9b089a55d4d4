// A parse with no chart, for as long as the next token leaves only one thing to do.
//
// Each set then has one way back, so the chart is just a stack, and a rule's node can be written as
// soon as it completes (as Elkhound does; McPeak 2002). That saves the tokens, the links and the
// pass that reads them. The steps are the chart's own. Their lookahead is approximate, so where a
// step has several actions, each is followed down the stack to see whether it can take the token.
//
// The lane gives up at a real choice, at an error, and at a token that needs more than the lexer.
// The text is then parsed with a chart, from its start.
//
// Invariant: if it finishes, the text has one tree, and it is the one that the chart would give.
// Tested against the chart in tests/parser/stack_lane_test.cpp.
#pragma once

#include <aubade/parser.hpp>
#include <optional>

#include "compiled/compiled_grammar.hpp"
#include "forest/node_writer.hpp"

namespace aubade::detail {

/// Whether tokens come from the lexer alone: no indentation, modes, hook or the like.
[[nodiscard]] bool suits_stack_lane(const CompiledGrammar& compiled, const ParserOptions& options);

/// Leaves the root waiting in `writer`, unless it gives up.
[[nodiscard]] std::optional<Statistics> run_stack_lane(const CompiledGrammar& compiled,
                                                       const Tables& tables,
                                                       const ParserOptions& options,
                                                       std::size_t start, std::string_view text,
                                                       NodeWriter& writer);

}  // namespace aubade::detail
