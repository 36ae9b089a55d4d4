#include <gmock/gmock.h>

#include <algorithm>
#include <aubade/check.hpp>
#include <aubade/generate.hpp>
#include <aubade/lark.hpp>
#include <set>
#include <sstream>

namespace aubade {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

Grammar shipped(const std::string& name) {
  return load_grammar(AUBADE_SOURCE_DIR "/grammars/" + name + ".lark");
}

TEST(Check, FindsNothingInJson) { EXPECT_TRUE(check(shipped("json")).diagnostics.empty()); }

TEST(Check, FindsTheDanglingElse) {
  const Findings found = check(parse_grammar(R"(start: "i" start ("e" start)? | "x")"));
  ASSERT_TRUE(found.ambiguous);
  EXPECT_EQ(found.ambiguous->tree().text(), "iixex");
}

TEST(Check, NamesEachKindOfFault) {
  std::vector<std::string> messages;
  const auto grammar = parse_grammar(
      "start: start | A | B\nlost: A\nA.2: PART+\nB: \"b\"\nPART: /[a-z]/\nIDLE: \"1\"\n");
  for (const auto& found : check(grammar).diagnostics) messages.push_back(found.message);
  EXPECT_THAT(messages, testing::IsSupersetOf(
                            {"no start rule reaches rule 'lost'", "terminal 'IDLE' is never used",
                             "rule 'start' can derive itself", "terminal 'B' is shadowed by 'A'"}));
  EXPECT_THAT(messages, testing::Not(testing::Contains("terminal 'PART' is never used")));
}

TEST(Check, ReportsEachDistinctAmbiguityOnceAndShortestFirst) {
  const Findings found = check(parse_grammar(R"(
start: "i" start ("e" start)? | "x" | "[" sum "]"
sum: sum "+" sum | "n"
)"));
  ASSERT_THAT(found.ambiguities, SizeIs(2));
  EXPECT_EQ(found.ambiguities[0].text, "iixex");
  EXPECT_EQ(found.ambiguities[1].text, "[n+n+n]");
  const Diagnostic& warning = found.diagnostics.at(found.ambiguities[1].diagnostic);
  EXPECT_EQ(warning.message, "rule 'sum' is ambiguous");
  EXPECT_EQ(warning.note, R"(alternative 1 matches "n+n+n" in two ways)");
  EXPECT_EQ(warning.help, R"("[n+n+n]" has 2 trees)");
}

TEST(Check, NeverWritesTwoReadingsAlike) {
  const auto readings = [](const char* grammar) {
    return check(parse_grammar(grammar)).ambiguities.at(0).readings;
  };
  EXPECT_THAT(readings("start: ONE | TWO\nONE: /[ab]/\nTWO: /[ac]/"),
              ElementsAre(R"((start ONE:"a"))", R"((start TWO:"a"))"));
  EXPECT_THAT(readings(R"(start: "a" "b"? | "a" "c"?)"),
              ElementsAre(R"((start/1 "a"))", R"((start/2 "a"))"));
  EXPECT_THAT(readings(R"(start: "a"* "a"*)"), ElementsAre(R"((start "a"))"));
}

TEST(Check, SaysHowFarItLooked) {
  const SearchExtent list = check(parse_grammar(R"(start: "a" ("," "a")*)")).searched;
  EXPECT_EQ(list.tokens, 64U);
  EXPECT_EQ(list.sentences, 32U);
  EXPECT_FALSE(list.is_whole_language);
  EXPECT_LT(list.work, 1000U);

  const SearchExtent finite = check(parse_grammar(R"(start: "a" "b"? "c"?)")).searched;
  EXPECT_TRUE(finite.is_whole_language);
  EXPECT_EQ(finite.sentences, 4U);
}

TEST(Check, FindsByNestingWhatIsTooLongToReachInOrder) {
  const Findings found = check(parse_grammar(R"(
start: digit~12 sum
sum: sum "+" sum | digit
digit: "0" | "1" | "2" | "3"
)"),
                               {.budget = 500});
  EXPECT_EQ(found.searched.tokens, 12U);
  EXPECT_THAT(found.ambiguities, SizeIs(1));
}

TEST(Check, ShowsTerminalsWithNoPatternByName) {
  const Findings found = check(parse_grammar("start: start \"+\" start | NUM\n%declare NUM"));
  ASSERT_THAT(found.ambiguities, SizeIs(1));
  EXPECT_EQ(found.ambiguities[0].text, "NUM + NUM + NUM");
}

TEST(Check, ShowsAKeywordThatSplitsAWord) {
  const Findings found =
      check(parse_grammar("start: NAME (\"or\" NAME)*\nNAME: /[a-z]+/\n%ignore \" \""));
  ASSERT_THAT(found.diagnostics, SizeIs(1));
  EXPECT_THAT(found.diagnostics[0].help, HasSubstr("%word NAME"));
}

TEST(Generate, WritesTheNamesOfTerminalsWithNoPattern) {
  const Grammar grammar = parse_grammar("start: ID \"=\" NUM\n%declare ID NUM");
  EXPECT_THAT(generate(grammar, {.count = 1}), ElementsAre("ID = NUM"));
}

TEST(Generate, WritesPrintableAsciiUnlessAskedForTheFullRange) {
  const Grammar grammar =
      parse_grammar(R"(start: /[^\w\s"]/ /(?:[\u0080-\U0010FFFF]|=)[\u0100-\u0200]*/)");
  const auto is_ascii = [](const std::string& text) {
    return std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; });
  };
  EXPECT_TRUE(std::ranges::all_of(generate(grammar, {.count = 100}), is_ascii));
  EXPECT_FALSE(std::ranges::all_of(generate(grammar, {.full_range = true}), is_ascii));
}

