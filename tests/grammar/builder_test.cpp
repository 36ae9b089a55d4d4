#include <gmock/gmock.h>

#include <aubade/builder.hpp>
#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <string>

namespace aubade {
namespace {

using testing::ElementsAre;

bool accepts(const Grammar& grammar, const char* text) { return Parser{grammar}.parse(text).ok(); }

std::vector<std::string_view> names(std::span<const Symbol> symbols) {
  std::vector<std::string_view> result;
  for (const Symbol symbol : symbols) result.push_back(symbol.name());
  return result;
}

/// Each mistake as "line: message", with lines counted from `first_line`.
std::vector<std::string> mistakes(const GrammarBuilder& g, const Rule& start, int first_line) {
  std::vector<std::string> result;
  try {
    std::ignore = g.build(start);
  } catch (const GrammarError& error) {
    for (const Diagnostic& mistake : error.diagnostics()) {
      EXPECT_EQ(mistake.file, __FILE__);
      result.push_back(std::to_string(static_cast<int>(mistake.position.line) - first_line) + ": " +
                       mistake.message);
    }
  }
  return result;
}

TEST(Builder, OperatorsMakeACalculator) {
  GrammarBuilder g;
  auto number = g.token("NUMBER", "[0-9]+"), name = g.token("NAME", "[a-z]+");
  auto sum = g.rule("sum"), product = g.rule("product"), atom = g.rule("atom");
  sum <<= sum >> "+" >> product | product;
  product <<= product >> "*" >> atom | atom;
  atom <<= number | "(" >> sum >> ")" | name >> "(" >> -(sum % ",") >> ")";
  g.ignore("\\s+");
  const Grammar grammar = g.build(sum);

  EXPECT_THAT(names(grammar.terminals()),
              ElementsAre("NUMBER", "NAME", "+", "*", "(", ")", ",", "/\\s+/"));
  EXPECT_TRUE(accepts(grammar, "max(1, f()) * (3 + 4)"));
  EXPECT_FALSE(accepts(grammar, "max(1,)"));
}

TEST(Builder, CountsCaselessLiteralsAndComposedTerminalsMatchAsWritten) {
  GrammarBuilder g;
  auto digit = g.token("DIGIT", std::string("[0-9]"));
  auto code = g.token("CODE", "#" >> repeat(digit, 2));
  auto start = g.rule("start");
  start <<= caseless("go") >> repeat(code, 1, 2) >> maybe(pattern("!+")) | empty();
  start |= +literal(".");
  const Grammar grammar = g.build(start);

  for (const char* text : {"", "..", "Go#12", "GO#12#34!!"})
    EXPECT_TRUE(accepts(grammar, text)) << text;
  for (const char* text : {"go", "go#1", "go#12#34#56", "x"})
    EXPECT_FALSE(accepts(grammar, text)) << text;
}

TEST(Builder, ReservedWordsLevelsAndSeveralStartsReachTheGrammar) {
  GrammarBuilder g;
  auto e = g.rule("e").collapse(), other = g.rule("other");
  auto name = g.token("NAME", "[a-z]+"), minus = g.token("UMINUS");
  e <<= alias("less", label("left", e) >> "<" >> e) | prec(minus, "-" >> e) | name;
  other <<= "?";
  g.nonassoc({"<"});
  g.right({minus});
  g.reserve({literal("if") | "do"});
  const Grammar grammar = g.build({e, other});

  EXPECT_THAT(names(grammar.start_rules()), ElementsAre("e", "other"));
  EXPECT_TRUE(accepts(grammar, "-a<b"));
  EXPECT_FALSE(accepts(grammar, "a<b<c"));
  EXPECT_FALSE(accepts(grammar, "do"));
}

TEST(Builder, ALongChainOfAlternativesStaysFlat) {
  GrammarBuilder g;
  auto start = g.rule("start");
  Phrase words = "w";
  for (int index = 0; index < 1000; ++index) words |= literal(std::to_string(index));
  start <<= words;
  EXPECT_EQ(g.build(start).terminals().size(), 1001U);
}

TEST(Builder, EveryMistakeIsReportedAtItsLine) {
  GrammarBuilder g;
  GrammarBuilder other;
  const int line = __LINE__;
  auto start = g.rule("start");
  auto forgotten = g.rule("forgotten");
  start <<= forgotten >> other.rule("stranger");
  start <<= "again";
  start |= "x" >> alias("inner", "y");
  start |= repeat("x", 10'001);
  start |= prec("x", "z");
  g.token("start");
  Phrase deep = "deep";
  for (int level = 0; level < 100'000; ++level) deep = -std::move(deep);
  start |= deep;
  start |= "";

  EXPECT_THAT(mistakes(g, start, line),
              ElementsAre("2: rule 'forgotten' is never defined",
                          "3: 'stranger' belongs to another builder", "4: 'start' is defined twice",
                          "5: an alias must be on a whole alternative of rule 'start'",
                          "6: a repeat count cannot be above 10000", "7: 'x' has no precedence",
                          "8: 'start' is defined twice", "9: this nests more than 200 deep",
                          "12: a literal cannot be empty"));
}

TEST(Loading, AFileThatCannotBeReadGivesOnePlainLine) {
  const auto failure = [](const char* path) -> std::string {
    try {
      std::ignore = load_grammar(path);
    } catch (const GrammarError& error) {
      return error.what();
    }
    return "loaded";
  };
  EXPECT_EQ(failure("none.lark"),
            "none.lark: error: cannot read the grammar: No such file or directory\n");
  EXPECT_EQ(failure("."), ".: error: cannot read the grammar: Is a directory\n");
}

}  // namespace
}  // namespace aubade
