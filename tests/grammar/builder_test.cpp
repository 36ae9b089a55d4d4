#include <gmock/gmock.h>

#include <aubade/builder.hpp>
#include <aubade/convert.hpp>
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

/// `to_lark` writes all that a grammar says, so two that it writes alike are the same.
void expect_twins(const Grammar& built, std::string_view written) {
  EXPECT_EQ(to_lark(built), to_lark(parse_grammar(written)));
}

TEST(Builder, PrioritiesHintsAndLineEndsAreThoseOfTheNotation) {
  GrammarBuilder g;
  auto name = g.token("NAME", "[a-z]+").priority(2), line = g.token("_NL", "\\n");
  auto start = g.rule("start"), shift = g.rule("shift").priority(3).keep_tokens();
  Phrase body = literal("<");
  body >>= name;
  start <<= shift >> line;
  shift <<= body >> ">" | name >> ">>";
  g.yield({">>"});
  g.terminator(line, Termination::lazy);
  g.ascii_case();
  g.display(name, "a name");
  g.cost(name, 7);
  g.brackets("<", ">");
  expect_twins(g.build(start), R"(start: shift _NL
    !shift.3: "<" NAME ">" | NAME ">>"
    NAME.2: /[a-z]+/
    _NL: /\n/
    %yield ">>"
    %terminator _NL lazy
    %case ascii
    %display NAME "a name"
    %cost NAME 7
    %brackets "<" ">")");
}

TEST(Builder, ModesAndBytesAreThoseOfTheNotation) {
  GrammarBuilder g;
  g.token("OPEN", "<+").join_next().push_mode("inside");
  auto start = g.rule("start");
  start <<= +g.token("REST", "[a-z]*>").in_mode("inside").pop_mode();
  g.bytes();
  expect_twins(g.build(start), R"(start: REST+
    OPEN: /<+/
    REST: /[a-z]*>/
    %bytes
    %mode inside: REST
    %on OPEN: join, push inside
    %on REST: pop)");
}

TEST(Builder, IndentationIsThatOfTheNotation) {
  GrammarBuilder g;
  auto line = g.token("_NL", "\\n *"), in = g.token("_IN"), out = g.token("_OUT");
  auto start = g.rule("start");
  start <<= "a" >> line >> -(in >> +start >> out);
  g.indentation(line, in, out, {.tab_width = 4});
  expect_twins(g.build(start), R"(start: "a" _NL (_IN start+ _OUT)?
    _NL: /\n */
    %declare _IN _OUT
    %indent _NL _IN _OUT tab=4)");
  g.indentation(line, in, out);
  EXPECT_TRUE(accepts(g.build(start), "a\n a\n  a\n a\n"));
  EXPECT_FALSE(accepts(g.build(start), "a\n  a\n a\n"));
}

}  // namespace
}  // namespace aubade
