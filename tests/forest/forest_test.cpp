#include <gmock/gmock.h>

#include <aubade/builder.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <set>
#include <sstream>

#include "support/parsing.hpp"
#include "support/pitfalls.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

constexpr std::string_view sums = R"(e: e "+" e | "b")";

std::vector<std::string> all_trees(const Forest& forest) {
  std::vector<std::string> trees;
  for (const Reading& reading : forest.readings()) trees.push_back(sexpr(reading.tree()));
  return trees;
}

/// Every tree below a node, from the public walk alone.
std::vector<std::string> unpack(ForestNode node) {
  if (node.kind() == ForestNode::Kind::token) return {" \"" + std::string(node.text()) + '"'};
  const bool is_rule = node.kind() == ForestNode::Kind::rule;
  std::vector<std::string> trees;
  for (const Derivation& derivation : node.derivations()) {
    std::vector<std::string> partial{is_rule ? " (" + std::string(node.symbol().name()) : ""};
    for (const ForestNode child : derivation.children()) {
      const std::vector<std::string> endings = unpack(child);
      for (const std::string& before : std::exchange(partial, {})) {
        for (const std::string& ending : endings) partial.push_back(before + ending);
      }
    }
    for (const std::string& tree : partial) trees.push_back(tree + (is_rule ? ")" : ""));
  }
  return trees;
}

/// Calls `check(grammar, text, trees)` for the short sentences of random grammars.
void for_random_sentences(unsigned seeds, const auto& check) {
  for (unsigned seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const SmallGrammar small = SmallGrammar::random(random, seed % 2 == 0);
    const Grammar grammar = in_every_tuning(parse_grammar(small.lark()))[seed / 2 % 4];
    for (const std::string& text : all_texts("ab", 4)) {
      const BruteForce oracle(small, text);
      const auto trees = oracle.accepts() ? oracle.trees(60) : std::nullopt;
      if (!trees) continue;
      SCOPED_TRACE(small.lark() + text);
      check(grammar, text, *trees);
    }
  }
}

TEST(Forest, HoldsTheTreesOfBruteForceInItsOrder) {
  for_random_sentences(1500, [](const Grammar& grammar, const auto& text, const auto& expected) {
    const Result result = Parser(grammar).parse(text);
    const Forest& forest = result.forest();
    ASSERT_EQ(all_trees(forest), expected.best_first);
    std::vector<int> scores;
    for (const Reading& reading : forest.readings()) {
      scores.push_back(static_cast<int>(reading.score()));
    }
    ASSERT_EQ(scores, expected.scores);
    ASSERT_EQ(forest.count().to_string(),
              expected.infinite ? "infinite" : std::to_string(scores.size()));
    ASSERT_EQ(result.is_ambiguous(), expected.infinite || scores.size() > 1);
    ASSERT_EQ(forest.ambiguities().empty(), !result.is_ambiguous());

    std::multiset<std::string> walked;
    for (const std::string& tree : unpack(*forest.root())) walked.insert(tree.substr(1));
    ASSERT_EQ(walked, std::multiset(expected.best_first.begin(), expected.best_first.end()));
  });
}

TEST(Forest, CountsTheSameWithAndWithoutLeoItemsAndTheStepCache) {
  for (unsigned seed = 0; seed < trials(300); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).lark();
    const auto grammars = in_every_tuning(parse_grammar(lark));
    for (const std::string& text :
         {repeated("a", 20), repeated("ab", 10), repeated("b", 19) + "a"}) {
      std::set<std::string> counts;
      for (const Grammar& grammar : grammars) {
        counts.insert(Parser(grammar).parse(text).forest().count().to_string());
      }
      ASSERT_THAT(counts, SizeIs(1)) << lark << text;
    }
  }
}

TEST(Forest, CountsEveryPitfall) {
  for (const Pitfall& pitfall : pitfalls()) {
    if (!pitfall.trees) continue;
    const Result result = parse(pitfall.grammar, pitfall.text);
    EXPECT_EQ(result.forest().count().to_string(), *pitfall.trees) << pitfall.id;
    EXPECT_EQ(result.is_ambiguous(), *pitfall.trees != "1") << pitfall.id;
  }
}

