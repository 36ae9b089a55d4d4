// Shaping, visitors, typed evaluation, and the two examples that use them.
#include <gmock/gmock.h>

#include <aubade/evaluator.hpp>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Ast ast_of(const std::string& rules, std::string text) {
  return Ast(parse(rules + "\nA: \"a\"\nB: \"b\"\n_C: \"c\"\n", std::move(text)).tree());
}

std::string shaped(const std::string& rules, std::string text, Format format = Format::sexpr) {
  return to_string(ast_of(rules, std::move(text)), format);
}

TEST(Shaping, LiteralsAndUnderscoredTerminalsGoUnlessTheRuleKeepsAll) {
  EXPECT_EQ(shaped(R"(start: A "b" _C /d/)", "abcd"), R"((start "a" "d"))");
  EXPECT_EQ(shaped(R"(!start: A "b" _C)", "abc"), R"((start "a" "b" "c"))");
}

TEST(Shaping, ARuleCollapsesAfterSplicingUnlessItHasAnAlias) {
  const std::string rules = "?start: _x | _C B -> named\n_x: A+ _C";
  EXPECT_EQ(shaped(rules, "ac"), R"("a")");
  EXPECT_EQ(shaped(rules, "aac"), R"((start "a" "a"))");
  EXPECT_EQ(shaped(rules, "cb"), R"((named "b"))");
}

TEST(Shaping, AnUnmatchedOptionLeavesANullForEachKeptSymbol) {
  EXPECT_EQ(shaped("start: [A [B] _C | B] A", "a"), R"((start null null "a"))");
  EXPECT_EQ(shaped("start: [A [B] _C | B] A", "aca"), R"((start "a" null "a"))");
  EXPECT_EQ(shaped("start: _C [A+ _x] B?\n_x: B", "c"), "(start)");
  EXPECT_EQ(shaped("start: (_C [A])+", "ccac"), R"((start null "a" null))");
  EXPECT_EQ(shaped("start: _C [A~2..3]", "c"), "(start null null null)");
  EXPECT_EQ(shaped("?start: _C [A]", "c"), "null");
}

TEST(Shaping, EveryFormatShowsNullsAndAliases) {
  const std::string rules = "start: _C [A] -> named";
  EXPECT_EQ(shaped(rules, "c", Format::outline), "named\n  null\n");
  EXPECT_EQ(shaped(rules, "c", Format::json),
            R"({"rule":"named","start":0,"end":1,"children":[null]})");
  EXPECT_THAT(shaped(rules, "c", Format::dot), HasSubstr("1 [label=\"null\", shape=plaintext]"));
}

TEST(Shaping, ALabelPassesToWhatStandsInItsPlace) {
  const Ast ast = ast_of("start: one=x rest=_y [A]\n?x: _C A\n_y: B B", "cabb");
  EXPECT_EQ(ast.root().child("one").value().text(), "a");
  EXPECT_EQ(ast.root().children("rest").size(), 2);
  EXPECT_EQ(ast.root().children("B").size(), 2);
  EXPECT_EQ(ast.root().child(3).span(), (Span{4, 4}));
  EXPECT_THROW((void)ast.root().child(4), std::out_of_range);
}

TEST(Shaping, ASplicedListOfAMillionItemsIsFlat) {
  const Ast ast = ast_of("start: _list\n_list: _list A | A", std::string(1'000'000, 'a'));
  EXPECT_EQ(ast.root().children().size(), 1'000'000);
}

class Actions : public ::testing::Test {
 protected:
  Tree tree(std::string text) { return Parser(grammar).parse(std::move(text)).tree(); }

  template <class T = int>
  std::string error(std::string text) {
    try {
      evaluator.evaluate<T>(tree(std::move(text)));
    } catch (const EvaluationError& problem) {
      const Diagnostic& found = problem.diagnostic();
      return std::to_string(found.position.column) + ": " + found.message;
    }
    return "no error";
  }

  Grammar grammar = parse_grammar(R"lark(
?start: N | "-" start | "(" start "," [start] ")" -> pair | "[" start* "]" -> list
N: /[0-9]/
)lark");
  Evaluator evaluator{grammar};
};

