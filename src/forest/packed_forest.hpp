// The shared packed forest that a chart's links stand for, unfolded only where someone looks.
//
// It is binarised as Scott's (2008) is. An edge says that the first n parts of a production match
// a stretch of text: its left tail is the first n - 1 parts, and its right tail the n-th. The chart
// has no items for unit chains or empty matches, so those are read from the grammar.
//
// A grammar with cycles has endlessly many trees, which differ only in how often they go round.
// The forest holds those that never do: a node on a cycle knows which symbols lie above it on the
// same text, and has no edge back to them. So the forest is acyclic, whatever the grammar.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "chart/chart.hpp"
#include "forest/hypergraph.hpp"

namespace aubade::detail {

/// A set of symbols of one cycle. Set 0 is empty.
enum class BanId : std::uint32_t {};

struct ForestNode {
  enum class Kind : std::uint8_t {
    token,   ///< `source` is its id.
    symbol,  ///< Made of the causes from `source` on, of which there are `count`.
    empty,   ///< A symbol that matches nothing.
    /// The first `count` parts of `production`. If all are empty there is no `variant`. Otherwise
    /// `source` is the link that they led to or, in a unit variant, the node of its symbol.
    prefix,
  };

  Kind kind = Kind::token;
  bool is_unfolded = false;
  SymbolId symbol = none<SymbolId>;
  ProductionId production = none<ProductionId>;
  VariantId variant = none<VariantId>;
  std::uint32_t source = 0;
  std::uint32_t count = 0;
  BanId banned{};
  /// Where its last token ends. What is empty has 0, and is shared by all places in the text.
  Offset end = 0;
  EdgeRange edges{};
};

struct ForestEdge {
  Tails tails;
  ProductionId production;
  /// The right tail is part `parts - 1` of the production.
  std::uint32_t parts;
};

class PackedForest {
 public:
  explicit PackedForest(Chart& chart);

  /// The node for the first `parts` parts of a variant's production, where `link` belongs to the
  /// item or completion that they led to.
  NodeId prefix(VariantId variant, std::uint32_t parts, LinkId link);

  EdgeRange edges(NodeId id) {
    if (!nodes_[id].is_unfolded) unfold(id);
    return nodes_[id].edges;
  }
  /// References last until the next call of `prefix` or `edges`.
  [[nodiscard]] const ForestNode& node(NodeId id) const { return nodes_[id]; }
  [[nodiscard]] const ForestEdge& edge(EdgeId id) const { return edges_[id]; }
  [[nodiscard]] Tails tails(EdgeId id) const { return edges_[id].tails; }
  [[nodiscard]] const NormalForm& form() const { return form_; }

  /// Whether a node is a prefix that the chart has links for; if so, `source` is the link.
  [[nodiscard]] bool has_links(const ForestNode& node) const;
  /// Whether the node's symbol can derive itself, which gives it endlessly many trees.
  [[nodiscard]] bool is_cyclic(NodeId id) const {
    const SymbolId symbol = nodes_[id].symbol;
    return symbol != none<SymbolId> && form_.facts[symbol].cycle != none<CycleId>;
  }

 private:
  /// A token or a completion, and the symbol that it is.
  struct Cause {
    SymbolId symbol;
    std::uint32_t id;
  };

  void unfold(NodeId id);
  void unfold_symbol(const ForestNode& node);
  void unfold_empty(const ForestNode& node);
  void unfold_prefix(const ForestNode& node);
  void unfold_links(const ForestNode& node);

  NodeId intern(const ForestNode& node, std::uint32_t what, std::uint32_t where);
  NodeId symbol_node(SymbolId symbol, std::span<const Cause> causes, BanId banned, Offset end);
  NodeId empty_node(SymbolId symbol, BanId banned);
  NodeId prefix_node(ForestNode prefix);
  [[nodiscard]] ForestNode whole(ProductionId production) const;
  [[nodiscard]] ForestNode whole(VariantId variant, std::uint32_t source, Offset end) const;
  [[nodiscard]] Offset end_of(LinkId link) const;

  BanId ban(BanId banned, SymbolId symbol);
  [[nodiscard]] BanId inherit(BanId banned, SymbolId child) const;
  [[nodiscard]] bool is_banned(BanId banned, SymbolId symbol) const;
  const boost::dynamic_bitset<>& derivers(SymbolId cause, BanId banned);
  const boost::dynamic_bitset<>& nullables(BanId banned);

  Chart& chart_;
  const NormalForm& form_;
  IdVector<NodeId, ForestNode> nodes_;
  IdVector<EdgeId, ForestEdge> edges_;
  std::vector<Cause> causes_;
  std::vector<Cause> chosen_;
  std::vector<Link> links_;
  Numbering<4> node_numbers_;

  IdVector<BanId, std::vector<SymbolId>> bans_;
  std::map<std::vector<SymbolId>, BanId> ban_ids_;
  std::map<std::pair<SymbolId, BanId>, boost::dynamic_bitset<>> derivers_;
  std::map<BanId, boost::dynamic_bitset<>> nullables_;
};

}  // namespace aubade::detail