TEST(Forest, CountsTheCatalanNumbersInCubicWork) {
  Parser parser(parse_grammar(sums));
  boost::multiprecision::cpp_int catalan = 1;
  for (std::size_t operands = 1; operands <= 200; ++operands) {
    if (operands <= 20 || operands == 200) {
      const Result result = parser.parse("b" + repeated("+b", operands - 1));
      ASSERT_EQ(result.forest().count().to_string(), catalan.str());
      EXPECT_LE(result.statistics().steps,
                operands * operands * operands / 6 + 9 * operands * operands);
    }
    catalan = catalan * (4 * operands - 2) / (operands + 1);
  }
}

TEST(Forest, OfABrokenTextIsEmpty) {
  const Forest forest = parse(sums, "b+").forest();
  EXPECT_EQ(forest.count().value(), 0);
  EXPECT_FALSE(forest.root());
  EXPECT_THAT(all_trees(forest), IsEmpty());
  EXPECT_THAT(forest.ambiguities(), IsEmpty());
}

TEST(Forest, HasOneTreeOncePrecedenceHasChosen) {
  const Result result = parse(std::string(sums) + "\n%left \"+\"", "b+b+b+b");
  EXPECT_FALSE(result.is_ambiguous());
  EXPECT_EQ(unpack(*result.forest().root()), std::vector{" " + sexpr(result.tree())});
}

TEST(Readings, AreFoundLazilyAmongAstronomicallyMany) {
  const Forest forest = parse(sums, "b" + repeated("+b", 50)).forest();
  EXPECT_EQ(forest.count().value(), std::nullopt);
  EXPECT_THAT(forest.readings().best(100), SizeIs(100));
}

TEST(Readings, FollowTheWeightsOfAlternatives) {
  const char* grammar = "start: a %weight -0.5 | b -> second %weight 1.25\na: \"x\"\nb: \"x\"";
  const Result result = parse(grammar, "x");
  EXPECT_EQ(result.tree().root().alias(), "second");
  EXPECT_EQ(result.forest().readings().at(0)->score(), 1.25);
  EXPECT_EQ(result.forest().readings().at(1)->score(), -0.5);

  GrammarBuilder g;
  const auto start = g.rule("start");
  start <<= alias("plain", "x") | weight(2, alias("heavy", "x"));
  EXPECT_EQ(Parser(g.build(start)).parse("x").tree().root().alias(), "heavy");
}

TEST(DefaultTree, ReadsLuaAsLuaDoes) {
  const Result result = Parser(shipped("lua")).parse("x = 1 a = b (c)() y = f(1):g()");
  EXPECT_FALSE(result.is_ambiguous());
  EXPECT_EQ(result.tree().root().child(0).child_count(), 3);
}

TEST(DefaultTree, GivesAnElseToTheNearestIf) {
  for (const char* grammar : {R"(s: "i" s ("e" s)? | "x")", R"(s: "i" s ["e" s] | "x")",
                              R"(s: "i" s | "i" s "e" s | "x")"}) {
    EXPECT_EQ(tree_of(grammar, "iixex"), R"((s "i" (s "i" (s "x") "e" (s "x"))))") << grammar;
  }
}

TEST(DefaultTree, TreatsListsAsFlat) {
  EXPECT_EQ(tree_of("start: w+ w*\nw: \"k\" | \"k\" \"k\"", "kkkkk"),
            R"((start (w "k" "k") (w "k" "k") (w "k")))");
}

TEST(Locks, KeepExactlyTheTreesWithThatRuleOnThatSpan) {
  for_random_sentences(300, [](const Grammar& grammar, const std::string& text, const auto&) {
    if (text.size() < 3) return;
    const Forest forest = Parser(grammar).parse(text).forest();
    for (const Span span : {Span{0, 2}, Span{1, 2}, Span{1, 3}}) {
      std::vector<std::string> expected;
      for (const Reading& reading : forest.readings()) {
        const Tree tree = reading.tree();
        bool has_it = false;
        walk(tree.root(), [&](Node node) {
          has_it |= node.span() == span && node.symbol() == grammar.rules().back();
        });
        if (has_it) expected.push_back(sexpr(tree));
      }
      ASSERT_EQ(all_trees(forest.lock(span, grammar.rules().back())), expected);
    }
  });
}

