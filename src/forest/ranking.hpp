// The derivations of a hypergraph's nodes, best first, each found only when it is asked for
// (Huang and Chiang 2005, algorithm 3; MacLean and Labahn 2010, section 4).
//
// It knows nothing of grammars: a subclass says what the edges are, how they score, and how ties
// fall. The order must be monotonic: a better derivation of a tail never makes the whole worse.
// Both searches keep their own stack, since forests are as deep as their input.
//
// Invariant: whatever is thrown, all that was found stays, and the next search goes on from there.
#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "forest/hypergraph.hpp"

namespace aubade::detail {

class Ranking {
 public:
  /// The score of an edge that may not be used.
  static constexpr double vetoed = -std::numeric_limits<double>::infinity();

  Ranking(const Ranking&) = delete;
  Ranking& operator=(const Ranking&) = delete;
  virtual ~Ranking() = default;

  /// Null if the node has no derivation of that rank. The pointer lasts until the next call.
  const Choice* find(Pick pick);

  /// For when the graph's nodes have been replaced.
  void forget() {
    standings_.clear();
    bytes_ = 0;
  }

  /// The best derivation by each edge of a node, best first.
  std::vector<Choice> by_edge(NodeId node);

  /// The derivation of a tail within a derivation of its head.
  [[nodiscard]] Pick tail(const Choice& derivation, std::size_t side) const {
    return {tails(derivation.edge)[side], derivation.ranks[side]};
  }

 protected:
  /// With `Scores::all_equal`, only first derivations may be asked for; in return, no part of the
  /// graph is visited unless a tie depends on it.
  enum class Scores { differ, all_equal };
  explicit Ranking(Scores scores) : scores_(scores) {}

  struct Verdict {
    /// Negative if the first derivation is the better one, positive if the second is.
    int order = 0;
    /// Set if there is no verdict until this node's first derivation is known.
    NodeId needs = none<NodeId>;

    explicit operator bool() const { return order != 0 || needs != none<NodeId>; }
  };

  /// A node with no edges at all is a leaf, with one derivation.
  virtual EdgeRange edges(NodeId node) = 0;
  [[nodiscard]] virtual Tails tails(EdgeId edge) const = 0;
  /// The score of a leaf, or of an edge given those of its tails (0 for none). Higher is better.
  virtual double score(NodeId leaf) = 0;
  virtual double score(NodeId head, EdgeId edge, std::array<double, 2> tails) = 0;
  virtual Verdict break_tie(const Choice& a, const Choice& b) = 0;

  /// For `break_tie`: a derivation that needs no search, or null.
  const Choice* known(Pick pick);

 private:
  struct RunnersUp {
    std::vector<Choice> found;
    std::vector<Choice> candidates;
    /// What has been proposed: the node's first edges, and the last derivation's first successors.
    std::uint32_t edges_proposed = 0;
    std::uint8_t sides_proposed = 0;
    bool exhausted = false;
  };
  struct Standing {
    bool settled = false;
    Choice best{.score = vetoed};
    std::unique_ptr<RunnersUp> runners_up;
  };

  Standing& standing(NodeId node);
  void settle(NodeId root);
  NodeId consider(NodeId node, EdgeId edge);
  [[nodiscard]] bool is_decided(Pick pick);
  Pick advance(NodeId node);
  void propose(NodeId node, Choice derivation);
  double score_of(NodeId node, const Choice& derivation);
  Verdict compare(const Choice& a, const Choice& b);
  auto is_better() {
    return [this](const Choice& a, const Choice& b) { return compare(a, b).order < 0; };
  }
  void pay_for(std::size_t bytes);

  Scores scores_;
  IdVector<NodeId, Standing> standings_;
  /// Of all the runners-up.
  std::size_t bytes_ = 0;
};

}  // namespace aubade::detail
