// Every format word for word, then hostile text and depth.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <sstream>

namespace aubade {
namespace {

using testing::HasSubstr;

Tree tree_of(std::string text) {
  static const Grammar grammar = parse_grammar(R"lark(
start: key=WORD "=" item -> pair
item: WORD | "(" item ")" |
WORD: /[^=()]+/
)lark");
  return Parser{grammar}.parse(std::move(text)).tree();
}

TEST(Print, TheOutlineShowsLabelsAliasesAndTokenNames) {
  std::ostringstream out;
  out << tree_of("a=()");
  EXPECT_EQ(out.str(), R"x(start -> pair
  key=WORD "a"
  "="
  item
    "("
    item
    ")"
)x");
}

TEST(Print, AnSExpressionHasOnlyRulesAndTexts) {
  const Tree tree = tree_of("a=()");
  EXPECT_EQ(to_string(tree, Format::sexpr), R"x((start "a" "=" (item "(" (item) ")")))x");
  EXPECT_EQ(to_string(tree.root().child(0), Format::sexpr), R"("a")");
}

TEST(Print, JsonHasAliasesAndLabelsOnlyWhereTheyAreSet) {
  EXPECT_EQ(to_string(tree_of("a="), Format::json),
            R"({"rule":"start","alias":"pair","start":0,"end":2,"children":[)"
            R"({"token":"WORD","text":"a","label":"key","start":0,"end":1},)"
            R"({"token":"=","text":"=","start":1,"end":2},)"
            R"({"rule":"item","start":2,"end":2,"children":[]}]})");
}

TEST(Print, GraphvizLabelsDisplayAsTheOutlineDoes) {
  EXPECT_EQ(to_string(tree_of("a=&lt;\n").root().child(2), Format::dot), R"(digraph tree {
  ordering=out;
  0 [label="item"];
  1 [label="WORD \"&amp;lt;\\n\"", shape=box];
  0 -> 1;
}
)");
}

TEST(Print, ADiagnosticIsOneLineOfJson) {
  const Diagnostic diagnostic{.message = "expected '\"'",
                              .span = {4, 6},
                              .position = {2, 3},
                              .expected = {"\"", "NAME"},
                              .fixes = {{4, 4, "\n"}}};
  EXPECT_EQ(to_json(diagnostic),
            R"({"message":"expected '\"'","start":4,"end":6,"line":2,"column":3,)"
            R"("expected":["\"","NAME"],"fixes":[{"start":4,"end":4,"text":"\n"}]})");
}

TEST(Print, JsonStringsAreValidWhateverTheBytes) {
  EXPECT_EQ(to_json(std::string{"\0\x1f\\é😀", 9}), R"("\u0000\u001f\\é😀")");
  EXPECT_EQ(to_json("\xc0\xaf"), R"("\ufffd\ufffd")") << "overlong";
  EXPECT_EQ(to_json("\xed\xa0\x80"), R"("\ufffd\ufffd\ufffd")") << "a surrogate";
  EXPECT_EQ(to_json("x\xe2\x82"), R"("x\ufffd\ufffd")") << "cut short";
}

TEST(Print, NothingThatCommandsATerminalGetsThrough) {
  EXPECT_EQ(printable("\x1b[2J\x7f\xc2\x9b\xe2\x80\xae\xff\"é"),
            R"(\x1b[2J\x7f\u009b\u202e\xff"é)");
  EXPECT_THAT(to_string(tree_of("\x1b\"=")), HasSubstr(R"(WORD "\x1b\"")"));
}

TEST(Print, OutputIsLinearInTheDepthAndTheSameInAStream) {
  constexpr std::size_t depth = 100'000;
  const Tree tree = tree_of("a=" + std::string(depth, '(') + "b" + std::string(depth, ')'));
  for (const Format format : {Format::outline, Format::sexpr, Format::json, Format::dot}) {
    std::ostringstream out;
    print(out, tree, format);
    EXPECT_LT(out.view().size(), 3 * depth * 100);
    EXPECT_TRUE(out.view() == to_string(tree, format));
  }
  EXPECT_NE(to_string(tree).find(" [100002] WORD \"b\"\n"), std::string::npos);
}

}  // namespace
}  // namespace aubade
