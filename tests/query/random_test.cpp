// Queries against a plain recursive matcher, on random grammars, texts with errors and patterns.
#include <gmock/gmock.h>

#include <aubade/query.hpp>
#include <random>

#include "query/plain_matcher.hpp"
#include "support/parsing.hpp"
#include "support/shaped_grammar.hpp"

namespace aubade::test {
namespace {

using Kind = PlainPattern::Kind;

/// Patterns are drawn from the children that a node really has, so that many of them match.
class RandomPatterns {
 public:
  RandomPatterns(std::mt19937& random, const Tree& tree) : random_(random) {
    walk(tree.root(), [&](const Node& node) {
      nodes_.push_back(node);
      if (!node.label().empty()) labels_.emplace_back(node.label());
    });
  }

  PlainPattern any() { return like(nodes_[random_() % nodes_.size()], 0); }

 private:
  bool one_in(unsigned count) { return random_() % count == 0; }
  std::string label() { return labels_.empty() ? "" : labels_[random_() % labels_.size()]; }

  PlainPattern like(const Node& node, int depth) {
    PlainPattern made{.name = std::string(node.alias().empty() ? node.name() : node.alias())};
    if (made.name == "d") made.name = "\"d\"";
    if (one_in(4)) made.name = node.is_token() && one_in(2) ? "_" : "(_)";
    if (one_in(2)) made.capture = "xyz"[random_() % 3];
    if (node.child_count() == 0 || depth > 1 || one_in(4)) return made;
    made.items = items_in(node, depth + 1, 3);
    made.is_anchored_at_end = one_in(5);
    if (one_in(10)) made.absent = label();
    return made;
  }

  std::vector<PlainPattern> items_in(const Node& parent, int depth, unsigned most) {
    std::vector<PlainPattern> items(1 + random_() % most);
    for (PlainPattern& item : items) {
      Node child = parent.child(random_() % parent.child_count());
      while (child.child_count() != 0 && one_in(3))
        child = child.child(random_() % child.child_count());
      item = like(child, depth);
      if (one_in(12)) item = {.name = "W", .capture = "w"};
      if (most > 2 && one_in(4)) {
        item = {.kind = one_in(2) ? Kind::choice : Kind::group,
                .items = items_in(parent, depth, 2),
                .capture = one_in(3) ? "g" : ""};
        item.items.front().is_anchored = false;
        if (item.items.front().name == "_") item.items.front().name = "(_)";  // Or `(_` is a node.
        if (item.kind == Kind::choice) item.items.back().is_anchored = false;
      }
      if (one_in(8)) item.label = one_in(3) ? label() : std::string(child.label());
      item.quantifier = "  ?*+"[random_() % 5];
      item.is_anchored = one_in(4);
    }
    return items;
  }

  std::mt19937& random_;
  std::vector<Node> nodes_;
  std::vector<std::string> labels_;
};

std::string source_of(const PlainPattern& pattern) {
  std::string inside;
  for (const PlainPattern& item : pattern.items)
    inside += (item.is_anchored ? " . " : " ") + source_of(item);
  if (pattern.is_anchored_at_end) inside += " .";
  if (!pattern.absent.empty()) inside += " !" + pattern.absent;
  std::string text = "(" + (pattern.name == "(_)" ? "_" : pattern.name) + inside + ")";
  if (pattern.kind == Kind::choice) text = "[" + inside + "]";
  if (pattern.name == "_" || pattern.name == "\"d\"") text = pattern.name;
  return (pattern.label.empty() ? "" : pattern.label + ": ") + text + pattern.quantifier +
         (pattern.capture.empty() ? "" : " @" + pattern.capture);
}

using FoundMatches = std::multiset<std::pair<std::uint64_t, PlainCaptures>>;

FoundMatches plain_matches(const PlainPattern& pattern, const Tree& tree) {
  FoundMatches found;
  walk(tree.root(), [&](const Node& node) {
    for (const auto& captures : PlainMatcher(tree).at(pattern, node))
      found.emplace(node.id(), captures);
  });
  return found;
}

FoundMatches real_matches(const TreeQuery& query, const Tree& tree,
                          std::optional<Span> range = {}) {
  FoundMatches found;
  std::size_t start = 0;
  for (const QueryMatch& match : query.matches(tree, {range})) {
    PlainCaptures captures;
    for (const QueryCapture& capture : match.captures) {
      captures.emplace(capture.name,
                       capture.trivia ? ~std::uint64_t{capture.span.start} : capture.node.id());
    }
    const Span first = match.captures.empty() ? match.node.span() : match.captures[0].span;
    EXPECT_LE(std::exchange(start, first.start), first.start);
    found.emplace(match.node.id(), captures);
  }
  return found;
}

std::size_t count_overlapping(const TreeQuery& query, const Tree& tree, Span range) {
  const auto overlaps = [&](Span span) {
    return span.empty() ? range.start <= span.start && span.start <= range.end
                        : span.start < range.end && range.start < span.end;
  };
  std::size_t count = 0;
  for (const QueryMatch& match : query.matches(tree)) {
    const bool is_in = match.captures.empty()
                           ? overlaps(match.node.span())
                           : std::ranges::any_of(match.captures, overlaps, &QueryCapture::span);
    count += is_in ? 1 : 0;
  }
  return count;
}

TEST(RandomQueries, TheyMatchWhatAPlainMatcherDoesAndOnlyImpossibleOnesAreRefused) {
  std::size_t matched = 0;
  std::size_t refused = 0;
  const unsigned seeds = trials(120);
  for (unsigned seed = 0; seed < seeds; ++seed) {
    std::mt19937 random(seed);
    const std::string rules = random_shaped_grammar(random) + "W: \"w\"\n%ignore W\n";
    const Grammar grammar = parse_grammar(rules);
    std::string text(2 + random() % 5, ' ');
    for (char& letter : text) letter = "abcdw"[random() % 5];
    if (seed % 2 == 0) text = Parser(grammar).parse(text).repaired();
    const Result result = Parser(grammar).parse(text);
    bool has_unknown = false;
    walk(result.tree().root(), [&](const Node& node) { has_unknown |= node.name() == "UNKNOWN"; });
    if (has_unknown) continue;
    RandomPatterns patterns(random, result.tree());
    for (int round = 0; round < 30; ++round) {
      PlainPattern pattern = patterns.any();
      SCOPED_TRACE(rules + text + "\n" + source_of(pattern) + "\n" + to_string(result.tree()));
      const FoundMatches expected = plain_matches(pattern, result.tree());
      try {
        const TreeQuery query(grammar, source_of(pattern));
        ASSERT_EQ(real_matches(query, result.tree()), expected);
        const Span range{random() % 2, 2 + random() % 2};
        ASSERT_EQ(real_matches(query, result.tree(), range).size(),
                  count_overlapping(query, result.tree(), range));
        matched += expected.empty() ? 0 : 1;
      } catch (const QueryError& error) {
        // A part that can be left out is refused too.
        const bool is_plain = source_of(pattern).find_first_of("?*[") == std::string::npos;
        ASSERT_TRUE(!is_plain || expected.empty()) << error.what();
        ++refused;
      }
    }
  }
  EXPECT_GT(matched, 6 * seeds);
  EXPECT_GT(refused, seeds);
}

}  // namespace
}  // namespace aubade::test
