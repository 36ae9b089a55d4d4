// The forest that a chart's links stand for, unfolded only where someone looks. The chart has no
// items for unit chains or empty matches, so those are read from the grammar.
//
// A grammar with cycles has endlessly many trees, which differ only in how often they go round.
// The forest holds those that never do: a node on a cycle knows which symbols lie above it on the
// same text, and has no edge back to them.
#pragma once

#include <boost/container/small_vector.hpp>
#include <map>
#include <span>
#include <vector>

#include "chart/chart.hpp"
#include "forest/packed_forest.hpp"

namespace aubade::detail {

/// Where tokens lie, if they have moved since they were read.
class TokenPlaces {
 public:
  virtual ~TokenPlaces() = default;
  [[nodiscard]] virtual ChartToken place(TokenId id) const = 0;
};

class ChartForest final : public PackedForest {
 public:
  explicit ChartForest(Chart& chart, const TokenPlaces* places = nullptr);

  /// The node for the first `parts` parts of a variant's production, where `link` belongs to the
  /// item or completion that they led to.
  NodeId prefix(VariantId variant, std::uint32_t parts, LinkId link);

  /// Whether a node is a prefix that the chart has links for; if so, `source` is the link.
  [[nodiscard]] bool has_links(const PackedNode& node) const;

  /// Whether all that has been unfolded comes later in the chart, and so is no part of this link.
  [[nodiscard]] bool lies_after(LinkId link) const { return link < first_unfolded_; }
  /// Forgets all nodes, and keeps their memory.
  void clear();

 private:
  /// A token or a completion, and the symbol that it is.
  struct Cause {
    SymbolId symbol;
    std::uint32_t id;
  };

  void unfold(NodeId id) override;
  void unfold_symbol(const PackedNode& node);
  void unfold_empty(const PackedNode& node);
  void unfold_prefix(const PackedNode& node);
  void unfold_links(const PackedNode& node);

  NodeId intern(PackedNode node, std::uint32_t what, std::uint32_t where);
  using Nodes = boost::container::small_vector<NodeId, 1>;
  Nodes nodes_for(SymbolId symbol, BanId banned, Offset end);
  NodeId symbol_node(SymbolId symbol, std::span<const Cause> causes, BanId banned, Offset end);
  NodeId empty_node(SymbolId symbol, BanId banned);
  NodeId prefix_node(PackedNode prefix);
  [[nodiscard]] PackedNode whole(ProductionId production) const;
  [[nodiscard]] PackedNode whole(VariantId variant, std::uint32_t source, Offset end) const;
  [[nodiscard]] ChartToken token(std::uint32_t id) const {
    return places_ != nullptr ? places_->place(make_id<TokenId>(id))
                              : chart_.token(make_id<TokenId>(id));
  }
  [[nodiscard]] Offset end_of(LinkId link) const;

  BanId ban(BanId banned, SymbolId symbol);
  [[nodiscard]] BanId inherit(BanId banned, SymbolId child) const;
  [[nodiscard]] bool is_banned(BanId banned, SymbolId symbol) const;
  const boost::dynamic_bitset<>& derivers(SymbolId cause, BanId banned);
  const boost::dynamic_bitset<>& nullables(BanId banned);

  Chart& chart_;
  const TokenPlaces* places_;
  std::vector<Cause> causes_;
  std::vector<Cause> chosen_;
  std::vector<Link> links_;
  Numbering<4> node_numbers_;
  LinkId first_unfolded_ = none<LinkId>;

  IdVector<BanId, std::vector<SymbolId>> bans_;
  std::map<std::vector<SymbolId>, BanId> ban_ids_;
  std::map<std::pair<SymbolId, BanId>, boost::dynamic_bitset<>> derivers_;
  std::map<BanId, boost::dynamic_bitset<>> nullables_;
};

}  // namespace aubade::detail
