// `check` on random small grammars, against brute force.
#include <gmock/gmock.h>

#include <aubade/check.hpp>
#include <aubade/lark.hpp>

#include "support/small_grammar.hpp"

namespace aubade {
namespace {

bool is_ambiguous(const test::SmallGrammar& grammar, const std::string& text) {
  const test::BruteForce oracle(grammar, text);
  if (!oracle.accepts()) return false;
  const auto trees = oracle.trees(16);
  return !trees || trees->infinite || trees->best_first.size() > 1;
}

TEST(CheckOnRandomGrammars, KeepsToItsBudgetAndAgreesWithBruteForceAsFarAsItLooked) {
  constexpr std::size_t budget = 1000;
  constexpr std::size_t longest = 6;
  std::size_t ambiguous = 0;
  std::size_t tokens = 0;
  for (unsigned seed = 0; seed < 500; ++seed) {
    std::mt19937 random(seed);
    const auto small = test::SmallGrammar::random(random);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + small.lark());
    const Findings found = check(parse_grammar(small.lark()), {.budget = budget});
    // Each of the two searches finishes the sentence that it has begun.
    EXPECT_LE(found.searched.work, 3 * budget);

    const std::size_t bound =
        found.searched.is_whole_language ? longest : std::min(longest, found.searched.tokens);
    tokens += bound;
    const auto texts = test::all_texts("ab", bound);
    const auto shortest = std::ranges::find_if(
        texts, [&](const std::string& text) { return is_ambiguous(small, text); });
    ASSERT_EQ(found.ambiguous.has_value(), !found.ambiguities.empty());
    if (shortest != texts.end()) {
      ++ambiguous;
      ASSERT_TRUE(found.ambiguous) << *shortest;
      EXPECT_EQ(found.ambiguous->tree().text().size(), shortest->size());
      EXPECT_EQ(found.ambiguities.front().text.size(), shortest->size());
    }
    for (const AmbiguousSentence& sentence : found.ambiguities) {
      EXPECT_TRUE(sentence.text.size() > 12 || is_ambiguous(small, sentence.text)) << sentence.text;
      // With no groups in the grammar, only a cycle has a reading that cannot be shown.
      if (sentence.readings.size() == 2) {
        EXPECT_NE(sentence.readings[0], sentence.readings[1]);
      } else {
        EXPECT_THAT(found.diagnostics[sentence.diagnostic].note, testing::HasSubstr("cycle"));
      }
    }
  }
  EXPECT_GT(ambiguous, 100U);
  EXPECT_GT(tokens, 500U * 5);
}

}  // namespace
}  // namespace aubade
