// Counts a forest's trees: a node has the sum, over its edges, of the product of its tails' counts.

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

TreeCount Forest::count() const {
  using Number = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;
  if (data_->is_known_single()) return Access::make<TreeCount>("1");
  const ForestData& forest = *data_->data();
  if (forest.root == none<NodeId>) return Access::make<TreeCount>("0");

  const PackedForest& graph = forest.graph;
  const Budget budget = forest.source->budget();
  const Number one = 1;
  IdVector<NodeId, Number> counts(graph.size());
  // A narrowed forest may hold nodes that no tree uses, and those must not make it infinite.
  IdVector<NodeId, bool> is_infinite(graph.size());
  const auto count_of = [&](NodeId id) -> const Number& {
    return id == none<NodeId> ? one : counts[id];
  };
  for (const NodeId id : counts.ids()) {
    const PackedNode& node = graph.node(id);
    counts[id] = node.edges.count == 0 ? 1 : 0;
    is_infinite[id] = node.is_endless;
    for (std::uint32_t i = 0; i < node.edges.count && !is_infinite[id]; ++i) {
      const Tails tails = graph.edge(node.edges[i]).tails;
      Budget::spend(1 + std::size_t{count_of(tails[0]).backend().size()} *
                            count_of(tails[1]).backend().size() / 8);
      counts[id] += count_of(tails[0]) * count_of(tails[1]);
      for (const NodeId tail : tails) {
        if (tail != none<NodeId> && is_infinite[tail]) is_infinite[id] = true;
      }
    }
  }
  // Writing it in decimal is quadratic too.
  const std::size_t limbs = counts[forest.root].backend().size();
  Budget::spend(limbs * limbs / 8);
  return Access::make<TreeCount>(is_infinite[forest.root] ? "" : counts[forest.root].str());
}

}  // namespace aubade