TEST(Generate, WritesAVisibleCharacterWhereAPatternAllowsNoAscii) {
  const Grammar grammar = parse_grammar(R"(start: /[\U00010000-\U0010FFFF]/)");
  EXPECT_THAT(generate(grammar), testing::Each("😀"));
}

TEST(Generate, SentencesParseAndUseEveryRule) {
  for (const char* name : {"json", "lua", "sql"}) {
    const Grammar grammar = shipped(name);
    Parser parser{grammar};
    std::set<std::string> seen;
    for (const std::string& sentence : generate(grammar, {.count = 400})) {
      const Result result = parser.parse(sentence);
      EXPECT_TRUE(result.ok()) << sentence;
      walk(result.tree().root(), [&](Node node) { seen.emplace(node.name()); });
    }
    for (const Symbol rule : grammar.rules()) EXPECT_THAT(seen, testing::Contains(rule.name()));
  }
}

TEST(Generate, KeepsToTheSeedAndTheSize) {
  const Grammar grammar = parse_grammar(R"g(start: "(" start+ ")" | "a" "b")g");
  EXPECT_EQ(generate(grammar), generate(grammar));
  EXPECT_NE(generate(grammar), generate(grammar, {.seed = 1}));
  for (const auto& text : generate(grammar, {.count = 50, .size = 8})) EXPECT_LE(text.size(), 8U);
  EXPECT_THROW((void)generate(grammar, {.size = 1}), std::invalid_argument);
}

TEST(NormalForm, HasAVariantForEachWayToLeaveOutWhatIsEmpty) {
  const auto shown = [](Format format) {
    std::ostringstream out;
    print_normal_form(out, parse_grammar("start: a \"y\"\na: \"x\" |"), format);
    return out.str();
  };
  EXPECT_THAT(shown(Format::outline),
              testing::AllOf(HasSubstr("  start -> a \"y\"\n"), HasSubstr("  start -> \"y\"\n"),
                             HasSubstr("\na\n  a -> \"x\"\n  (can be empty)\n")));
  EXPECT_THAT(
      shown(Format::dot),
      HasSubstr(
          R"dot("a" [label="a" + "\l" + "a -> \"x\"" + "\l" + "(can be empty)" + "\l"];)dot"));
}

}  // namespace
}  // namespace aubade