TEST_F(Actions, AVisitorRunsInTextOrder) {
  std::string log;
  Visitor{grammar}
      .enter("start", [&](AstNode node) { log += node.name(); })
      .leave("pair", [&](AstNode) { log += '.'; })
      .token("N", [&](AstNode node) { log += node.text(); })
      .visit(tree("[1(2,)3]"));
  EXPECT_EQ(log, "list1pair2.3");
}

TEST_F(Actions, UnknownNamesAndForeignTreesAreRefused) {
  EXPECT_THAT([&] { Visitor{grammar}.enter("piar", [](AstNode) {}); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("did you mean 'pair'?")));
  EXPECT_THROW(evaluator.on("start", 4, [] {}), std::invalid_argument);
  EXPECT_THROW(evaluator.evaluate(parse(R"(start: "a")", "a").tree()), std::invalid_argument);
}

TEST_F(Actions, ValuesAndActionsMayBeMoveOnly) {
  using Number = std::unique_ptr<int>;
  evaluator.on("N", [](const std::string& text) { return std::make_unique<int>(std::stoi(text)); })
      .on("pair", [fallback = std::make_unique<int>(7)](
                      Number a, std::optional<Number> b) { return *a * (b ? **b : *fallback); })
      .on("list", [](std::vector<int> all) { return all; });
  EXPECT_EQ(evaluator.evaluate<std::vector<int>>(tree("[(2,3)(2,)]")), (std::vector{6, 14}));
}

TEST_F(Actions, ANumberedActionStopsCollapsingAtAnyDepth) {
  evaluator.on("start", 0, [](std::string_view) { return 0; })
      .on("start", 1, [](int depth) { return depth + 1; })
      .on("start", [] { return -1; });
  EXPECT_EQ(evaluator.evaluate<int>(tree(std::string(200'000, '-') + "1")), 200'000);
}

TEST_F(Actions, AnActionThatDoesNotFitIsNamedWithItsPlaceAndTypes) {
  EXPECT_EQ(error("-(1,2)"),
            "2: there is no action for 'pair' in rule 'start', which has 2 children here");
  evaluator.on("pair", [](int a) { return a; });
  EXPECT_EQ(error("(1,2)"),
            "1: the action for 'pair' in rule 'start' takes 1 child, but this node has 2");
  evaluator.on("pair", [](std::string_view, int b) { return b; });
  EXPECT_EQ(error("(1,2)"),
            "4: child 2 of 'pair' in rule 'start' must be int, but is std::string_view");
  EXPECT_EQ(error("(1,)"), "4: child 2 of 'pair' in rule 'start' must be int, but is a null");
  EXPECT_THAT(error<std::vector<std::unique_ptr<std::string>>>("1"),
              HasSubstr("must be std::vector<std::unique_ptr<std::string>>, but"));
}

TEST_F(Actions, SkippedTokensAreKeptAndNeedAnAction) {
  const std::string broken = "1,,,,,,,,,,,,";
  EXPECT_THAT(error(broken), HasSubstr("syntax error"));
  std::string skipped;
  evaluator.on("start", [](AstNode, const std::vector<AstNode>&) {})
      .on("ERROR", [&](const std::vector<std::string_view>& tokens) {
        for (const std::string_view token : tokens) skipped += token;
      });
  evaluator.evaluate(tree(broken));
  EXPECT_THAT(skipped, HasSubstr(",,,"));
}

TEST(Evaluation, APartOfATreeCanBeEvaluatedAlone) {
  const Grammar grammar = parse_grammar("start: sum \";\" sum\n?sum: N | sum \"+\" N\nN: /[0-9]/");
  const Ast ast(Parser(grammar).parse("1+2+3;4").tree());
  Evaluator value(grammar);
  value.on("N", [](const std::string& digit) { return std::stoi(digit); })
      .on("sum", [](int a, int b) { return a + b; });
  EXPECT_EQ(value.evaluate<int>(ast.root().child(0)), 6);
  EXPECT_EQ(value.evaluate<int>(ast.root().child(1)), 4);
  value.on("sum", 0, [](int a) { return -a; });
  EXPECT_THROW(value.evaluate<int>(ast.root().child(1)), std::invalid_argument);
}

}  // namespace
}  // namespace aubade::test
