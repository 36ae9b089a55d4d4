// Any text of a shipped grammar can be parsed, repaired and completed.
//
// Input: a shipped grammar, options, a check (0 parse, 1 complete), and the input of that check.
#include "fuzz/oracles.hpp"

namespace aubade::fuzz {

void run(Input input) {
  const Grammar& grammar = shipped_grammar(input.choice(shipped_grammar_count));
  const ParserOptions options = choose_options(input);
  const auto check = input.choice(2) == 0 ? check_parse : check_completion;
  check(grammar, options, input);
}

}  // namespace aubade::fuzz
