// Counts a forest's trees: a node has the sum, over its edges, of the product of its tails' counts.
//
// A count can have as many digits as the text has tokens, so each is dropped after its last use.

#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>

#include "forest/forest_data.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

std::optional<std::uint64_t> TreeCount::value() const {
  std::uint64_t number = 0;
  const auto result = std::from_chars(digits_.data(), digits_.data() + digits_.size(), number);
  if (result.ec != std::errc{}) return std::nullopt;
  return number;
}

namespace {

using BigCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;

std::size_t limbs_of(const BigCount& count) { return count.backend().size(); }

void for_each_tail(const PackedForest& graph, NodeId head, const auto& visit) {
  const EdgeRange edges = graph.node(head).edges;
  for (std::uint32_t i = 0; i < edges.count; ++i) {
    for (const NodeId tail : graph.edge(edges[i]).tails) {
      if (tail != none<NodeId>) visit(tail);
    }
  }
}

/// Nothing if it is infinite.
std::optional<BigCount> count_trees(const PackedForest& graph, NodeId root) {
  IdVector<NodeId, NodeId> last_head(graph.size(), none<NodeId>);
  // A narrowed forest may hold nodes that no tree uses, and those must not make it infinite.
  const auto is_used = [&](NodeId id) { return id == root || last_head[id] != none<NodeId>; };
  for (std::size_t index = graph.size(); index-- > 0;) {
    const auto id = make_id<NodeId>(index);
    if (!is_used(id)) continue;
    if (graph.node(id).is_endless) return std::nullopt;
    for_each_tail(graph, id, [&](NodeId tail) {
      if (!is_used(tail)) last_head[tail] = id;
    });
  }

  const BigCount one = 1;
  IdVector<NodeId, std::optional<BigCount>> counts(graph.size());
  const auto count_of = [&](NodeId id) -> const BigCount& {
    return id == none<NodeId> ? one : *counts[id];
  };
  std::size_t limbs = 0, most_limbs = 0;
  for (const NodeId id : counts.ids()) {
    if (!is_used(id)) continue;
    const EdgeRange edges = graph.node(id).edges;
    BigCount& count = counts[id].emplace(edges.count == 0 ? 1 : 0);
    for (std::uint32_t i = 0; i < edges.count; ++i) {
      const auto [left, right] = graph.edge(edges[i]).tails;
      Budget::spend(1 + limbs_of(count_of(left)) * limbs_of(count_of(right)) / 8);
      count += count_of(left) * count_of(right);
    }
    limbs += limbs_of(count);
    if (limbs > most_limbs) Budget::spend(limbs - std::exchange(most_limbs, limbs));
    Budget::hold(limbs * sizeof(boost::multiprecision::limb_type));
    for_each_tail(graph, id, [&](NodeId tail) {
      if (last_head[tail] != id || !counts[tail]) return;
      limbs -= limbs_of(*counts[tail]);
      counts[tail].reset();
    });
  }
  return counts[root];
}

}  // namespace

TreeCount Forest::count() const {
  if (data_->is_known_single()) return Access::make<TreeCount>("1");
  const ForestData& forest = *data_->data();
  if (forest.root == none<NodeId>) return Access::make<TreeCount>("0");
  const Budget budget = forest.source->budget(stop_);
  const std::optional<BigCount> count = count_trees(forest.graph, forest.root);
  if (!count) return Access::make<TreeCount>("");
  Budget::spend(limbs_of(*count) * limbs_of(*count) / 8);  // Writing it in decimal is quadratic.
  return Access::make<TreeCount>(count->str());
}

}  // namespace aubade
