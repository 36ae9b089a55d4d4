// The nodes of a `Forest`: a packed forest that is built whole and never changes.
//
// Its nodes are numbered tails first, so one loop upwards or downwards visits them in order.
#pragma once

#include <aubade/forest.hpp>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "chart/links.hpp"
#include "forest/lazy_forest.hpp"
#include "forest/preference.hpp"
#include "support/budget.hpp"
#include "tree/tree_data.hpp"

namespace aubade::detail {

/// What all forests of one parse have in common.
struct ForestSource {
  /// Keeps the next four alive.
  std::shared_ptr<const void> grammar;
  const NormalForm& form;
  const Vocabulary& vocabulary;
  GapReader read_gap;
  const Weights& weights;

  std::shared_ptr<const Text> text;
  /// By token id. The last two may be empty. If there are words, the tokens are arcs of a lattice,
  /// whose offsets are its points, and each tree has the text that its own words make.
  std::vector<ChartToken> tokens;
  std::vector<double> token_weights;
  std::vector<std::string> words;
  Limits limits;

  [[nodiscard]] Budget budget(std::stop_token stop = {}) const {
    return {limits, std::max(text->size(), words.size()), std::move(stop)};
  }
};

struct ForestData : std::enable_shared_from_this<ForestData> {
  explicit ForestData(std::shared_ptr<const ForestSource> from)
      : source(std::move(from)),
        graph(source->form),
        ranking(graph, source->weights, source->token_weights, Preference::Wanted::all) {}

  struct NodeFacts {
    /// The node in the parse's first forest that this is a copy of.
    NodeId original;
    /// Where its first token starts; if it is empty, one of the places where it is found.
    Offset start = 0;
    /// The alternative that it is a part of; if several, one of them.
    AlternativeId owner = none<AlternativeId>;
  };

  std::shared_ptr<const ForestSource> source;
  /// Not const only because other forests unfold as they are read; this one has no need to.
  mutable PackedForest graph;
  IdVector<NodeId, NodeFacts> facts;
  IdVector<EdgeId, EdgeId> original_edges;
  /// None if there are no trees.
  NodeId root = none<NodeId>;

  /// The ranking grows as readings are asked for.
  mutable std::mutex ranking_mutex;
  mutable Preference ranking;

  [[nodiscard]] Span span(NodeId id) const {
    const PackedNode& node = graph.node(id);
    return {facts[id].start, node.is_empty() ? facts[id].start : node.end};
  }
  /// What `ForestNode::symbol` says.
  [[nodiscard]] Symbol symbol(NodeId id) const;
};

/// What a `Reading` points to.
struct ReadingData {
  std::shared_ptr<const ForestData> forest;
  NodeId node;
  Choice derivation;
  /// A node below that the reading leaves out, and says nothing about.
  NodeId skipped = none<NodeId>;
};

/// Decides which trees a copy of a forest keeps. It is a tree automaton: it passes a state down
/// each edge, and the copy has a node for each pair of a node and a state that leads to a tree.
class ForestFilter {
 public:
  using State = Pick;

  virtual ~ForestFilter() = default;
  [[nodiscard]] virtual State start() const { return {}; }
  /// The states of the edge's tails, or nothing if the edge is not to be used.
  virtual std::optional<std::array<State, 2>> pass(NodeId /*node*/, State /*state*/,
                                                   EdgeId /*edge*/) {
    return std::array<State, 2>{};
  }
  /// Whether a leaf is to be kept.
  [[nodiscard]] virtual bool accepts(NodeId /*leaf*/, State /*state*/) const { return true; }
  /// Whether a node in this state has just one tree, even if it lies on a cycle.
  [[nodiscard]] virtual bool pins(NodeId /*node*/, State /*state*/) const { return false; }
};

/// All that `root` reaches; `root` may be none.
[[nodiscard]] Forest copy_forest(std::shared_ptr<const ForestSource> source, PackedForest& graph,
                                 NodeId root);
/// This one is a piece of work on its own, and the copy is cancelled by `stop` too.
[[nodiscard]] Forest copy_forest(const ForestData& forest, ForestFilter& filter,
                                 const std::stop_token& stop);

}  // namespace aubade::detail
