// What an edit changes and what it keeps: ranges against an oracle, and long lists.

#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <random>
#include <set>

#include "support/parsing.hpp"
#include "support/random_edits.hpp"
#include "support/small_grammar.hpp"

namespace aubade::test {
namespace {

using Kinds = std::multiset<std::pair<std::size_t, std::size_t>>;

/// For each byte, the kinds of all the nodes over it in a fresh parse.
std::vector<Kinds> kinds_over(Parser& parser, const std::string& text) {
  std::vector<Kinds> kinds(text.size());
  const Tree tree = parser.parse(text).tree();
  walk(tree.root(), [&](Node node) {
    for (std::size_t at = node.span().start; at < node.span().end; ++at)
      kinds[at].emplace(node.symbol().index(), node.alternative());
  });
  return kinds;
}

void check_ranges(const Grammar& grammar, std::string text, unsigned seed) {
  std::mt19937 random(seed);
  const std::string supply = text + "ab ";
  Parser parser(grammar);
  Document document(grammar, text);
  for (int round = 0; round < 12; ++round) {
    const std::vector<Kinds> was = kinds_over(parser, text);
    const std::size_t start = random() % (text.size() + 1);
    const Edit edit{start, std::min<std::size_t>(text.size(), start + random() % 3),
                    supply.substr(random() % supply.size(), random() % 4)};
    text.replace(edit.start, edit.end - edit.start, edit.text);
    document.edit(edit);
    const std::vector<Kinds> is = kinds_over(parser, text);

    std::string expected(text.size(), '.');
    const std::size_t typed_end = start + edit.text.size();
    for (std::size_t at = 0; at < text.size(); ++at) {
      const bool is_typed = at >= start && at < typed_end;
      if (is_typed || is[at] != was[at < start ? at : at - typed_end + edit.end])
        expected[at] = '^';
    }
    std::string marked(text.size(), '.');
    for (const Span range : document.changed_ranges())
      marked.replace(range.start, range.size(), range.size(), '^');
    ASSERT_EQ(marked, expected) << "seed " << seed << ": " << text;
  }
}

TEST(ChangedRanges, AreTheBytesThatAreNewOrLieUnderOtherNodes) {
  for (unsigned seed = 0; seed < trials(150) && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string lark = SmallGrammar::random(random).lark() + "%ignore \" \"";
    SCOPED_TRACE(lark);
    check_ranges(parse_grammar(lark), "ab aabb a", seed);
  }
  for (unsigned seed = 0; seed < trials(20) && !HasFailure(); ++seed) {
    check_ranges(shipped("lua"), repeated("if a then b = f(c, {1}) end -- d\n", 4), seed);
    check_ranges(shipped("json"), "[" + repeated(R"(1, {"a": [2]}, )", 8) + "3]", seed);
  }
}

TEST(LongLists, EqualAFreshParseAfterEveryEdit) {
  for (const std::string rules :
       {R"(start: ("a" | "b" | ",")*)", R"(start: ["b"] ("a" ",")* ["b"] "a"*)",
        R"(start: (["b"] "a" ",")*)", "start: (e \"a\" e \",\" | \"b\")*\ne: \"b\"?",
        "start: _l\n_l: _l x | x\nx: \"a\" | \",\" | \"b\" _l \"b\"",
        "start: _r\n_r: x _r | x\nx: \"a\" \",\" | \"b\"",
        R"(start: ("a" | "a" "," | "," | "b")+)"}) {
    SCOPED_TRACE(rules);
    const Grammar grammar = parse_grammar(rules + "\n%ignore \" \"");
    for (unsigned seed = 0; seed < trials(9) && !HasFailure(); ++seed) {
      check_edits(grammar, {.lexer = static_cast<LexerMode>(seed % 3)},
                  repeated("a, ", seed < 6 ? 25 : 200), "a,a, b?", seed, 25);
    }
  }
}

TEST(LongLists, KeepTheIdsOfAllOtherElements) {
  constexpr std::size_t count = 3000;
  Document document(shipped("json"), "[" + repeated("1,", count) + "1]");
  const auto ids = [&] {
    std::vector<std::uint64_t> found;
    walk(document.tree().root(), [&](Node node) {
      if (node.span().size() == 1 && node.children().empty()) found.push_back(node.id());
    });
    return found;
  };
  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    const std::vector<std::uint64_t> before = ids();
    const std::size_t offset = 1 + 2 * (random() % count);
    document.edit({offset, offset, "2,"});
    std::vector<std::uint64_t> after = ids();
    ASSERT_EQ(std::set(after.begin(), after.end()).size(), before.size() + 2);
    const auto typed = after.begin() + static_cast<std::ptrdiff_t>(offset);
    after.erase(typed, typed + 2);
    ASSERT_EQ(after, before);
  }
}

}  // namespace
}  // namespace aubade::test
