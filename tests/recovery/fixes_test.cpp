// How repairs are written into the text.
#include <gmock/gmock.h>

#include <aubade/encoding.hpp>
#include <random>

#include "recovery/edits.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;

constexpr std::string_view calls = R"lark(
start: (NAME "(" [value ("," value)*] ")")*
value: NAME | STRING
NAME: /[a-z]+/
STRING: /"[^"\n]*"/
%ignore /#[^\n]*/
%ignore /\s+/
)lark";

/// Its line breaks hold comments and blank lines, and its blocks may be nothing but line breaks.
constexpr std::string_view blocks = R"lark(
start: (_NL | statement)*
statement: "if" value ":" block ["else" ":" block] | (NAME "=" value | "pass") _NL
block: _NL _IN (_NL | statement)+ _OUT
value: NAME | NAME "(" [value ("," value)*] ")"
NAME: /[a-z]+/
COMMENT: /#[^\r\n]*/
_NL: (/\r?\n[\t ]*/ | COMMENT)+
%ignore /[\t ]+/
%ignore COMMENT
%declare _IN _OUT
%indent _NL _IN _OUT
)lark";

/// Each line break is a token, and the margin after it is ignored text.
constexpr std::string_view outline = R"lark(
start: _NL* statement*
statement: "if" value ":" block ["else" ":" block] | (NAME "=" value | "pass") _NL
block: _NL _IN statement+ _OUT
value: NAME | NAME "(" [value ("," value)*] ")"
NAME: /[a-z]+/
_NL: /\r?\n/
%word NAME
%ignore /[\t ]+/
%ignore /#[^\r\n]*/
%declare _IN _OUT
%indent _NL _IN _OUT
)lark";

constexpr std::string_view program = R"(a = b
if f(a, b):
    # why
    if c:
        d = g(a,
              h())

        pass  # no more
    else:
        e = a
    b = c
else:
    pass
c = d
)";

/// Parses with one repair only: the text between `[[` and `]]` gives way to these terminals.
Result repair(std::string_view grammar, std::string text, const std::vector<std::string>& names) {
  const std::size_t start = text.find("[[");
  const std::size_t end = text.erase(start, 2).find("]]");
  text.erase(end, 2);
  const auto strategy = [&](ErrorSite& site) {
    Repair only{{start, end}};
    for (const std::string& name : names) only.inserted.push_back({site.grammar().terminal(name)});
    EXPECT_TRUE(site.offer(only, 1)) << text;
  };
  return parse(grammar, text, {.recovery = Recovery{.strategies = {strategy}}});
}

std::string fixed(std::string_view grammar, std::string text,
                  const std::vector<std::string>& names = {}) {
  return repair(grammar, std::move(text), names).repaired();
}

std::vector<Edit> least(std::string_view old, std::string next) {
  return detail::least_edits(old, {0, old.size(), std::move(next)});
}

TEST(Fixes, ARemovedTokenLeavesNoBlankBehind) {
  EXPECT_EQ(fixed(calls, "f(a, [[)]] b)"), "f(a, b)");
  EXPECT_EQ(fixed(calls, "f(a [[b]])"), "f(a)");
  EXPECT_EQ(fixed(calls, "f([[,]] b)"), "f(b)");
  EXPECT_EQ(fixed(calls, "f(a) [[)]]\r\ng()"), "f(a)\r\ng()");
  EXPECT_EQ(fixed(calls, "f(a) [[)]]   # note"), "f(a)   # note");
  EXPECT_EQ(fixed(calls, "f(a)\n  [[)]] g()"), "f(a)\n  g()");
  EXPECT_EQ(fixed(calls, "f(a) [[)]]"), "f(a)");
}

TEST(Fixes, ALineThatLosesItsOnlyTokenGoes) {
  EXPECT_EQ(fixed(calls, "f(a)\r\n  [[)]]\r\ng()"), "f(a)\r\ng()");
  for (const std::string_view grammar : {blocks, outline}) {
    EXPECT_EQ(fixed(grammar, "a = b\n[[)]]\nc = d\n"), "a = b\nc = d\n");
    EXPECT_EQ(fixed(grammar, "if a:\n  b = c\n  [[)]]\n  pass\n"), "if a:\n  b = c\n  pass\n");
  }
}

TEST(Fixes, AMarkStandsCloseToItsNeighbour) {
  EXPECT_EQ(fixed(calls, "f(a [[(]] b)", {","}), "f(a, b)");
  EXPECT_EQ(fixed(blocks, "if a[[]]\n  pass\n", {":"}), "if a:\n  pass\n");
  EXPECT_EQ(fixed(blocks, "a = b [[,]] c = d\n", {"_NL"}), "a = b\nc = d\n");
}

TEST(Fixes, ATitleLeavesOutTheBlanksThatGoWithAToken) {
  const Diagnostic error = repair(calls, "f(a, [[)]] b)", {}).diagnostics().at(0);
  EXPECT_THAT(error.help, testing::StartsWith("remove ')'"));
  EXPECT_THAT(error.fixes, ElementsAre(Edit{5, 7, ""}));
}

