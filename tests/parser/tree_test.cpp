#include <gmock/gmock.h>

#include <algorithm>

#include "support/parsing.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr std::string_view calls = R"g(
  start: call+
  call: modifiers callee=NAME "(" [argument ("," argument)*] ")"
  modifiers: "async"?
  argument: NAME -> variable | call
  NAME: /\w+/
  COMMENT: /#.*/
  %ignore COMMENT
  %ignore /\s+/
)g";

static_assert(std::ranges::random_access_range<Children> && std::ranges::view<Children>);

std::vector<std::string_view> texts(const auto& range) {
  std::vector<std::string_view> found;
  for (const auto& item : range) {
    if constexpr (requires { item.text(); }) {
      found.push_back(item.text());
    } else {
      found.push_back(item.text);
    }
  }
  return found;
}

TEST(Tree, ListsAreFlatAndEmptyMatchesAreNodes) {
  EXPECT_EQ(tree_of(calls, "f(a,b) async g()"),
            R"t((start (call (modifiers) "f" "(" (argument "a") "," (argument "b") ")"))t"
            R"t( (call (modifiers "async") "g" "(" ")")))t");
}

TEST(Tree, AnEmptyMatchHasItsWholeSubtree) {
  EXPECT_EQ(tree_of("start: a b a\nb: a \"x\"\na: c c\nc:", "x"),
            R"((start (a (c) (c)) (b (a (c) (c)) "x") (a (c) (c))))");
}

TEST(Tree, AnEmptyNodeSitsAfterItsLeftSiblingOrAtItsParentsStart) {
  const Result result = parse("start: e \"x\" e \"y\" e\ne:\n%ignore \" \"", "  x  y  ");
  std::vector<std::size_t> starts;
  for (const Node child : result.tree().root().children()) starts.push_back(child.span().start);
  EXPECT_THAT(starts, ElementsAre(2, 2, 3, 5, 6));
  EXPECT_EQ(result.tree().root().span(), (Span{2, 6}));
}

TEST(Tree, ChildrenAreFoundByLabelNameOrAlias) {
  const Result result = parse(calls, "f(a, g(), b)");
  const Node call = result.tree().root().child(0);
  EXPECT_EQ(call.child("callee").value().text(), "f");
  EXPECT_EQ(call.child("callee").value().label(), "callee");
  EXPECT_THAT(texts(call.children("argument")), ElementsAre("a", "g()", "b"));
  EXPECT_THAT(texts(call.children("variable")), ElementsAre("a", "b"));
  EXPECT_EQ(call.children("argument")[1].alternative(), 1);
  EXPECT_EQ(call.child("nothing"), std::nullopt);
  EXPECT_THROW(static_cast<void>(call.child(99)), std::out_of_range);
  EXPECT_EQ(std::ranges::count_if(call.children(), &Node::is_token), 5);
}

TEST(Tree, ALabelSurvivesAChainOfUnitRules) {
  const Result result = parse("start: outer=a\na: inner=b?\nb: leaf=\"x\"", "x");
  std::vector<std::string_view> labels;
  walk(result.tree().root(), [&](Node node) { labels.push_back(node.label()); });
  EXPECT_THAT(labels, ElementsAre("", "outer", "inner", "leaf"));
}

TEST(Tree, KnowsTheNodeAtAnOffsetAndItsLineAndColumn) {
  const Result result = parse(calls, "f(\n  été, b)");
  const Tree& tree = result.tree();
  EXPECT_EQ(tree.node_at(7).text(), "été");
  EXPECT_EQ(tree.node_at(7).position(), (Position{2, 3}));
  EXPECT_EQ(tree.node_at(7).end_position(), (Position{2, 6}));
  EXPECT_EQ(tree.node_at(3).name(), "call");
  EXPECT_EQ(tree.node_at(999), tree.root());
}

TEST(Tree, KeepsTheCommentsBetweenTokens) {
  const Result result = parse(calls, "# one\nf(a # two\n) # three");
  const Node call = result.tree().root().child(0);
  EXPECT_THAT(texts(call.trivia_before()), ElementsAre("# one", "\n"));
  EXPECT_EQ(call.trivia_before().front().terminal.name(), "COMMENT");
  EXPECT_THAT(texts(call.trivia_after()), ElementsAre(" ", "# three"));
  const Node argument = call.child("argument").value();
  EXPECT_THAT(texts(argument.trivia_after()), ElementsAre(" ", "# two", "\n"));
  EXPECT_THAT(argument.trivia_before(), IsEmpty());
}

