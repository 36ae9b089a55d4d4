// Any text of a shipped grammar can be edited.
//
// Input: a shipped grammar, options, and the input of `check_edits`.
#include "fuzz/oracles.hpp"

namespace aubade::fuzz {

void run(Input input) {
  const Grammar& grammar = shipped_grammar(input.choice(shipped_grammar_count));
  const ParserOptions options = choose_options(input);
  check_edits(grammar, options, input);
}

}  // namespace aubade::fuzz