TEST(Fixes, ALineGetsANewMarginAndKeepsTheCommentsBeforeIt) {
  EXPECT_EQ(fixed(blocks, "if a:\n[[]]b = c\n", {"_IN"}), "if a:\n    b = c\n");
  EXPECT_EQ(fixed(blocks, "if a:\n  pass\n  [[]]else:\n    pass\n", {"_OUT"}),
            "if a:\n  pass\nelse:\n    pass\n");
  EXPECT_EQ(fixed(blocks, "a = b[[  # why\r\n\r\n   ]]c = d\r\n", {"_NL"}),
            "a = b  # why\r\n\r\nc = d\r\n");
}

TEST(Fixes, ANewLineAmongTabsIsIndentedWithTabs) {
  EXPECT_EQ(fixed(blocks, "if a:\n\tb = c[[]] pass\n\tpass\n", {"_NL"}),
            "if a:\n\tb = c\n\tpass\n\tpass\n");
}

TEST(Fixes, ABlockThatIsOpenedHasSomethingInIt) {
  EXPECT_EQ(parse(blocks, "if a:\n", {.recovery = Recovery{.strategies = {}}}).repaired(),
            "if a:\n    pass\n");
}

TEST(Fixes, NoBlankIsAddedToFreeText) {
  const char* pages = R"(
start: _part*
_part: TEXT | "{{" NAME "}}" | "{%" "if" NAME "%}" _part* "{%" "endif" "%}"
TEXT: /([^{]|\{(?![{%]))+/
NAME: /[a-z]+/
%ignore /\s+/
)";
  EXPECT_EQ(fixed(pages, "{% if x %}yes[[]]", {"{%", "endif", "%}"}), "{% if x %}yes{% endif %}");
  EXPECT_EQ(fixed(pages, "{% if x %}{{y}}[[]]", {"{%", "endif", "%}"}),
            "{% if x %}{{y}}{% endif %}");

  const char* strings = R"(
start: "\"" (TEXT | "${" NAME "}")* "\""
TEXT: /[^"$]+/
NAME: /[a-z]+/
%ignore " "
)";
  EXPECT_EQ(fixed(strings, "\"x ${b}[[]]", {"\""}), "\"x ${b}\"");
  EXPECT_EQ(fixed(strings, "\"x ${b[[]]", {"}", "\""}), "\"x ${b}\"");
}

TEST(Fixes, AnEditHoldsOnlyWhatChanges) {
  EXPECT_THAT(least("\"name", "\"name\""), ElementsAre(Edit{5, 5, "\""}));
  EXPECT_THAT(least("'name'", "\"name\""), ElementsAre(Edit{0, 1, "\""}, Edit{5, 6, "\""}));
  EXPECT_THAT(least("“name”", "\"name\""), ElementsAre(Edit{0, 3, "\""}, Edit{7, 10, "\""}));
  EXPECT_THAT(least("name", "\"name\""), ElementsAre(Edit{0, 0, "\""}, Edit{4, 4, "\""}));
  EXPECT_THAT(least("whlie", "while"), ElementsAre(Edit{2, 4, "il"}));
  EXPECT_THAT(least("aéb", "aèb"), ElementsAre(Edit{1, 3, "è"}));
  EXPECT_THAT(least("é", "ĩ"), ElementsAre(Edit{0, 2, "ĩ"}));
  EXPECT_THAT(least("\r\n    ", "\n  "), ElementsAre(Edit{4, 6, ""}));
}

TEST(Fixes, TheLeastEditsMakeTheSameChange) {
  std::mt19937 random(1);
  const auto some_text = [&] {
    constexpr std::array characters{"a", "b", "'", "\"", "é", "ĩ", "è"};
    std::string text;
    for (auto length = random() % 5; length > 0; --length)
      text += characters[random() % characters.size()];
    return text;
  };
  for (unsigned trial = 0; trial < trials(20'000); ++trial) {
    const std::string old = some_text();
    const std::string next = some_text();
    const std::vector<Edit> edits = least(old, next);
    std::string text = old;
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
      text.replace(edit->start, edit->end - edit->start, edit->text);
      ASSERT_FALSE(decode(text).error) << old << " to " << next;
    }
    ASSERT_EQ(text, next) << old;
  }
}

/// Changes a token or a margin.
void damage(std::string& text, std::mt19937& random) {
  constexpr std::array pieces{"",  "",  " ", "\n", "\n  ", "\t", "    ", "if ", "else",
                              ":", "(", ")", ",",  "=",    "x",  "#",    "$"};
  std::size_t at = random() % text.size();
  if (random() % 3 == 0) at = text.rfind('\n', at) + 1;
  text.replace(at, random() % 4, pieces[random() % pieces.size()]);
}

TEST(Fixes, EveryRepairedTextParsesWithIndentationToo) {
  for (const auto& [grammar, as_lark] :
       {std::pair(blocks, false), {blocks, true}, {outline, false}}) {
    Parser parser(parse_grammar(grammar, {.lark_lalr = as_lark}));
    ASSERT_TRUE(parser.parse(std::string(program)).ok());
    for (unsigned seed = 0; seed < trials(1500); ++seed) {
      std::mt19937 random(seed);
      std::string text(program);
      for (unsigned mistakes = 0; mistakes <= seed % 4; ++mistakes) damage(text, random);
      if (seed % 7 == 0) text.resize(random() % text.size());
      const std::string repaired = parser.parse(text).repaired();
      ASSERT_TRUE(parser.parse(repaired).ok()) << seed << '\n' << text << "\n--\n" << repaired;
    }
  }
}

}  // namespace
}  // namespace aubade::test
