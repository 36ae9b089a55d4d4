// Repairs inside tokens: quotes, spellings and look-alike characters.
#include <gmock/gmock.h>

#include <map>

#include "support/parsing.hpp"
#include "support/random_edits.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

const Grammar& json() {
  static const Grammar grammar = shipped("json");
  return grammar;
}

const Grammar& lua() {
  static const Grammar grammar = shipped("lua");
  return grammar;
}

std::string repaired(const Grammar& grammar, std::string text) {
  return Parser(grammar).parse(std::move(text)).repaired();
}

/// The same with one strategy alone.
std::string repaired(const Grammar& grammar, std::string text, RecoveryStrategy strategy) {
  const ParserOptions options{.recovery = Recovery{.strategies = {std::move(strategy)}}};
  return Parser(grammar, options).parse(std::move(text)).repaired();
}

std::vector<std::string> messages(const Grammar& grammar, std::string text) {
  const Result result = Parser(grammar).parse(std::move(text));
  std::vector<std::string> found;
  for (const Diagnostic& diagnostic : result.diagnostics()) found.push_back(diagnostic.message);
  return found;
}

TEST(QuoteText, PutsQuotesRoundBareText) {
  EXPECT_EQ(repaired(json(), "{size: 1}"), R"({"size": 1})");
  EXPECT_EQ(repaired(json(), "{greeting: hello world}"), R"({"greeting": "hello world"})");
  EXPECT_EQ(repaired(json(), "[1, https://example.org/a, 2]"),
            R"([1, "https://example.org/a", 2])");
  EXPECT_EQ(repaired(json(), "[1, 2031-01-02]"), R"([1, "2031-01-02"])");
  EXPECT_THAT(messages(json(), "{size: 1}"), ElementsAre("missing quotes round 'size'"));
}

TEST(QuoteText, AddsAnOpeningQuoteWhereTheProseStarts) {
  EXPECT_EQ(repaired(json(), R"([1, red", "blue"])"), R"([1, "red", "blue"])");
  EXPECT_EQ(repaired(lua(), "print(Good morning, all\")\n"), "print(\"Good morning, all\")\n");
}

TEST(QuoteText, ChangesTheKindOfQuotesAndKeepsTheContent) {
  EXPECT_EQ(repaired(json(), "{'name': 'Ada'}", QuoteText{}), R"({"name": "Ada"})");
  EXPECT_EQ(repaired(json(), "[‘a’, `b`, “c—d”]"), R"(["a", "b", "c—d"])");
  EXPECT_EQ(repaired(json(), R"(['a "b" isn\'t c'])"), R"(["a \"b\" isn't c"])");
  EXPECT_EQ(repaired(json(), R"(["a', 2])"), R"(["a", 2])");
}

TEST(QuoteText, EscapesAsTheTerminalDoes) {
  EXPECT_EQ(repaired(json(), R"(["the "best" one"])"), R"(["the \"best\" one"])");
  const Grammar doubling = parse_grammar(R"(start: "say" TEXT
TEXT: /'([^']|'')*'/
%ignore " ")");
  EXPECT_EQ(repaired(doubling, "say \"it's\""), "say 'it''s'");
}

TEST(QuoteText, LeavesAMissingSeparatorAlone) {
  EXPECT_EQ(repaired(json(), R"(["a" "b"])"), R"(["a", "b"])");
  EXPECT_EQ(repaired(json(), "[1 2]"), "[1, 2]");
}

TEST(CloseToken, ClosesAStringThatRanOnToTheNext) {
  EXPECT_EQ(repaired(json(), R"({"a": "b, "c": 1})"), R"({"a": "b", "c": 1})");
}

TEST(CloseToken, LeavesNamesThatAreInUseOutsideTheString) {
  EXPECT_EQ(repaired(lua(), "n = 1\nf(\"total, n)\n"), "n = 1\nf(\"total\", n)\n");
  EXPECT_EQ(repaired(lua(), "n = 1\nf(\"hello, all)\n"), "n = 1\nf(\"hello, all\")\n");
}

TEST(CloseToken, ClosesTerminalsThatNeedBacktracking) {
  const Grammar grammar = parse_grammar(R"lark(start: (NAME "=" (TEXT | BLOCK))*
TEXT: /"(?!"").*?(?<!\\)"/
BLOCK: /<<(?P<tag>[A-Z]+)\n(?:.*\n)*?(?P=tag)(?![^\n])/
NAME: /[a-z]+/
%ignore /\s+/)lark");
  EXPECT_EQ(repaired(grammar, "a = \"bc\nd = \"e\"\n"), "a = \"bc\"\nd = \"e\"\n");
  EXPECT_EQ(repaired(grammar, "a = <<END\nx, y\nEDN\nb = \"c\""),
            "a = <<END\nx, y\nEND\nb = \"c\"");
}

