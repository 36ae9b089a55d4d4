#include <gmock/gmock.h>

#include <aubade/formatter.hpp>
#include <aubade/generate.hpp>
#include <random>

#include "query/shipped_queries.hpp"
#include "support/parsing.hpp"
#include "support/small_stack.hpp"

namespace aubade::test {
namespace {

struct Style {
  explicit Style(const TreeQuery& rules) : parser(rules.grammar()), formatter(rules) {}
  explicit Style(const std::string& name) : Style(shipped_query(shipped(name), name + ".format")) {}
  Style(std::string_view grammar, const std::string& rules)
      : Style(TreeQuery(parse_grammar(grammar), rules)) {}

  std::string operator()(const std::string& text, const FormatterOptions& options = {}) {
    return formatter.format(parser, text, options);
  }

  Parser parser;
  Formatter formatter;
};

constexpr std::string_view lists = R"lark(
start: list
list: "(" (WORD | list)* ")"
WORD: /[^\s()#]+/
%ignore /\s+/
%ignore /#[^\n]*/
)lark";

TEST(Formatting, AGroupBreaksOnlyIfItDoesNotFitWithWhatFollowsIt) {
  Style json("json");
  const std::string text = R"({"a":[1,2],"b":{},"c":[[],[30,40]]})";
  EXPECT_EQ(json(text), "{ \"a\": [1, 2], \"b\": {}, \"c\": [[], [30, 40]] }\n");
  EXPECT_EQ(json(text, {.width = 14}),
            "{\n  \"a\": [1, 2],\n  \"b\": {},\n  \"c\": [\n    [],\n    [30, 40]\n  ]\n}\n");
  EXPECT_THAT(json(text, {.width = 13}), testing::HasSubstr("\"a\": [\n    1,\n    2\n  ],"));
  EXPECT_EQ(json("[1,2]\r\n", {.width = 3, .tabs = true}), "[\r\n\t1,\r\n\t2\r\n]\r\n");
  EXPECT_EQ(json("[\"漢字\"]", {.width = 7}), "[\n  \"漢字\"\n]\n");
  EXPECT_THROW(json("1", {.indent_width = 0}), std::invalid_argument);
}

TEST(Formatting, BlocksAreIndentedAndCommentsKeepTheirLines) {
  EXPECT_EQ(Style("lua")("-- top\n\n\nlocal function f(a,b)--why\nif a then return- -b else x={1,\n"
                         "-- two\n2}\n\n\ng'y'\n-- last\nend end   f(function()end)"),
            R"(-- top

local function f(a, b) --why
  if a then
    return - -b
  else
    x = {
      1,
      -- two
      2
    }

    g 'y'
    -- last
  end
end
f(function() end)
)");
}

TEST(Formatting, ACommentAloneInABlockIsIndented) {
  EXPECT_EQ(Style("lua")("if a then\n-- b\nelse t={\n-- c\n} end"),
            "if a then\n  -- b\nelse\n  t = {\n    -- c\n  }\nend\n");
}

TEST(Formatting, IndentationTokensAndTightRulesNeedNoRules) {
  EXPECT_EQ(Style("tasks")("task  a needs b,c :\n\tif x==1:  # why\n\t\t run \"a  ${ b+c }\"\n\n"
                           "\t\t # inner\n# outer\nv=[ 1,2 ]\n"),
            "task a needs b, c:\n  if x == 1: # why\n    run \"a  ${b + c}\"\n\n"
            "    # inner\n# outer\nv = [1, 2]\n");
}

TEST(Formatting, UnderIndentationEmptyLinesAreMergedUnlessTheyAreNodes) {
  EXPECT_EQ(Style("tasks")("\n\na=1\n\n\n\nb=2\n\n\n"), "a = 1\n\nb = 2\n");
  Style counted(
      "start: line*\nline: A? _NL\nA: /a/\n_NL: /\\n/\n%declare _IN _OUT\n%indent _NL _IN _OUT",
      "");
  EXPECT_EQ(counted("a\n\n\n\na\n"), "a\n\n\n\na\n");
}

TEST(Formatting, WithNoRulesOnlyTheSpacesThatMatterStay) {
  EXPECT_EQ(Style(lists, "")(" ( a\n\n b ( c ) ) "), "(a b(c))\n");
  EXPECT_EQ(Style("start: \"a\"*", "")("aa"), "aa");
  EXPECT_EQ(Style("start: \"a\"*", "")(""), "");
}

TEST(Formatting, EachCaptureDoesWhatTheManualSays) {
  const std::string spaced = "[(WORD) (list)] @prepend_space (list \"(\" @append_antispace)";
  EXPECT_EQ(Style(lists, spaced)("( a(b))"), "(a (b))\n");
  EXPECT_EQ(Style(lists, spaced + "(list (list) @leaf)")("(  a (  b\n))"), "(a (  b\n))\n");
  EXPECT_EQ(Style(lists, "(WORD) @prepend_input_softline @indent")("(a  b\n\n\nc)"),
            "( a b\n  c)\n");
  const std::string soft = "(list (list (WORD) @prepend_empty_softline))";
  EXPECT_EQ(Style(lists, soft)("((a) long (b))", {.width = 10}), "((a)long(\nb))\n");
  EXPECT_EQ(Style(lists, soft + "(start) @group")("((a) long (b))", {.width = 10}),
            "((\na)long(\nb))\n");
}

TEST(Formatting, BrokenTextIsLeftAlone) { EXPECT_EQ(Style("json")("[1,   2"), "[1,   2"); }

TEST(Formatting, RulesThatWouldChangeTheTextAreRefusedWithThePlace) {
  EXPECT_THAT([] { Style("start: A A\nA: \"a\"", "(start . (A) @append_space)")("aa"); },
              testing::ThrowsMessage<FormatterError>(
                  testing::HasSubstr("1:2: error: the rules' layout would not parse")));
  EXPECT_THAT(
      [] {
        Style("start: (line NL?)*\nline: A+\nA: \"a\"\nNL: /\\n/\n%prefer shift",
              "(A) @append_hardline")("aa");
      },
      testing::ThrowsMessage<FormatterError>(testing::HasSubstr("change how the text is read")));
  EXPECT_THAT(
      [] { Style(lists, "(WORD) @append_spce"); },
      testing::ThrowsMessage<QueryError>(testing::HasSubstr("did you mean 'append_space'?")));
}

/// The tokens with text and the comments, in order.
std::vector<std::string> pieces_of(const Result& result) {
  std::vector<std::string> pieces;
  const auto add = [&](std::string_view text) {
    if (text.find_first_not_of(" \t\r\n\f\v") != std::string_view::npos) pieces.emplace_back(text);
  };
  walk(result.tree().root(), [&](const Node& node) {
    if (!node.is_token()) return;
    if (pieces.empty())
      for (const Trivia& trivia : node.trivia_before()) add(trivia.text);
    add(node.text());
    for (const Trivia& trivia : node.trivia_after()) add(trivia.text);
  });
  return pieces;
}

TEST(Formatting, OnRandomSentencesItKeepsTokensAndCommentsAndIsIdempotent) {
  const std::map<std::string, std::vector<std::string>> fillers{
      {"json", {" ", "\n", "\n\n\t"}},
      {"lua", {" ", "\n", "\n\n\n", " --c\n", "\n --c\n\n", " --[[c]] ", " --[[c\nc]]"}},
      {"tasks", {""}}};
  std::mt19937 random(1);
  for (const auto& [name, gaps] : fillers) {
    Style style(name);
    for (const std::string& sentence :
         generate(style.parser.grammar(), {.count = trials(120), .size = 40})) {
      std::string text = sentence;
      std::vector<std::size_t> ends;
      walk(style.parser.parse(sentence).tree().root(), [&](const Node& node) {
        if (node.is_token() && random() % 5 == 0) ends.insert(ends.begin(), node.span().end);
      });
      for (const std::size_t end : ends) text.insert(end, gaps[random() % gaps.size()]);
      SCOPED_TRACE(text);
      const FormatterOptions options{.width = 5 + random() % 60};
      const std::string once = style(text, options);
      const Result result = style.parser.parse(once);
      ASSERT_TRUE(result.ok()) << once;
      ASSERT_EQ(pieces_of(result), pieces_of(style.parser.parse(text)));
      ASSERT_EQ(style(once, options), once);
    }
  }
}

TEST(Formatting, DeepNestingNeedsNoDeepStackAndIsHeldToTheLimits) {
  on_a_small_stack(
      [] {
        const std::string text = repeated("(", 10'000) + repeated(")", 10'000);
        EXPECT_EQ(Style(lists, "(list) @group")(text), text + "\n");
        EXPECT_THROW(Style(lists, "(list) @indent @prepend_hardline")(
                         text, {.limits = {.memory_bytes = 20'000'000}}),
                     LimitError);
      },
      std::size_t{256} << 10U);
}

TEST(Formatting, AnInputSoftlineBreaksWhereTheTextDid) {
  EXPECT_EQ(Style(lists, "(WORD) @prepend_input_softline")("(a   b\n  c)"), "( a b\nc)\n");
}

}  // namespace
}  // namespace aubade::test
