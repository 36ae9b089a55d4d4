// Copies a forest through a sieve: how the first forest of a parse is made, and every narrower one.

#include <algorithm>

#include "forest/forest_data.hpp"
#include "support/access.hpp"
#include "support/numbering.hpp"

namespace aubade::detail {
namespace {

class Copier {
 public:
  /// `base` is the forest that `graph` belongs to, unless that is the chart's.
  Copier(std::shared_ptr<const ForestSource> source, PackedForest& graph, const ForestData* base,
         ForestFilter& filter)
      : copy_(std::make_shared<ForestData>(std::move(source))),
        graph_(graph),
        base_(base),
        filter_(filter) {}

  Forest run(NodeId root) {
    if (root != none<NodeId>) {
      const std::uint32_t number = number_of(root, filter_.start());
      while (!path_.empty()) advance();
      copy_->root = copies_[number];
    }
    hand_down_facts();
    return Access::make<Forest>(std::make_shared<const LazyForest>(std::move(copy_)));
  }

 private:
  struct Visit {
    NodeId node;
    ForestFilter::State state;
    std::uint32_t number;
    /// Where its edges begin in `kept_`.
    std::size_t first_kept;
    std::uint32_t next = 0;
    /// What the sieve said about edge `next`, once it has been asked.
    std::optional<std::array<ForestFilter::State, 2>> states{};
  };

  /// Numbers a pair, and starts a visit if it is new.
  std::uint32_t number_of(NodeId node, ForestFilter::State state) {
    const auto [number, is_new] = numbers_.add({raw(node), raw(state.node), state.rank});
    if (is_new) {
      copies_.push_back(none<NodeId>);
      path_.push_back({node, state, number, kept_.size()});
    }
    return number;
  }

  void advance() {
    if (base_ != nullptr) Budget::spend(1);  // The chart's forest pays as it unfolds.
    const std::size_t depth = path_.size();
    Visit& visit = path_.back();
    const EdgeRange range = graph_.edges(visit.node);
    if (visit.next == range.count) return finish();

    const EdgeId id = range[visit.next];
    if (!visit.states) visit.states = filter_.pass(visit.node, visit.state, id);
    PackedEdge edge = graph_.edge(id);
    bool is_alive = visit.states.has_value();
    for (std::size_t side = 0; side < 2 && is_alive; ++side) {
      if (edge.tails[side] == none<NodeId>) continue;
      const std::uint32_t number = number_of(edge.tails[side], (*visit.states)[side]);
      if (path_.size() > depth) return;
      edge.tails[side] = copies_[number];
      is_alive = edge.tails[side] != none<NodeId>;
    }
    if (is_alive) {
      kept_.push_back(edge);
      kept_originals_.push_back(base_ == nullptr ? id : base_->original_edges[id]);
    }
    visit.states.reset();
    ++visit.next;
  }

  void finish() {
    const Visit visit = path_.back();
    path_.pop_back();
    PackedNode node = graph_.node(visit.node);
    const auto edges = std::span(kept_).subspan(visit.first_kept);
    const bool is_token = node.kind == PackedNode::Kind::token;
    if (is_token ? !filter_.accepts(visit.node, visit.state) : edges.empty()) return;

    node.is_endless &= !filter_.pins(visit.node, visit.state);
    copies_[visit.number] = copy_->graph.add(node, edges);
    copy_->facts.add({base_ == nullptr ? visit.node : base_->facts[visit.node].original,
                      is_token ? copy_->source->tokens[node.source].start : start_of(edges)});
    const auto originals = std::span(kept_originals_).subspan(visit.first_kept);
    copy_->original_edges.insert(copy_->original_edges.end(), originals.begin(), originals.end());
    Budget::hold(copy_->graph.size() * sizeof(PackedNode) +
                 copy_->original_edges.size() * sizeof(PackedEdge));
    kept_.resize(visit.first_kept);
    kept_originals_.resize(visit.first_kept);
  }

  /// `unplaced` if the edges are empty of text.
  [[nodiscard]] Offset start_of(std::span<const PackedEdge> edges) const {
    Offset start = unplaced;
    for (const PackedEdge& edge : edges) {
      for (const NodeId tail : edge.tails) {
        if (tail != none<NodeId>) start = std::min(start, copy_->facts[tail].start);
      }
    }
    return start;
  }

  /// Tells each node which alternative it is a part of, and each empty one a place.
  void hand_down_facts() {
    const PackedForest& graph = copy_->graph;
    for (std::size_t index = graph.size(); index-- > 0;) {
      const auto head = make_id<NodeId>(index);
      if (copy_->facts[head].start == unplaced) copy_->facts[head].start = 0;
      for (std::uint32_t i = 0; i < graph.node(head).edges.count; ++i) {
        const EdgeId edge = graph.node(head).edges[i];
        const AlternativeId made = graph.production(edge).node;
        Offset place = copy_->facts[head].start;
        for (const NodeId tail : graph.edge(edge).tails) {
          if (tail == none<NodeId>) continue;
          ForestData::NodeFacts& facts = copy_->facts[tail];
          facts.owner = made == none<AlternativeId> ? copy_->facts[head].owner : made;
          if (facts.start == unplaced) facts.start = place;
          if (!graph.node(tail).is_empty()) place = graph.node(tail).end;
        }
      }
    }
  }

  static constexpr Offset unplaced = UINT32_MAX;

  std::shared_ptr<ForestData> copy_;
  PackedForest& graph_;
  const ForestData* base_;
  ForestFilter& filter_;
  Numbering<3> numbers_;
  /// By number; none for a pair that leads to no tree.
  std::vector<NodeId> copies_;
  std::vector<Visit> path_;
  std::vector<PackedEdge> kept_;
  std::vector<EdgeId> kept_originals_;
};

}  // namespace

Forest copy_forest(std::shared_ptr<const ForestSource> source, PackedForest& graph, NodeId root) {
  ForestFilter keep_all;
  return Copier(std::move(source), graph, nullptr, keep_all).run(root);
}

Forest copy_forest(const ForestData& forest, ForestFilter& filter, const std::stop_token& stop) {
  const Budget budget = forest.source->budget(stop);
  return Copier(forest.source, forest.graph, &forest, filter).run(forest.root).cancelled_by(stop);
}

}  // namespace aubade::detail
