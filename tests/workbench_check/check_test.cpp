#include <gmock/gmock.h>

#include <aubade/check.hpp>
#include <aubade/generate.hpp>
#include <aubade/lark.hpp>
#include <set>

namespace aubade {
namespace {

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

}  // namespace
}  // namespace aubade
