#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "grammar/describe.hpp"
#include "notation/lark/library.hpp"
#include "notation/lark/loader.hpp"

namespace aubade::detail {
namespace {

using lark::read_definition;
using testing::ElementsAre;

std::string rules_of(std::string_view text, const LoadOptions& options = {}) {
  return describe(read_definition(text, options));
}

TerminalDefinition terminal_t(const std::string& definitions) {
  return read_definition("start: T\n" + definitions).terminals.front();
}

std::vector<std::string> terminals_of(std::string_view text) {
  std::vector<std::string> names;
  for (const auto& terminal : read_definition(text).terminals) names.push_back(terminal.name);
  return names;
}

TEST(Lark, EveryOperatorIsRead) {
  EXPECT_EQ(rules_of("?start.-2: A? A* A+ A~3 A ~ 2..5 [A] (A | A A) -> many |\n%declare A"),
            "?start.-2: (A~0..1 A~0.. A~1.. A~3..3 A~2..5 [A] (A | (A A))) -> many | ()\n");
}

TEST(Lark, ADefinitionContinuesOverCommentsWithAnyLineEnding) {
  for (const char* end : {"\n", "\r\n", "\r"}) {
    EXPECT_EQ(
        rules_of(fmt::format(
            "\xef\xbb\xbf// a{0}start: \"#\" \\ {0} b # c{0}{0}  // d{0}  | b{0}b: \"//\"", end)),
        "start: ('#' b) | b\nb: '//'\n");
  }
}

TEST(Lark, ShapingDropsUnlabelledStringsAndUnderscoredTerminals) {
  EXPECT_EQ(rules_of(R"(start: "a" _B C /d/ "e".."f" op=("+" | x="-") all
                        !all: "a" _B
                        %declare _B C)"),
            "start: ('a' '_B' C /d/ /[e-f]/ (op=+ | x=-) all)\nall: (a _B)\n");
}

TEST(Lark, AnAnonymousTerminalTakesTheNameOfAnEqualOne) {
  EXPECT_EQ(rules_of("start: \"+\" /[0-9]/ \"+\"i /\\+/\nPLUS: \"+\"\n%import common.DIGIT"),
            "start: ('PLUS' DIGIT '+' /\\+/)\n");
}

TEST(Lark, ALiteralMayBeSpelledLikeAName) {
  EXPECT_THAT(terminals_of("start: \"start\" \"A\" A\nA: \"b\""), ElementsAre("start", "A", "A"));
}

TEST(Lark, TerminalsComeInOrderOfFirstMentionAndUnusedOnesGo) {
  EXPECT_THAT(terminals_of(R"(Z: "z"
                              %ignore " "
                              start: B "c" A Z
                              A: PART
                              B: "b" PART
                              PART: /p/
                              unused: "u"
                              %reserved "goto")"),
              ElementsAre("Z", " ", "B", "c", "A", "goto"));
}

TEST(Lark, StringEscapesAreDecodedAndUnknownOnesKeepTheirBackslash) {
  EXPECT_EQ(terminal_t(R"(T: "\n\t\r\f\"\\\xe9\u6f22\U0001F600\d\\n")").literal,
            "\n\t\r\f\"\\é漢😀\\d\\n");
}

TEST(Lark, ATerminalIsComposedWidestFirstWithFlagsScoped) {
  EXPECT_EQ(terminal_t("T: \"a\" | \"abc\"i | D+\nD: \"0\"..\"9\"").pattern,
            "(?:(?:[0-9])+|(?i:abc)|a)");
  EXPECT_EQ(terminal_t(R"(T: /a|b/ ["c"] /./si~2..3 "\\".."]")").pattern,
            R"((?:a|b)(?:c)?(?:(?is:.)){2,3}[\\-\]])");
  EXPECT_EQ(terminal_t("T: /a\n b # why/x").pattern, "(?x:a\n b # why\n)");
}

TEST(Lark, ABracketedChoiceInATerminalIsOrderedAsAUnit) {
  EXPECT_EQ(terminal_t(R"(T: "aa" | ("a" | "bbb"))").pattern, "(?:(?:bbb|a)|aa)");
}

TEST(Lark, ImportsHaveThreeSpellingsAndMayRepeat) {
  EXPECT_THAT(terminals_of(R"(%import common.INT
                              %import common.CNAME -> NAME
                              %import common (WORD, INT)
                              %import unicode.WS
                              start: INT NAME WORD WS)"),
              ElementsAre("INT", "NAME", "WORD", "WS"));
}

TEST(Lark, EveryLibraryTerminalCanBePartOfAnother) {
  for (const auto& terminal : lark::library) {
    EXPECT_THAT(
        terminal_t(fmt::format("T: \"a\" {1}\n%import {0}.{1}", terminal.module, terminal.name))
            .pattern,
        testing::HasSubstr(std::string(terminal.pattern)));
  }
}

TEST(Lark, LaterLevelsBindTighterAndAMarkerIsNoTerminal) {
  const Definition definition =
      read_definition(R"(e: e "-" e | "-" e %prec NEG -> neg | e "^" e -> pow %prec "-" | "1"
                                                   %nonassoc "-"
                                                   %left NEG
                                                   %right "^"
                                                   %lexer basic)");
  EXPECT_EQ(describe(definition), "e: (e '-' e) | ('-' e) %2 -> neg | (e '^' e) %1 -> pow | '1'\n");
  ASSERT_EQ(definition.terminals.size(), 3U);
  const Precedence power = definition.terminals.at(1).precedence.value();
  EXPECT_EQ(power.level, 3U);
  EXPECT_EQ(power.associativity, Associativity::right);
  EXPECT_EQ(definition.lexer, LexerMode::basic);
}

TEST(Lark, TheStartIsTheRuleCalledStartOrTheFirstOrThoseAskedFor) {
  EXPECT_EQ(rules_of("a:\nstart:"), "start: ()\n");
  EXPECT_EQ(rules_of("a:\nb:"), "a: ()\n");
  EXPECT_THAT(read_definition("a:\nb:\nc:", {.start = {"c", "b"}}).starts,
              ElementsAre(RuleId{1}, RuleId{0}));
}

TEST(Lark, ARepeatedAlternativeIsDropped) {
  EXPECT_EQ(rules_of(R"(start: "a" | "a" | "a" -> b | "x" ("c" | "c"))"),
            "start: 'a' | 'a' -> b | ('x' ('c'))\n");
}

TEST(Lark, ChainsOfRulesAndOfTerminalsNeedNoStack) {
  constexpr std::size_t length = 20'000;
  std::string text;
  for (std::size_t link = 0; link < length; ++link) {
    text += fmt::format("r{0}: r{1}\nT{0}: T{1}\n", link, link + 1);
  }
  const Definition definition =
      read_definition(text + fmt::format("r{0}: T0\nT{0}: \"k\"", length));
  EXPECT_EQ(definition.rules.size(), length + 1);
  EXPECT_EQ(definition.terminals.front().literal, "k");
}

TEST(Lark, AnyDamagedGrammarLoadsOrHasErrorsWithinItsText) {
  const std::string sound = R"(?e.1: l=e ("+" | /-/i) e %prec P -> f | [N~1..2] 'q';
N: "\x30".."9"+ \
  | W
%import common (WS, WORD)
%import common.CR -> W
%left P "+"
%ignore WS)";
  std::mt19937 random(7);
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = sound;
    for (int edit = 0; edit < 3; ++edit) {
      const std::string piece = sound.substr(random() % sound.size(), 2);
      text.replace(random() % text.size(), static_cast<std::size_t>(trial % 8), piece);
    }
    text.resize(text.size() - random() % text.size());
    try {
      EXPECT_FALSE(read_definition(text).starts.empty()) << text;
    } catch (const GrammarError& error) {
      for (const Diagnostic& mistake : error.diagnostics()) {
        ASSERT_LE(mistake.span.start, mistake.span.end) << text;
        ASSERT_LE(mistake.span.end, text.size()) << text;
      }
    }
  }
}

}  // namespace
}  // namespace aubade::detail