TEST(CloseToken, MendsAMalformedTokenWithTheLeastChange) {
  EXPECT_EQ(repaired(json(), R"(["C:\users\n"])"), R"(["C:\\users\n"])");
  EXPECT_EQ(repaired(json(), "[\"a\tb\"]"), R"(["a\tb"])");
  EXPECT_EQ(repaired(json(), "[7.]"), "[7.0]");
  EXPECT_EQ(repaired(json(), "[.5]"), "[0.5]");
  EXPECT_EQ(repaired(json(), "[-.5]"), "[-0.5]");
  EXPECT_EQ(repaired(json(), "[7e]"), "[7e0]");
}

const Grammar& commands() {
  static const Grammar grammar = parse_grammar(R"(
start: "set" COLOR | "cmp" NAME OP NAME | "run" "--force" | SELECT NAME FROM NAME
COLOR: "red" | "green" | "blue"
OP: "<" | "<=" | "=="
SELECT: /SELECT\b/i
FROM: /from\b/i
NAME: /[a-z]+/i
%ignore " ")");
  return grammar;
}

TEST(Respell, FindsANearWordHoweverItsTerminalIsWritten) {
  EXPECT_EQ(repaired(commands(), "set gren"), "set green");
  EXPECT_EQ(repaired(commands(), "run --forc"), "run --force");
  EXPECT_EQ(repaired(json(), "[True, NULL]", Respell{}), "[true, null]");
  EXPECT_THAT(messages(commands(), "set gren"),
              ElementsAre("unknown word 'gren'; did you mean 'green'?"));
}

TEST(Respell, KeepsTheWritersLetterCase) {
  EXPECT_EQ(repaired(commands(), "select a form t"), "select a from t");
  EXPECT_EQ(repaired(commands(), "SELECT a FORM t"), "SELECT a FROM t");
  EXPECT_EQ(repaired(commands(), "Select a Form t"), "Select a From t");
}

TEST(Respell, FindsANearOperator) {
  EXPECT_EQ(repaired(commands(), "cmp a =< b"), "cmp a <= b");
  EXPECT_EQ(repaired(commands(), "cmp a = b"), "cmp a == b");
  EXPECT_EQ(repaired(lua(), "if a = = b then end"), "if a == b then end");
}

TEST(Respell, PartsTwoWordsThatWereRunTogether) {
  EXPECT_EQ(repaired(commands(), "select a fromtable"), "select a from table");
}

TEST(ErrorSite, ListsTheWordsOfATerminalIfTheyAreFew) {
  std::map<std::string, std::vector<std::string>> words;
  std::string sample;
  const auto list = [&](ErrorSite& site) {
    for (const Symbol terminal : site.grammar().terminals()) {
      words[std::string(terminal.name())].assign(site.words(terminal).begin(),
                                                 site.words(terminal).end());
    }
    sample = site.spelling(site.grammar().terminal("FROM"));
  };
  EXPECT_FALSE(Parser(commands(), {.recovery = Recovery{.strategies = {list}}}).parse("set").ok());
  EXPECT_THAT(words["COLOR"], testing::UnorderedElementsAre("red", "green", "blue"));
  EXPECT_THAT(words["SELECT"], ElementsAre("SELECT"));
  EXPECT_THAT(words["NAME"], IsEmpty());
  EXPECT_EQ(sample, "from");
}

TEST(ReplaceLookAlikes, NamesTheCharacterAndLosesNothing) {
  EXPECT_EQ(repaired(lua(), "if\u00a0a\u00a0then\u00a0b()\u00a0end\n", ReplaceLookAlikes{}),
            "if a then b() end\n");
  EXPECT_THAT(messages(lua(), "a =\u00a01"),
              ElementsAre("this is a no-break space (U+00A0), not a plain space"));
  EXPECT_EQ(repaired(lua(), "a = b – c"), "a = b - c");
  EXPECT_EQ(repaired(lua(), "f（）"), "f()");
  EXPECT_EQ(repaired(json(), "[\u200b1, −2, 3．5]", ReplaceLookAlikes{}), "[1, -2, 3.5]");
}

TEST(ReplaceLookAlikes, ARunIsOneError) {
  const std::string text = "a =\u00a0 \u2003\u200b1";
  EXPECT_THAT(messages(lua(), text), SizeIs(1));
  EXPECT_EQ(repaired(lua(), text), "a =   1");
}

TEST(LexicalRepairs, ADocumentGetsThoseOfAFreshParse) {
  const std::string supply = "{'a': “b”, c d: \"e, \"f\": [True, 2., .5,\u00a0\"g\\q\"],\n\"h\n}";
  for (unsigned seed = 0; seed < trials(12); ++seed)
    check_edits(json(), {}, supply + supply, supply, seed, 40);
}

}  // namespace
}  // namespace aubade::test
