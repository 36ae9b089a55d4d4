// Repairs that change several places, and how repairs are ranked.
#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <aubade/model.hpp>
#include <random>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::SizeIs;

constexpr const char* script = R"g(
start: (_NL | stmt)*
?stmt: expr _NL | NAME "=" expr _NL | "if" expr ":" block ("else" ":" block)?
block: _NL _INDENT stmt+ _DEDENT
?expr: atom | expr "+" atom | expr ">" atom | expr "*" atom
?atom: NAME | INT | STRING | atom "(" [expr ("," expr)*] ")" | "[" [expr ("," expr)*] "]"
     | "{" [pair ("," pair)*] "}"
pair: expr ":" expr
NAME: /[a-z]+/
INT: /[0-9]+/
STRING: /"[^"]*"/
_NL: /(\r?\n[\t ]*(#[^\n]*)?)+/
%reserved "if" "else"
%ignore /[ \t]+/
%declare _INDENT _DEDENT
%indent _NL _INDENT _DEDENT
)g";

/// The repaired text, which must take one diagnostic.
std::string mended(const std::string& text, const std::string& grammar = script) {
  const Result result = parse(grammar, text);
  EXPECT_THAT(result.diagnostics(), SizeIs(1)) << text;
  return result.repaired();
}

TEST(BalanceBrackets, PutsAPairRoundTheRestOfALine) {
  EXPECT_EQ(mended("show \"a\" + b, c\nd = 1\n"), "show(\"a\" + b, c)\nd = 1\n");
  EXPECT_EQ(mended("in a, b", "start: \"in\" \"(\" /[a-z]/ (\",\" /[a-z]/)* \")\"\n%ignore \" \""),
            "in (a, b)");
}

TEST(BalanceBrackets, KeepsTheEnclosedTokensInTheTree) {
  EXPECT_EQ(sexpr(parse("start: \"f\" \"(\" \"a\" \"b\" \"c\" \"d\" \")\"", "fabcd").tree()),
            R"t((start "f" (MISSING "(") "a" "b" "c" "d" (MISSING ")")))t");
}

TEST(BalanceBrackets, ChangesBothBracketsOfAPair) {
  EXPECT_EQ(mended("a = [b: 1, c: 2, d: 3]\n"), "a = {b: 1, c: 2, d: 3}\n");
}

TEST(BalanceBrackets, ClosesAtTheEndOfAnEarlierLine) {
  EXPECT_EQ(mended("a = f(g([1, 2\nb = 3\n"), "a = f(g([1, 2]))\nb = 3\n");
}

TEST(BalanceBrackets, OpensAtTheStartOfALongPhrase) {
  const char* grammar =
      "start: \"x\" \"[\" (\"a\" \",\")* \"]\" | \"x\" (\"a\" \",\")* \"!\" \"!\"";
  const std::string items = repeated("a,", 20);
  EXPECT_EQ(mended("x" + items + "]", grammar), "x[" + items + "]");
}

TEST(BalanceBrackets, ChangesASeparatorThatIsWrongTwice) {
  const char* grammar =
      "start: \"(\" list \";\" list \";\" list \")\"\nlist: (\"a\" (\",\" \"a\")*)?";
  EXPECT_EQ(mended("(a,a,a)", grammar), "(a;a;a)");
}

TEST(ShiftBlock, IndentsTheLinesUpToABlankOne) {
  EXPECT_EQ(mended("if a:\nb = 1\nif c:\n  d\n\ne = 2\n"),
            "if a:\n  b = 1\n  if c:\n    d\n\ne = 2\n");
}

TEST(ShiftBlock, UnindentsABlockAndLeavesStringsAlone) {
  EXPECT_EQ(mended("a\n  b = \"x\n  y\"\n  # note\n  c\nd\n"), "a\nb = \"x\n  y\"\n# note\nc\nd\n");
}

TEST(ShiftBlock, KeepsToTabsAndLeavesNoMarkInTheTree) {
  const Result result = parse(script, "if a:\n\tif b:\n\tc\n");
  EXPECT_EQ(result.repaired(), "if a:\n\tif b:\n\t\tc\n");
  walk(result.tree().root(), [](Node node) { EXPECT_FALSE(node.is_error() || node.is_missing()); });
}

TEST(DeleteMarks, TakesARunOrTwoEqualRunsAsOneMistake) {
  EXPECT_EQ(mended(">>> a = 1\n"), "a = 1\n");
  EXPECT_EQ(mended("a = **f(b)**\n"), "a = f(b)\n");
  EXPECT_EQ(Parser(shipped("json")).parse("[1, 2, ...]").repaired(), "[1, 2]");
}

TEST(Ranking, AnUnfinishedTextLosesNothing) {
  const char* grammar = "start: test (\"and\" test)*\ntest: /[a-z]/ \"=\" /[0-9]/\n%ignore \" \"";
  EXPECT_THAT(mended("a = 1 and", grammar), testing::StartsWith("a = 1 and "));
}

TEST(Ranking, TheIndentationDecidesWhereAnotherErrorHidesTheDifference) {
  const std::string before = "function f()\n  if a then\n    g()\n  ";
  const std::string after = "\n  h()\n  k()\n  x = ) 1\nend\n";
  const Result result = Parser(shipped("lua")).parse(before + "=" + after);
  EXPECT_THAT(result.diagnostics(), SizeIs(2));
  EXPECT_THAT(result.repaired(), testing::StartsWith(before + "end"));
}

TEST(Ranking, AModelChoosesAmongRepairsThatTheTextCannotTellApart) {
  const Grammar grammar = parse_grammar("start: \"a\" (\"+\" | \"-\" | \"*\") \"b\" \"c\" \"d\"");
  for (const std::string usual : {"a-bcd", "a*bcd"}) {
    ModelLearner learner(grammar);
    for (int i = 0; i < 5; ++i) learner.add(Parser(grammar).parse(usual).tree());
    EXPECT_EQ(Parser(grammar, {.model = learner.model()}).parse("abcd").repaired(), usual);
  }
}

TEST(Strategies, AnIllFormedPairOrShiftIsRefused) {
  std::vector<bool> kept;
  const auto strategy = [&](ErrorSite& site) {
    const Insertion open{site.grammar().terminal("(")};
    const Insertion close{site.grammar().terminal(")")};
    kept.push_back(site.offer({.span = {0, 1}, .indentation = 4}));
    for (const Span span : {Span{0, 0}, Span{9, 9}, Span{1, 1}, Span{2, 2}}) {
      kept.push_back(
          site.offer({.span = {0, 0}, .inserted = {open}, .second = Replacement{span, {close}}}));
    }
  };
  const ParserOptions options{.recovery = Recovery{.strategies = {strategy}}};
  EXPECT_EQ(parse("start: \"(\" \"ab\" \")\"", "ab", options).repaired(), "(ab)");
  EXPECT_THAT(kept, testing::ElementsAre(false, false, false, false, true));
}

TEST(Pairs, ADocumentMakesAndDropsThemAsAFreshParseDoes) {
  const Grammar grammar = parse_grammar(script);
  const std::vector<std::string> pieces{"",  " ", "  ", "\n",     "(",  ")",      "[",
                                        "}", ":", "a",  "show a", "**", "if a:\n"};
  const std::string clean =
      "if a:\n  show(b, [1, 2])\n  if c:\n    d = {e: 1, f: 2}\n    g\n  h\nelse:\n  i\n";
  std::size_t compound = 0;
  for (unsigned seed = 0; seed < trials(60); ++seed) {
    std::mt19937 random(seed);
    std::string text = repeated(clean, seed % 6 == 0 ? 60 : 2);
    Document document(grammar, text);
    for (int step = 0; step < 10; ++step) {
      const std::size_t start = random() % (text.size() - 3);
      const Edit edit{start, start + random() % 3, pieces[random() % pieces.size()]};
      text.replace(edit.start, edit.end - edit.start, edit.text);
      document.edit(edit);
      const Result fresh = Parser(grammar).parse(text);
      ASSERT_EQ(document.result().diagnostics(), fresh.diagnostics()) << text;
      ASSERT_EQ(to_string(document.result().tree(), Format::json),
                to_string(fresh.tree(), Format::json))
          << text;
      ASSERT_TRUE(Parser(grammar).parse(fresh.repaired()).ok()) << text;
      for (const Diagnostic& each : fresh.diagnostics())
        compound += each.fixes.size() > 1 ? 1U : 0U;
    }
  }
  EXPECT_GT(compound, trials(60));
}

}  // namespace
}  // namespace aubade::test
