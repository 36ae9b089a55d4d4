// The whole engine against brute force, on random grammars and on the known traps.

#include <gmock/gmock.h>

#include "support/parsing.hpp"
#include "support/pitfalls.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

/// Whether each node is an alternative of its rule, and the tokens are the text.
bool is_derivation(const SmallGrammar& grammar, const Tree& tree) {
  bool valid = tree.root().name() == "ra";
  std::string spelled;
  walk(tree.root(), [&](Node node) {
    valid &= node.span().start == spelled.size();
    if (node.is_token()) {
      spelled += node.text();
      return;
    }
    std::string symbols;
    for (const Node child : node.children()) {
      symbols +=
          child.is_token() ? child.name()[0] : static_cast<char>(child.name()[1] - 'a' + 'A');
    }
    const auto rule = static_cast<std::size_t>(node.name()[1] - 'a');
    valid &= grammar.rules[rule].at(node.alternative()) == symbols;
  });
  return valid && spelled == tree.text();
}

void check(const SmallGrammar& grammar, const std::vector<std::string>& texts) {
  SCOPED_TRACE(grammar.lark());
  std::vector<Parser> parsers;
  for (const Grammar& tuned : in_every_tuning(parse_grammar(grammar.lark()))) {
    parsers.emplace_back(tuned, strict());
  }
  for (const std::string& text : texts) {
    const BruteForce oracle(grammar, text);
    std::optional<std::string> best;
    std::size_t viable = text.size();
    if (!oracle.accepts()) {
      for (viable = 0; viable < text.size() && oracle.is_viable(viable + 1);) ++viable;
    } else if (const auto trees = oracle.trees(50)) {
      best = trees->best_first.front();
    }
    for (Parser& parser : parsers) {
      const Result result = parser.parse(text);
      ASSERT_EQ(result.ok(), oracle.accepts()) << text;
      if (!result.ok()) {
        ASSERT_EQ(result.diagnostics().front().span.start, viable) << text;
        continue;
      }
      ASSERT_TRUE(is_derivation(grammar, result.tree())) << text << '\n' << result.tree();
      if (!best) best = sexpr(result.tree());
      ASSERT_EQ(sexpr(result.tree()), *best) << text;
    }
  }
}

TEST(RandomGrammars, EveryShortTextGetsTheVerdictAndTheTreeOfBruteForce) {
  const std::vector<std::string> texts = all_texts("ab", 4);
  for (unsigned seed = 0; seed < trials(2000) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    check(SmallGrammar::random(random, seed % 4 == 0), texts);
  }
}

TEST(RandomGrammars, SoDoTextsLongEnoughForLeoItemsAndLooseSets) {
  std::vector<std::string> texts;
  for (const char* unit : {"aa", "bb", "ab"}) {
    for (const char* end : {"", "a", "b"}) texts.push_back(repeated(unit, 10) + end);
  }
  for (unsigned seed = 0; seed < trials(300) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    check(SmallGrammar::random(random), texts);
  }
}

TEST(Pitfalls, EachGetsItsVerdictAndItsErrorOffset) {
  for (const Pitfall& pitfall : pitfalls()) {
    SCOPED_TRACE(pitfall.id);
    std::vector<Grammar> grammars = in_every_tuning(parse_grammar(pitfall.grammar));
    // The last two have no Leo items, and may take quadratic time.
    if (pitfall.tenth) grammars.erase(grammars.begin() + 2, grammars.end());
    for (const Grammar& grammar : grammars) {
      const Result result = Parser(grammar, strict()).parse(pitfall.text);
      ASSERT_EQ(result.ok(), pitfall.accept);
      if (pitfall.error_offset) {
        EXPECT_EQ(result.diagnostics().front().span.start, *pitfall.error_offset);
      }
    }
  }
}

TEST(Pitfalls, TheLargeOnesTakeLinearWork) {
  for (const Pitfall& pitfall : pitfalls()) {
    if (!pitfall.tenth) continue;
    Parser parser(parse_grammar(pitfall.grammar), strict());
    const Statistics small = parser.parse(*pitfall.tenth).statistics();
    const Statistics large = parser.parse(pitfall.text).statistics();
    EXPECT_LE(large.steps, 11 * small.steps) << pitfall.id;
    EXPECT_LE(large.chart_bytes, 11 * small.chart_bytes) << pitfall.id;
  }
}

TEST(LeoItems, AreWhatKeepsRightRecursionLinear) {
  const auto grammars = in_every_tuning(parse_grammar(R"(start: list "k" "!"
                                                         list: "k" list | "k")"));
  const std::string text = repeated("k", 1000) + "!";
  EXPECT_LT(Parser(grammars[0]).parse(text).statistics().steps, 30'000);
  EXPECT_GT(Parser(grammars[3]).parse(text).statistics().steps, 400'000);
}

}  // namespace
}  // namespace aubade::test
