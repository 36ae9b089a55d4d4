// The features of docs/lexing.md work with recovery, completion and documents.
//
// Input: one of the grammars in `lexing/`, in the order of their names; options; a check (0 parse,
// 1 complete, 2 edit), and the input of that check.
#include <array>
#include <aubade/lark.hpp>
#include <set>
#include <vector>

#include "fuzz/oracles.hpp"

namespace aubade::fuzz {
namespace {

std::vector<Grammar> load_grammars() {
  const std::filesystem::directory_iterator folder(AUBADE_SOURCE_DIR "/tests/fuzz/lexing");
  std::vector<Grammar> grammars;
  for (const auto& path : std::set<std::filesystem::path>(begin(folder), end(folder)))
    grammars.push_back(load_grammar(path, {.limits = {.backtracking = 10'000}}));
  return grammars;
}

}  // namespace

void run(Input input) {
  static const std::vector<Grammar> grammars = load_grammars();
  const Grammar& grammar = grammars[input.choice(grammars.size())];
  const ParserOptions options = choose_options(input);
  constexpr std::array checks{&check_parse, &check_completion, &check_edits};
  const auto check = checks[input.choice(checks.size())];
  try {
    check(grammar, options, input);
  } catch (const std::invalid_argument& refusal) {
    require(std::string_view(refusal.what()).starts_with("the dynamic lexer does not support"),
            "only the dynamic lexer refuses a feature", refusal.what());
  }
}

}  // namespace aubade::fuzz
