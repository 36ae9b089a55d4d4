// The forest as users walk it. What a tree would not show is shown only where it is ambiguous, so
// the forest of an unambiguous text looks just like its tree.

#include "forest/forest_data.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

Symbol ForestData::symbol(NodeId id) const {
  const Bnf& bnf = source->form.bnf;
  const Vocabulary& vocabulary = source->vocabulary;
  const PackedNode& node = graph.node(id);
  if (node.kind == PackedNode::Kind::token) return vocabulary.symbol(node.symbol);
  if (graph.is_visible(id)) return vocabulary.symbol(bnf.symbol_of(bnf.symbols[node.symbol].rule));
  if (facts[id].owner != none<AlternativeId>) return vocabulary.symbol(facts[id].owner);
  // Above the start rule, where the text can end in several ways.
  return vocabulary.symbol(graph.production(node.edges[0]).parts.front().symbol);
}

namespace {

/// The nodes that a user sees in place of `tails`, with their starts.
std::vector<ForestNode> visible_nodes(const ForestData& forest, Tails tails, Offset place) {
  const PackedForest& graph = forest.graph;
  // Repeats of what is empty are shared, so there can be far more of these than the forest has.
  const Budget budget = forest.source->budget();
  std::vector<ForestNode> found;
  for (std::vector<NodeId> pending{tails[1], tails[0]}; !pending.empty();) {
    Budget::spend(2);
    const NodeId id = pending.back();
    pending.pop_back();
    if (id == none<NodeId> || graph.node(id).symbol == graph.form().bnf.end_of_text) continue;
    const PackedNode& node = graph.node(id);
    if (node.edges.count == 1 &&
        (!graph.is_visible(id) || graph.production(node.edges[0]).transparent)) {
      const Tails below = graph.edge(node.edges[0]).tails;
      pending.insert(pending.end(), below.rbegin(), below.rend());
      continue;
    }
    found.push_back(Access::make<ForestNode>(&forest, raw(id),
                                             node.is_empty() ? place : forest.facts[id].start));
    if (!node.is_empty()) place = node.end;
  }
  return found;
}

}  // namespace

ForestNode::Kind ForestNode::kind() const {
  const auto id = make_id<NodeId>(node_);
  if (forest_->graph.node(id).kind == PackedNode::Kind::token) return Kind::token;
  return forest_->graph.is_visible(id) ? Kind::rule : Kind::part;
}

Symbol ForestNode::symbol() const { return forest_->symbol(make_id<NodeId>(node_)); }

Span ForestNode::span() const {
  return {start_, start_ + forest_->span(make_id<NodeId>(node_)).size()};
}

std::string_view ForestNode::text() const {
  const ForestSource& source = *forest_->source;
  if (source.words.empty()) return source.text->view(span());
  if (kind() != Kind::token) return {};
  return source.words[forest_->graph.node(make_id<NodeId>(node_)).source];
}

std::vector<Derivation> ForestNode::derivations() const {
  const PackedForest& graph = forest_->graph;
  std::vector<Derivation> found;
  // A rule's precedence layers are one node to the user.
  std::vector<NodeId> layers{make_id<NodeId>(node_)};
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const EdgeRange edges = graph.node(layers[layer]).edges;
    for (std::uint32_t i = 0; i < edges.count; ++i) {
      if (graph.production(edges[i]).transparent) {
        layers.push_back(graph.edge(edges[i]).tails[1]);
      } else {
        found.push_back({*this, raw(edges[i])});
      }
    }
  }
  return found;
}

Readings ForestNode::readings() const {
  return Access::make<Readings>(forest_->shared_from_this(), node_);
}

std::uint64_t ForestNode::id() const { return pair_key(start_, node_); }

std::size_t Derivation::alternative() const {
  const PackedForest& graph = node_.forest_->graph;
  const AlternativeId made = graph.production(make_id<EdgeId>(edge_)).node;
  return made == none<AlternativeId> ? 0 : graph.form().bnf.alternatives[made].index;
}

std::string_view Derivation::alias() const {
  if (node_.kind() != ForestNode::Kind::rule) return {};
  const ForestData& forest = *node_.forest_;
  const auto [rule, index] =
      forest.source->form.bnf.alternatives[forest.graph.production(make_id<EdgeId>(edge_)).node];
  return forest.source->vocabulary.definition().rules[rule].alternatives[index].alias;
}

std::vector<ForestNode> Derivation::children() const {
  const ForestData& forest = *node_.forest_;
  return visible_nodes(forest, forest.graph.edge(make_id<EdgeId>(edge_)).tails, node_.start_);
}

const std::shared_ptr<const ForestData>& LazyForest::data() const {
  const std::lock_guard lock(making_);
  if (!data_) {
    data_ = Access::data(make_()).data();
    make_ = nullptr;
  }
  return data_;
}

Forest::Forest(std::shared_ptr<const LazyForest> data) : data_(std::move(data)) {}

std::optional<ForestNode> Forest::root() const& {
  const ForestData& forest = *data_->data();
  if (forest.root == none<NodeId>) return std::nullopt;
  return visible_nodes(forest, {none<NodeId>, forest.root}, 0).front();
}

Readings Forest::readings() const {
  const auto& forest = data_->data();
  return Access::make<Readings>(forest, raw(forest->root), stop_);
}

Forest Forest::cancelled_by(std::stop_token stop) const {
  Forest copy = *this;
  copy.stop_ = std::move(stop);
  return copy;
}

}  // namespace aubade