TEST(Locks, OnAWholeReadingLeaveOnlyThat) {
  for_random_sentences(200, [](const Grammar& grammar, const std::string& text, const auto& trees) {
    const Forest forest = Parser(grammar).parse(text).forest();
    const Forest locked = forest.lock(*forest.readings().at(trees.best_first.size() - 1));
    ASSERT_THAT(all_trees(locked), ElementsAre(trees.best_first.back()));
    ASSERT_EQ(locked.count().value(), 1);
  });
}

TEST(Locks, SettleTheReportedAmbiguitiesOneByOne) {
  const std::string text = "x = 1\na = b (c)()\ny = 2\nd = e (f)()";
  const Forest forest = parse(R"lark(start: block
      block: statement*
      statement: NAME "=" value | call
      value: NAME | "1" | "2" | call | "(" value ")"
      call: value "(" value? ")"
      NAME: /[a-z]/
      %ignore /\s/)lark",
                              text)
                            .forest();
  const auto found = forest.ambiguities();
  ASSERT_THAT(found, SizeIs(2));
  EXPECT_EQ(text.substr(found[0].span.start, found[0].span.size()), "a = b (c)()");
  EXPECT_EQ(found[1].position, (Position{4, 1}));

  const Forest settled = forest.lock(found[1].readings[1]).lock(found[0].readings[0]);
  EXPECT_EQ(forest.count().value(), 4);
  EXPECT_EQ(settled.count().value(), 1);
  EXPECT_THAT(settled.ambiguities(), IsEmpty());
  const Tree tree = settled.readings().begin()->tree();
  EXPECT_EQ(tree.root().child(0).children().back().text(), "(f)()");
  EXPECT_THROW(static_cast<void>(parse(sums, "b").forest().lock(found[0].readings[0])),
               std::invalid_argument);
}

TEST(Filter, VetoesDerivations) {
  const Forest left = parse(sums, "b+b+b+b").forest().filter([](const Derivation& derivation) {
    return derivation.children().back().span().size() == 1;
  });
  EXPECT_THAT(all_trees(left),
              ElementsAre(R"((e (e (e (e "b") "+" (e "b")) "+" (e "b")) "+" (e "b")))"));
}

TEST(Ambiguities, AreTheSmallestSpansAndPrintSideBySide) {
  const auto found = parse(sums, "b+b+b+b").forest().ambiguities();
  ASSERT_THAT(found, SizeIs(2));
  EXPECT_EQ(found[0].span, (Span{0, 5}));
  std::ostringstream out;
  out << found[1] << parse("s: s | \"é\"", "é").forest().ambiguities().at(0);
  EXPECT_EQ(out.str(), R"(1:3: e can be read in 2 ways here
  e         | e
    e "b+b" |   e "b"
    "+"     |   "+"
    e "b"   |   e "b+b"
1:1: s can be read in endlessly many ways here, as it can derive itself
  s
    "é"
)");
}

TEST(Forest, PrintsEachNodeOnce) {
  const Forest forest = parse("s: a | b\na: w\nb: w\nw: \"x\"", "x").forest();
  std::ostringstream list;
  print(list, forest);
  EXPECT_EQ(list.str(),
            "#0 s 0..1\n  = #1\n  = #2\n#1 a 0..1\n  = #3\n#2 b 0..1\n  = #3\n"
            "#3 w 0..1\n  = \"x\"\n");
  std::ostringstream dot;
  print(dot, forest, Format::dot);
  EXPECT_THAT(dot.str(), testing::HasSubstr("0 -> d0_1;\n  d0_1 -> 2;"));
}

TEST(Forest, EachNodeHasReadingsOfItsOwn) {
  const Result result = parse("s: e \";\"\n" + std::string(sums), "b+b+b;");
  const std::vector<ForestNode> children = result.forest().root()->derivations().at(0).children();
  ASSERT_THAT(children, SizeIs(2));
  std::vector<std::string> trees;
  for (const ForestNode child : children) {
    for (const Reading& reading : child.readings()) trees.push_back(sexpr(reading.tree()));
  }
  EXPECT_THAT(trees, ElementsAre(R"((e (e (e "b") "+" (e "b")) "+" (e "b")))",
                                 R"((e (e "b") "+" (e (e "b") "+" (e "b"))))", R"(";")"));
}

}  // namespace
}  // namespace aubade::test
