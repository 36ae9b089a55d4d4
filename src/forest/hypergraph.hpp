// The general form of a shared packed forest: an acyclic hypergraph (Huang and Chiang 2005).
// A node is something that was recognised, and each of its edges is one way to make it.
#pragma once

#include <array>
#include <cstdint>

#include "support/ids.hpp"

namespace aubade::detail {

enum class NodeId : std::uint32_t {};
enum class EdgeId : std::uint32_t {};

/// What an edge is made of. Either may be none.
using Tails = std::array<NodeId, 2>;

struct EdgeRange {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  [[nodiscard]] EdgeId operator[](std::uint32_t index) const {
    return make_id<EdgeId>(first + index);
  }
};

/// One derivation of a node: its best, second best and so on, from 0.
struct Pick {
  NodeId node = none<NodeId>;
  std::uint32_t rank = 0;

  friend bool operator==(const Pick&, const Pick&) = default;
};

/// A derivation: the edge that makes a node, and a derivation of each tail.
struct Choice {
  EdgeId edge = none<EdgeId>;
  std::array<std::uint32_t, 2> ranks{};
  double score = 0;
};

}  // namespace aubade::detail
