// Readings in order, and the tree of each.

#include "forest/forest_data.hpp"
#include "forest/tree_builder.hpp"
#include "tree/tree_data.hpp"

namespace aubade {

using namespace detail;

namespace {

Tree build_tree(const ReadingData& reading, const std::vector<ChartToken>& tokens,
                std::shared_ptr<const Text> text) {
  struct Storage {
    std::shared_ptr<const void> grammar;
    Buffer<std::uint32_t> words{};
  };
  const ForestData& forest = *reading.forest;
  const ForestSource& source = *forest.source;
  const auto storage = std::make_shared<Storage>();
  storage->grammar = source.grammar;
  NodeWriter writer(storage->words);

  if (const PackedNode& node = forest.graph.node(reading.node); node.edges.count == 0) {
    writer.token(Vocabulary::token_tag(node.symbol), tokens[node.source]);
  } else {
    const std::lock_guard lock(forest.ranking_mutex);
    Choice derivation = reading.derivation;
    while (forest.graph.production(derivation.edge).transparent) {
      derivation = *forest.ranking.find(forest.ranking.tail(derivation, 1));
    }
    const AlternativeId root = forest.graph.is_visible(reading.node)
                                   ? forest.graph.production(derivation.edge).node
                                   : forest.facts[reading.node].owner;
    const std::uint32_t opened = writer.open();
    TreeBuilder(tokens.data(), writer)
        .build(forest.graph, forest.ranking, derivation, reading.skipped);
    if (root != none<AlternativeId>) writer.close(opened, record_tag, root);
  }
  const std::uint32_t root = writer.finish(source.vocabulary);
  return Access::make<Tree>(std::make_shared<const TreeData>(
      storage, source.vocabulary, source.read_gap, std::move(text), storage->words.data(), root));
}

/// A first tree, in which each token's offset is its id, tells which words make the text.
Tree build_lattice_tree(const ReadingData& reading) {
  const ForestSource& source = *reading.forest->source;
  std::vector<ChartToken> tokens = source.tokens;
  for (Offset id = 0; id < tokens.size(); ++id) tokens[id].start = tokens[id].end = id;
  const Tree sketch = build_tree(reading, tokens, source.text);

  std::string text;
  walk(sketch.root(), [&](Node node) {
    if (!node.is_token()) return;
    const std::size_t id = node.span().start;
    if (!text.empty()) text += ' ';
    tokens[id].start = static_cast<Offset>(text.size());
    text += source.words[id];
    tokens[id].end = static_cast<Offset>(text.size());
  });
  return build_tree(reading, tokens,
                    std::make_shared<const Text>(std::move(text), source.text->name()));
}

std::optional<Reading> find_reading(const std::shared_ptr<const ForestData>& forest, NodeId node,
                                    std::size_t rank) {
  // No memory holds as many readings as this, so either they or a limit end sooner.
  const auto reachable = static_cast<std::uint32_t>(std::min<std::size_t>(rank, UINT32_MAX));
  if (node == none<NodeId>) return std::nullopt;
  const std::lock_guard lock(forest->ranking_mutex);
  const Choice* found = forest->ranking.find({node, reachable});
  if (found == nullptr) return std::nullopt;
  return Access::make<Reading>(
      std::make_shared<const ReadingData>(ReadingData{forest, node, *found}));
}

}  // namespace

Reading::Reading(std::shared_ptr<const ReadingData> data) : data_(std::move(data)) {}

double Reading::score() const { return data_->derivation.score; }

Tree Reading::tree() const {
  const ForestSource& source = *data_->forest->source;
  const Budget budget = source.budget();
  if (!source.words.empty()) return build_lattice_tree(*data_);
  return build_tree(*data_, source.tokens, source.text);
}

Readings::Readings(std::shared_ptr<const ForestData> forest, std::uint32_t node,
                   std::stop_token stop)
    : forest_(std::move(forest)), node_(node), stop_(std::move(stop)) {}

Readings::Iterator Readings::begin() const { return Iterator(*this); }

std::optional<Reading> Readings::at(std::size_t rank) const {
  const Budget budget = forest_->source->budget(stop_);
  return find_reading(forest_, make_id<NodeId>(node_), rank);
}

std::vector<Reading> Readings::best(std::size_t count) const {
  constexpr std::size_t bytes_each = 2 * (sizeof(Reading) + sizeof(ReadingData));
  const Budget budget = forest_->source->budget(stop_);
  return first_ranks<Reading>(count, [&](std::size_t rank) {
    Budget::spend(bytes_each / 16);
    Budget::hold(rank * bytes_each);
    return find_reading(forest_, make_id<NodeId>(node_), rank);
  });
}

}  // namespace aubade
