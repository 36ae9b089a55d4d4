// The stack lane against the chart.
#include <gmock/gmock.h>

#include <aubade/ast.hpp>
#include <aubade/generate.hpp>
#include <random>

#include "compiled/compiled_grammar.hpp"
#include "parser/stack_lane.hpp"
#include "support/access.hpp"
#include "support/parsing.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

Grammar with_chart_alone(const Grammar& grammar) {
  return detail::compile(detail::Access::compiled(grammar)->definition, {.use_stack_lane = false});
}

bool takes_the_lane(const Grammar& grammar, std::string_view text) {
  const detail::Budget budget({}, text.size());
  detail::Buffer<std::uint32_t> words;
  detail::NodeWriter writer(words);
  const detail::CompiledGrammar& compiled = *detail::Access::compiled(grammar);
  return run_stack_lane(compiled, *compiled.tables.current(), {}, 0, text, writer).has_value();
}

/// Whether the lane read the text. Either way, its result must be the chart's.
bool compare(Parser& lane, Parser& chart, const std::string& text) {
  const Result ours = lane.parse(text);
  const Result theirs = chart.parse(text);
  EXPECT_EQ(to_string(ours.tree(), Format::json), to_string(theirs.tree(), Format::json)) << text;
  EXPECT_EQ(to_string(Ast(ours.tree()), Format::json), to_string(Ast(theirs.tree()), Format::json))
      << text;
  EXPECT_EQ(ours.is_ambiguous(), theirs.is_ambiguous()) << text;
  EXPECT_EQ(ours.statistics().tokens, theirs.statistics().tokens) << text;
  return takes_the_lane(lane.grammar(), text);
}

std::string random_expression(std::mt19937& random, int depth) {
  const std::vector<std::string> atoms{"\"a\"", "\"b\"", "C", "p", "q", "_r", "x=C", "y=p"};
  if (depth == 0) return atoms[random() % atoms.size()];
  std::string inner = random_expression(random, depth - 1);
  switch (random() % 8) {
    case 0: return "[" + inner + "]";
    case 1: return "(" + inner + ")?";
    case 2: return "(" + inner + ")*";
    case 3: return "(" + inner + " | " + random_expression(random, 0) + ")";
    case 4: return inner;
    default: return inner + " " + random_expression(random, depth - 1);
  }
}

TEST(StackLane, GivesTheChartsTreesOnRandomGrammars) {
  const std::vector<std::string> texts = all_texts("abc", 4);
  unsigned taken = 0;
  for (unsigned seed = 0; seed < trials(400) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    std::string lark = "C: \"c\"\n";
    for (const auto& [rule, depth] : {std::pair("start", 3), {"p", 1}, {"?q", 2}, {"_r", 1}})
      lark += std::string(rule) + ": " + random_expression(random, depth) + "\n";
    SCOPED_TRACE(lark);
    std::optional<Grammar> grammar;
    try {
      grammar = parse_grammar(lark);
    } catch (const GrammarError&) {
      continue;
    }
    Parser lane(*grammar, strict());
    Parser chart(with_chart_alone(*grammar), strict());
    for (const std::string& text : texts) taken += compare(lane, chart, text) ? 1U : 0U;
  }
  EXPECT_GT(taken, trials(200));
}

TEST(StackLane, ReadsSentencesOfTheShippedGrammars) {
  for (const char* name : {"lua", "json", "sql", "expression"}) {
    const Grammar grammar = shipped(name);
    Parser lane(grammar);
    Parser chart(with_chart_alone(grammar));
    std::size_t taken = 0;
    const std::vector<std::string> sentences = generate(grammar, {.count = trials(100)});
    for (const std::string& text : sentences) taken += compare(lane, chart, text) ? 1U : 0U;
    EXPECT_GT(taken, sentences.size() / 2) << name;
  }
}

TEST(StackLane, LeavesAUnitRuleOpenUntilItIsKnown) {
  const Grammar grammar =
      parse_grammar("start: one \".\" \"a\" | other \".\" \"b\"\none: \"x\"\nother: \"x\"");
  const Result result = Parser(grammar).parse("x.b");
  EXPECT_TRUE(takes_the_lane(grammar, "x.b"));
  EXPECT_EQ(sexpr(result.tree()), R"((start (other "x") "." "b"))");
}

TEST(StackLane, ReadsALeftRecursiveStartRule) {
  EXPECT_TRUE(takes_the_lane(parse_grammar(R"(start: start "+" "1" | "1")"), "1+1+1"));
}

TEST(StackLane, ItsResultHasAForestAfterTheParserIsGone) {
  const Result result = Parser(shipped("json")).parse("[1, 2]");
  EXPECT_TRUE(takes_the_lane(shipped("json"), "[1, 2]"));
  EXPECT_EQ(sexpr(result.forest().readings().begin()->tree()), sexpr(result.tree()));
}

}  // namespace
}  // namespace aubade::test