TEST(Tree, TokensAndTriviaSpellTheText) {
  const Result result = parse(calls, " async f ( g(),#x\n h ( a ) ) k()\n");
  std::string spelled;
  walk(result.tree().root(), [&](Node node) {
    if (!node.is_token()) return;
    for (const Trivia& trivia : node.trivia_before()) spelled += trivia.text;
    spelled += node.text();
  });
  EXPECT_EQ(spelled + "\n", result.tree().text());
}

TEST(Tree, AMissingTokenNeitherHidesTriviaNorRepeatsThem) {
  const char* grammar = "start: item+\nitem: \"(\" \"x\" \")\"\n%ignore \" \"";
  for (const LexerMode mode : {LexerMode::contextual, LexerMode::dynamic}) {
    for (const std::string text : {" x) (x)", "(x (x)", "( ) (x)", "(x) x)"}) {
      const Result result = parse(grammar, text, {.lexer = mode});
      std::string by_before;
      std::string by_after(text.find_first_not_of(' '), ' ');
      walk(result.tree().root(), [&](Node node) {
        if (!node.is_token()) return;
        for (const Trivia& trivia : node.trivia_before()) by_before += trivia.text;
        by_before += node.text();
        by_after += node.text();
        for (const Trivia& trivia : node.trivia_after()) by_after += trivia.text;
      });
      EXPECT_EQ(by_before, text);
      EXPECT_EQ(by_after, text);
    }
  }
}

TEST(Tree, AnIndentDoesNotRepeatTheBlankLinesBeforeIt) {
  const char* grammar = R"(
    start: "a" _NL _IN "b" _NL _OUT
    _NL: "\n"
    %declare _IN _OUT
    %indent _NL _IN _OUT
    %ignore " ")";
  const Result result = parse(grammar, "a\n\n b\n");
  ASSERT_TRUE(result.ok());
  std::string spelled;
  walk(result.tree().root(), [&](Node node) {
    if (!node.is_token()) return;
    for (const Trivia& trivia : node.trivia_before()) spelled += trivia.text;
    spelled += node.text();
  });
  EXPECT_EQ(spelled, "a\n\n b\n");
}

TEST(Tree, EveryNodeOfRandomTreesKnowsItsParentInAnyOrder) {
  for (unsigned seed = 0; seed < trials(200); ++seed) {
    std::mt19937 random(seed);
    Parser parser(parse_grammar(SmallGrammar::random(random).lark()));
    for (const std::string& text : all_texts("ab", 3)) {
      const Result result = parser.parse(text);
      std::vector<std::pair<Node, Node>> families;
      walk(result.tree().root(), [&](Node node) {
        for (const Node child : node.children()) families.emplace_back(node, child);
      });
      std::ranges::shuffle(families, random);
      for (const auto& [parent, child] : families) ASSERT_TRUE(child.parent() == parent) << seed;
      ASSERT_FALSE(result.tree().root().parent());
    }
  }
}

TEST(Tree, CanBeClimbedFromAnyDepth) {
  constexpr std::size_t depth = 200'000;
  const Result result =
      parse(R"(start: "[" start "]" | "0")", repeated("[", depth) + "0" + repeated("]", depth));
  std::size_t climbed = 0;
  for (auto node = result.tree().node_at(depth).parent(); node; node = node->parent()) ++climbed;
  EXPECT_EQ(climbed, depth + 1);
}

TEST(Tree, OutlivesItsTextItsParserAndItsGrammar) {
  const Tree tree = parse(calls, std::string("some_long_name") + "()").tree();
  EXPECT_EQ(tree.root().child(0).child("NAME").value().text(), "some_long_name");
}

TEST(Tree, MakesDiagnosticsOfTheUsersOwn) {
  const Tree tree = Parser(shipped("json")).parse("[\n 12]", "list").tree();
  EXPECT_EQ(to_string(tree.diagnose(tree.node_at(3).span(), "too large")),
            "list:2:2: error: too large\n  2 |  12]\n    |  ^~\n");
}

}  // namespace
}  // namespace aubade::test
