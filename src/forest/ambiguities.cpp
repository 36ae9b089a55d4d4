// Finds the smallest pieces of a text that have several readings.
//
// A node with several edges is ambiguous, but its span may say little: two ways to read the last
// statements of a list are edges of a node that spans the whole list. So the beginning that all its
// edges share is cut off first.

#include <algorithm>
#include <set>

#include "forest/forest_data.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

namespace {

struct Fork {
  NodeId node;
  /// What all its edges begin with, and the span of the rest.
  NodeId shared;
  Span span;
};

/// Goes down the left edge of each derivation until all meet. Heads have higher ids than their
/// tails, so the highest is never the meeting place while there is another.
Fork trim(const ForestData& forest, NodeId id) {
  const PackedForest& graph = forest.graph;
  const Fork whole{id, none<NodeId>, forest.span(id)};
  if (graph.is_visible(id) || graph.node(id).edges.count < 2) return whole;

  Span rest{whole.span.end, whole.span.end};
  std::set<NodeId> front;
  const auto descend = [&](EdgeId edge) {
    Budget::spend(2);
    const auto [left, right] = graph.edge(edge).tails;
    front.insert(left == none<NodeId> ? right : left);
    if (left == none<NodeId> || graph.node(right).is_empty()) return;
    rest.start = std::min(rest.start, forest.span(right).start);
  };
  const EdgeRange edges = graph.node(id).edges;
  for (std::uint32_t i = 0; i < edges.count; ++i) descend(edges[i]);
  while (front.size() > 1) {
    const NodeId highest = front.extract(std::prev(front.end())).value();
    if (highest == none<NodeId> || graph.is_visible(highest)) return whole;
    descend(forest.ranking.find({highest})->edge);
  }
  return rest.empty() ? whole : Fork{id, *front.begin(), rest};
}

std::vector<Fork> all_forks(const ForestData& forest) {
  const PackedForest& graph = forest.graph;
  std::vector<Fork> forks;
  IdVector<NodeId, bool> is_used(graph.size());
  is_used[forest.root] = true;
  for (std::size_t index = graph.size(); index-- > 0;) {
    const auto id = make_id<NodeId>(index);
    if (!is_used[id]) continue;
    Budget::spend(1);
    const PackedNode& node = graph.node(id);
    if (node.edges.count > 1 || node.is_endless) forks.push_back(trim(forest, id));
    for (std::uint32_t i = 0; i < node.edges.count; ++i) {
      for (const NodeId tail : graph.edge(node.edges[i]).tails) {
        if (tail != none<NodeId>) is_used[tail] = true;
      }
    }
  }
  return forks;
}

}  // namespace

std::vector<Ambiguity> Forest::ambiguities() const {
  if (data_->is_known_single()) return {};
  const ForestData& forest = *data_->data();
  if (forest.root == none<NodeId>) return {};
  const Budget budget = forest.source->budget(stop_);
  const std::lock_guard lock(forest.ranking_mutex);

  // In this order, a fork holds an earlier one exactly if it starts no later than the last kept.
  std::vector<Fork> forks = all_forks(forest);
  std::ranges::sort(forks, {}, [](const Fork& fork) {
    return std::tuple(fork.span.end, ~fork.span.start, fork.node);
  });
  std::vector<Ambiguity> found;
  for (const Fork& fork : forks) {
    if (!found.empty() && fork.span.start <= found.back().span.start) continue;
    std::vector<Reading> readings;
    for (const Choice& derivation : forest.ranking.by_edge(fork.node)) {
      Budget::spend(8);
      readings.push_back(Access::make<Reading>(std::make_shared<const ReadingData>(
          ReadingData{data_->data(), fork.node, derivation, fork.shared})));
    }
    found.push_back({fork.span, forest.source->text->position(fork.span.start),
                     forest.symbol(fork.node), std::move(readings),
                     forest.graph.node(fork.node).is_endless});
  }
  return found;
}

}  // namespace aubade
