// Shaping and walking, against recursive definitions, on random grammars and texts with errors.
#include <gmock/gmock.h>

#include <aubade/evaluator.hpp>
#include <random>

#include "support/parsing.hpp"
#include "support/shaped_grammar.hpp"

namespace aubade::test {
namespace {

struct Shaped {
  Node node;
  std::string_view label;
  std::vector<Shaped> children{};
};

std::vector<Shaped> shape(Node node, std::string_view inherited = {}, bool is_in_error = false) {
  const std::string_view label = node.label().empty() ? inherited : node.label();
  const std::string_view name = node.name();
  if (node.is_token()) {
    if (!is_in_error && node.label().empty() && (name == "_C" || name == "d")) return {};
    return {{node, label}};
  }
  std::vector<Shaped> children;
  for (const Node child : node.children()) {
    std::ranges::move(shape(child, name[0] == '_' ? label : "", node.is_error()),
                      std::back_inserter(children));
  }
  if (name[0] == '_') return children;
  if ((name[0] == 'c' || name == "start") && node.alias().empty() && children.size() == 1 &&
      !children[0].node.is_error()) {
    if (!label.empty()) children[0].label = label;
    return children;
  }
  return {{node, label, std::move(children)}};
}

bool agree(const AstNode& node, const Shaped& shaped) {
  return node.concrete() == shaped.node && node.label() == shaped.label &&
         std::ranges::equal(node.children(), shaped.children, agree);
}

void for_random_trees(const auto& check) {
  for (unsigned seed = 0; seed < trials(200); ++seed) {
    std::mt19937 random(seed);
    const std::string rules = random_shaped_grammar(random);
    Parser parser{parse_grammar(rules)};
    for (int round = 0; round < 10; ++round) {
      std::string text(1 + random() % 4, ' ');
      for (char& letter : text) letter = "abcd"[random() % 4];
      SCOPED_TRACE(rules + text);
      check(parser.parse(text).tree());
      if (testing::Test::HasFailure()) return;
    }
  }
}

TEST(RandomTrees, AreShapedAsTheDefinitionSays) {
  for_random_trees(
      [](const Tree& tree) { EXPECT_TRUE(agree(Ast(tree).root(), shape(tree.root()).at(0))); });
}

bool is_skipped(Node node) { return node.name().ends_with('2') || node.name() == "B"; }

/// Each node when it is entered, and again when it is left.
void trace(Node node, bool leaves, std::vector<Node>& events) {
  events.push_back(node);
  if (is_skipped(node)) return;
  for (const Node child : node.children()) trace(child, leaves, events);
  if (leaves) events.push_back(node);
}

TEST(RandomTrees, AreWalkedInTextOrderWithOrWithoutLeaving) {
  for_random_trees([](const Tree& tree) {
    for (const bool leaves : {false, true}) {
      std::vector<Node> expected;
      trace(tree.root(), leaves, expected);
      std::vector<Node> events;
      const auto enter = [&](Node node) {
        events.push_back(node);
        return !is_skipped(node);
      };
      if (leaves) {
        walk(tree.root(), enter, [&](Node node) { events.push_back(node); });
      } else {
        walk(tree.root(), enter);
      }
      EXPECT_TRUE(events == expected);
    }
  });
}

TEST(Values, ThoseOnTheHeapAreFreedEvenIfAnActionThrows) {
  const Grammar grammar = parse_grammar("start: A A B?\nA: \"a\"\nB: \"b\"");
  using Shared = std::shared_ptr<int>;
  const Shared shared = std::make_shared<int>(21);
  Evaluator evaluator{grammar};
  evaluator.on("A", [&] { return Shared(shared); })
      .on("B", []() -> int { throw std::domain_error("b"); })
      .on("start", [](const Shared& a, const Shared& b) { return *a + *b; });
  EXPECT_EQ(evaluator.evaluate<int>(Parser{grammar}.parse("aa").tree()), 42);
  EXPECT_THROW(evaluator.evaluate(Parser{grammar}.parse("aab").tree()), std::domain_error);
  EXPECT_EQ(shared.use_count(), 1);
}

TEST(Forest, ASingleTreeIsCountedWithoutBuildingWhatTheLimitsForbid) {
  const ParserOptions options{.limits = {.memory_bytes = 8 << 20}};
  const Forest forest = parse("start: \"a\"+", repeated("a", 100'000), options).forest();
  EXPECT_EQ(forest.count().value(), 1);
  EXPECT_TRUE(forest.ambiguities().empty());
  EXPECT_THROW(static_cast<void>(forest.root()), LimitError);
  EXPECT_THROW(static_cast<void>(forest.readings()), LimitError);
}

}  // namespace
}  // namespace aubade::test
