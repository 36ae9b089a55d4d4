#include <gmock/gmock.h>

#include <set>

#include "support/parsing.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using Scored = std::multiset<std::pair<double, std::string>>;

/// The trees of each path from `point` on, one path at a time.
void parse_each_path(Parser& parser, const std::vector<Arc>& arcs, std::size_t point,
                     const std::string& text, double weight, Scored& found) {
  if (point == arcs.back().to) {
    for (const Reading& reading : parser.parse(text).forest().readings()) {
      found.emplace(weight + reading.score(), sexpr(reading.tree()));
    }
  }
  for (const Arc& arc : arcs) {
    if (arc.from != point) continue;
    parse_each_path(parser, arcs, arc.to, text + arc.word, weight + arc.weight, found);
  }
}

TEST(Lattice, HasTheTreesOfAllItsPathsInOrderOfScore) {
  for (unsigned seed = 0; seed < trials(400); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random, true).lark();
    std::vector<Arc> arcs;
    for (const std::size_t from : {0U, 0U, 1U, 1U, 2U, 2U}) {
      arcs.push_back({from, std::min<std::size_t>(3, from + 1 + random() % 2),
                      random() % 2 == 0 ? "a" : "b", static_cast<double>(random() % 8) / 4});
    }
    Parser parser(parse_grammar(lark));
    const Result result = parser.parse(arcs);
    if (result.forest().readings().at(200)) continue;

    Scored expected;
    parse_each_path(parser, arcs, 0, "", 0, expected);
    ASSERT_EQ(result.ok(), !expected.empty()) << lark;
    Scored found;
    for (const Reading& reading : result.forest().readings()) {
      ASSERT_TRUE(found.empty() || reading.score() <= found.begin()->first) << lark;
      found.emplace(reading.score(), sexpr(reading.tree()));
    }
    ASSERT_EQ(found, expected) << lark;
  }
}

TEST(Lattice, APauseCountsWithItsWeight) {
  Parser parser(parse_grammar(R"(start: "go" "on"?)"));
  const Result result = parser.parse(
      std::vector<Arc>{{0, 1, "", -1}, {1, 2, "go", -1}, {2, 3, "on", -4}, {2, 3, "", -2}});
  EXPECT_EQ(result.tree().text(), "go");
  EXPECT_EQ(result.forest().readings().at(0)->score(), -4);
  EXPECT_EQ(result.forest().readings().at(1)->score(), -6);
  EXPECT_EQ(result.forest().root()->derivations().size(), 2);
}

TEST(Lattice, WithNoGoodPathReportsOneThatGotFurthest) {
  Parser parser(parse_grammar(R"(start: "go" "on" "now")"));
  const Result result =
      parser.parse(std::vector<Arc>{{0, 1, "no"}, {0, 1, "go"}, {1, 2, "on"}, {2, 3, "cow"}});
  EXPECT_EQ(result.diagnostics().at(0).message, "unexpected 'cow'; expected 'now'");
  EXPECT_EQ(result.tree().text(), "go on cow");
  EXPECT_FALSE(parser.parse(std::vector<Arc>{}).ok());
  EXPECT_THROW(static_cast<void>(parser.parse(std::vector<Arc>{{1, 1, "go"}})),
               std::invalid_argument);
}

TEST(DynamicLexer, FollowsMatchesOfEveryLength) {
  const std::string grammar = "start: (\"a\" | \"ab\" | \"bc\" | \"c\")+\n%ignore \" \"\n";
  const Result result = parse(grammar + "%lexer dynamic", " abc  abc ");
  EXPECT_EQ(result.forest().count().value(), 4);
  EXPECT_EQ(sexpr(result.tree()), R"((start "ab" "c" "ab" "c"))");
  EXPECT_FALSE(parse(grammar, "abc").is_ambiguous());
}

TEST(DynamicLexer, TakesPrioritiesAsWeightsAndHonoursReservedWords) {
  const std::string grammar =
      "start: \"if\" NAME | WORD\nNAME: /[a-z]+/\nWORD.2: /[a-z]+/\n%lexer dynamic\n";
  EXPECT_EQ(tree_of(grammar, "iffy"), R"((start "iffy"))");
  EXPECT_EQ(parse(grammar, "iffy").forest().count().value(), 2);
  EXPECT_TRUE(parse(grammar, "if").ok());
  EXPECT_FALSE(parse(grammar + "%reserved \"if\"", "if").ok());
}

TEST(DynamicLexer, ReportsTheFurthestPlaceItReached) {
  const Result result =
      parse("start: \"a\" \"bc\" \"d\" | \"ab\" \"x\"\n%lexer dynamic", "abcx", strict());
  EXPECT_EQ(result.diagnostics().at(0).span.start, 3);
  EXPECT_THAT(result.diagnostics()[0].expected, ElementsAre("d"));
}

TEST(DynamicLexer, AgreesWithTheOtherModesWhereTokensCannotOverlap) {
  for (unsigned seed = 0; seed < trials(200); ++seed) {
    std::mt19937 random(seed);
    const Grammar grammar = parse_grammar(SmallGrammar::random(random).lark() + "%ignore \" \"");
    for (const std::string& text : all_texts("ab ", 3)) {
      const Result plain = Parser(grammar).parse(text);
      const Result dynamic = Parser(grammar, {.lexer = LexerMode::dynamic}).parse(text);
      ASSERT_EQ(dynamic.ok(), plain.ok());
      ASSERT_EQ(dynamic.forest().count().to_string(), plain.forest().count().to_string());
      ASSERT_TRUE(!plain.ok() || sexpr(dynamic.tree()) == sexpr(plain.tree()));
    }
  }
}

}  // namespace
}  // namespace aubade::test
