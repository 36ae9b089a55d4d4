// An entry's readings in order of grade (MacLean and Labahn 2010, section 4). It shows the core's
// ranking the parse graph as a hypergraph, without the branches that locks rule out, and with the
// logarithms of grades as scores.
#pragma once

#include <aubade/spatial.hpp>

#include "extras/spatial/locks.hpp"
#include "forest/ranking.hpp"
#include "support/budget.hpp"
#include "support/numbering.hpp"

namespace aubade::spatial::detail {

using aubade::detail::Choice;
using aubade::detail::EdgeId;
using aubade::detail::EdgeRange;
using aubade::detail::NodeId;
using aubade::detail::Pick;
using aubade::detail::Tails;

/// What a page shares with its readings, which tells whose they are.
struct Setting {
  std::shared_ptr<const Rules> rules;
  Limits limits;
};

struct ReadingData {
  std::shared_ptr<const Setting> setting;
  std::shared_ptr<const Region> region;
  double grade = 0;
  std::vector<Use> uses{};
  std::vector<Symbol> symbols{};
  std::vector<Link> links{};
  std::vector<Node> nodes{};
  /// For each node, what it was made by.
  std::vector<Use> node_uses{};

  [[nodiscard]] std::size_t bytes() const;
};

class Extraction : aubade::detail::Ranking {
 public:
  /// Throws `LimitError`, as `at` does.
  Extraction(std::shared_ptr<const Setting> setting, std::shared_ptr<const Region> region,
             SymbolId rule, const Locks& locks, Grading grading, std::stop_token stop);

  [[nodiscard]] bool empty() { return find({root}) == nullptr; }
  /// For a call of `Readings`.
  [[nodiscard]] aubade::detail::Budget budget() const { return {setting_->limits, 0, stop_}; }
  /// With `keeps`, the reading lives for as long as this does.
  std::optional<Reading> at(std::size_t rank, bool keeps);

 private:
  /// Its edges lead to the entry's variants.
  static constexpr NodeId root{};

  struct Vertex {
    const Variant* variant = nullptr;
    /// The rule that a semantic lock still asks for at or below it, on the same region.
    SymbolId owed = none<SymbolId>;
    EdgeRange edges{};
  };
  struct Edge {
    const Branch* branch;
    Tails tails;
    Locks::Status verdict = Locks::Status::free;
  };

  NodeId vertex_of(const Variant& variant, SymbolId owed);
  NodeId enter(const Variant& variant);
  void expand(NodeId node);
  [[nodiscard]] double join(const Edge& edge, double trunk, double part) const;
  [[nodiscard]] bool is_trunk(SymbolId symbol) const {
    return setting_->rules->symbols[symbol].kind == SymbolInfo::Kind::trunk;
  }

  EdgeRange edges(NodeId node) override { return vertices_[node].edges; }
  [[nodiscard]] Tails tails(EdgeId edge) const override { return edges_[edge].tails; }
  double score(NodeId leaf) override;
  double score(NodeId head, EdgeId edge, std::array<double, 2> below) override;
  Verdict break_tie(const Choice& a, const Choice& b) override;

  // reading.cpp
  void describe(Pick pick, ReadingData& reading);

  std::shared_ptr<const Setting> setting_;
  std::shared_ptr<const Region> region_;
  Locks locks_;
  Grading grading_;
  std::stop_token stop_;
  aubade::detail::Numbering<3> numbering_;
  IdVector<NodeId, Vertex> vertices_;
  IdVector<EdgeId, Edge> edges_;
  /// How many readings have been found.
  std::uint32_t found_ = 0;
  /// By rank.
  std::unordered_map<std::size_t, Reading> kept_;
  std::size_t kept_bytes_ = 0;
};

}  // namespace aubade::spatial::detail
