#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <random>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

const Grammar& blocks() {
  static const Grammar grammar = parse_grammar(R"g(
    start: (_NL | stat)*
    stat: NAME ["(" NAME* ")"] _NL | "if" NAME ":" _NL _IN stat+ _OUT
    NAME: /[a-z]+/
    _NL: /(\r?\n[\t ]*)+/
    %declare _IN _OUT
    %ignore " "
    %indent _NL _IN _OUT
  )g");
  return grammar;
}

/// The statements, with braces round each block.
std::string with_braces(const Result& result) {
  std::string shown;
  walk(result.tree().root(), [&](Node node) {
    shown += node.name() == "NAME"   ? node.text()
             : node.name() == "_IN"  ? "{"
             : node.name() == "_OUT" ? "}"
                                     : "";
  });
  return shown;
}

std::string outline(const std::string& text) {
  const Result result = Parser(blocks()).parse(text);
  if (!result.ok()) return result.diagnostics().front().message;
  return with_braces(result);
}

TEST(Layout, FollowsTheOffsideRule) {
  EXPECT_EQ(outline("if a:\n  if b:\n\tc\n\n  d\ne\n"), "a{b{c}d}e");
  EXPECT_EQ(outline("if a:\r\n  if b:\r\n    c"), "a{b{c}}");
  EXPECT_EQ(outline("if a:\n  f(x\ny\n      z)\n  g\n    "), "a{fxyzg}");
}

TEST(Layout, AWrongIndentationIsRepaired) {
  Parser parser(blocks());
  EXPECT_THAT(outline("if a:\n    b\n  c\n"), testing::HasSubstr("matches no enclosing block"));
  for (const char* text : {"if a:\n    b\n  c\n", "a\n  b\nc\n", "if a:\nb\nc\n", "if a\n  b\n",
                           "if a:\n  f(x", "if"}) {
    const Result result = parser.parse(text);
    EXPECT_THAT(result.diagnostics(), testing::SizeIs(1)) << text;
    EXPECT_TRUE(parser.parse(result.repaired()).ok()) << text << " became " << result.repaired();
  }
}

TEST(Layout, EveryPrefixCanBeFinished) {
  Parser parser(blocks());
  const std::string text = "if a:\n  if b:\n    f(x\n y)\n  d\ne\n";
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    const auto finish = parser.complete(text, offset).finish();
    EXPECT_TRUE(finish && parser.parse(text.substr(0, offset) + *finish).ok())
        << text.substr(0, offset) << '|' << finish.value_or("?");
  }
}

TEST(Layout, ADocumentEqualsAFreshParse) {
  Parser parser(blocks());
  for (unsigned seed = 0; seed < 30; ++seed) {
    std::mt19937 random(seed);
    std::string text = repeated("if a:\n  if b:\n    f(x\n y)\n  d\ne\n", 3);
    Document document(blocks(), text);
    for (int i = 0; i < 10; ++i) {
      const std::size_t at = random() % text.size();
      const Edit edit{at, at + random() % 2,
                      std::array{"", " ", "  ", "\n", "(", "if q:\n "}[random() % 6]};
      document.edit(edit);
      const Result fresh = parser.parse(text.replace(at, edit.end - at, edit.text));
      ASSERT_EQ(to_string(document.tree(), Format::json), to_string(fresh.tree(), Format::json))
          << text;
      ASSERT_EQ(document.diagnostics(), fresh.diagnostics()) << text;
    }
  }
}

/// The names of an outline, with braces round the children of each.
std::string nested(const std::string& rules, const std::string& text, LexerMode mode) {
  const std::string grammar = rules + R"(
    NAME: /[a-z]+/
    %ignore /#.*/
    %ignore /[ \t]+/
    %declare _IN _OUT)";
  const Result result = parse(grammar, text, {.lexer = mode});
  if (!result.ok()) return "error";
  return with_braces(result);
}

class EveryLexer : public testing::TestWithParam<LexerMode> {};
INSTANTIATE_TEST_SUITE_P(Layout, EveryLexer,
                         testing::Values(LexerMode::basic, LexerMode::contextual,
                                         LexerMode::dynamic));

TEST_P(EveryLexer, AnyNewlineTerminalWillDoAndCommentLinesAreBlank) {
  for (const std::string newline : {R"(/\r?\n/)", R"(/[\r\n]+/)", R"(/(\r?\n[ \t]*)+/)"}) {
    const std::string rules =
        "start: node+\nnode: NAME _NL [_IN node+ _OUT]\n%indent _NL _IN _OUT\n_NL: " + newline;
    EXPECT_EQ(nested(rules, "a\n  b\n    c\nd", GetParam()), "a{b{c}}d") << newline;
    EXPECT_EQ(nested(rules, "# x\n\na # y\r\n# z\r\n  b\n\n      # w\n \n  c\n# v", GetParam()),
              "a{bc}")
        << newline;
    EXPECT_EQ(nested(rules, "a\n    b\n  # x\n  c\n", GetParam()), "error") << newline;
  }
}

TEST_P(EveryLexer, TheFirstLineSetsTheOutermostLevel) {
  const std::string rules =
      "start: node+\nnode: NAME _NL [_IN node+ _OUT]\n_NL: /\\n/\n%indent _NL _IN _OUT";
  EXPECT_EQ(nested(rules, "  a\n  b\n    c\n  d\n", GetParam()), "ab{c}d");
  EXPECT_EQ(nested(rules, "\n# x\n  a\n  b\n", GetParam()), "ab");
  EXPECT_EQ(nested(rules, "  a\nb\n c\n", GetParam()), "ab{c}");
  EXPECT_EQ(nested(rules, "a\n\tb\n    c\n", GetParam()), "error");
  EXPECT_EQ(nested(rules + " tab=4", "a\n\tb\n    c\n", GetParam()), "a{bc}");
  EXPECT_THROW(nested(rules + " tab=0", "", GetParam()), GrammarError);
}

TEST_P(EveryLexer, ACloserClosesItsOwnOpener) {
  const std::string rules = R"g(start: (e _NL)+
    e: NAME | "(" e+ ")" | "${" e "}" | "[" e+ ")" | "do" _NL _IN (e _NL)+ _OUT "!"
    _NL: /\n/
    %brackets "do" "!"
    %reserved "do"
    %indent _NL _IN _OUT)g";
  EXPECT_EQ(nested(rules, "(${a}\n  b)\n${\n c\n}\n[d\n e)\nf\n", GetParam()), "abcdef");
  EXPECT_EQ(nested(rules, "do\n  a\n  b\n!\nc\n", GetParam()), "{ab}c");
}

TEST_P(EveryLexer, ContextualIndentationAllowsABlockInsideBrackets) {
  const std::string rules = R"g(start: line+
    line: e _NL | NAME block
    e: NAME | e "(" e ("," e)* ")" | "\\" block
    block: ":" _NL _IN line+ _OUT
    _NL: /\n/
    %indent _NL _IN _OUT contextual)g";
  EXPECT_EQ(nested(rules, "a:\n  f(x,\n y, \\:\n      b\n      c\n    , z)\n  d\n", GetParam()),
            "a{fxy{bc}zd}");
  if (GetParam() != LexerMode::dynamic) {
    EXPECT_EQ(nested(rules, "f(\\:\n  b\n  c)\nd\n", GetParam()), "f{bc}d");
  }
}

}  // namespace
}  // namespace aubade::test
