// A shared packed parse forest, binarised as Scott's (2008) is.
//
// An edge says that the first n parts of a production match a piece of text: its left tail is the
// first n - 1 parts, and its right tail the n-th. The forest is acyclic, whatever the grammar.
#pragma once

#include <span>

#include "forest/hypergraph.hpp"
#include "grammar/lowering/normal_form.hpp"

namespace aubade::detail {

/// A set of symbols of one cycle; see `ChartForest`. Set 0 is empty.
enum class BanId : std::uint32_t {};

struct PackedNode {
  enum class Kind : std::uint8_t {
    token,   ///< `source` is its id, and `count` where it starts.
    symbol,  ///< Made of the chart's causes from `source` on, of which there are `count`.
    empty,   ///< A symbol that matches nothing.
    /// The first `count` parts of `production`. If all are empty there is no `variant`. Otherwise
    /// `source` is the link that they led to or, in a unit variant, the node of its symbol.
    prefix,
  };

  Kind kind = Kind::token;
  bool is_unfolded = false;
  /// Its symbol can derive itself, so it has endlessly many trees beyond those in the forest.
  bool is_endless = false;
  SymbolId symbol = none<SymbolId>;
  ProductionId production = none<ProductionId>;
  VariantId variant = none<VariantId>;
  std::uint32_t source = 0;
  std::uint32_t count = 0;
  BanId banned{};
  /// Where its last token ends. What is empty has 0, and is shared by all places in the text.
  Offset end = 0;
  EdgeRange edges{};

  [[nodiscard]] bool is_empty() const {
    return kind == Kind::empty || (kind == Kind::prefix && variant == none<VariantId>);
  }
};

struct PackedEdge {
  Tails tails;
  ProductionId production;
  /// The right tail is part `parts - 1` of the production.
  std::uint32_t parts;
};

class PackedForest {
 public:
  explicit PackedForest(const NormalForm& form) : form_(form) {}
  PackedForest(const PackedForest&) = delete;
  PackedForest& operator=(const PackedForest&) = delete;
  virtual ~PackedForest() = default;

  EdgeRange edges(NodeId id) {
    if (!nodes_[id].is_unfolded) unfold(id);
    return nodes_[id].edges;
  }
  /// References last until the forest grows.
  [[nodiscard]] const PackedNode& node(NodeId id) const { return nodes_[id]; }
  [[nodiscard]] const PackedEdge& edge(EdgeId id) const { return edges_[id]; }
  [[nodiscard]] const Production& production(EdgeId id) const {
    return form_.bnf.productions[edges_[id].production];
  }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const NormalForm& form() const { return form_; }

  /// Whether a tree shows the node, as one child of its parent.
  [[nodiscard]] bool is_visible(NodeId id) const {
    const SymbolId symbol = nodes_[id].symbol;
    if (symbol == none<SymbolId>) return false;
    return form_.bnf.is_terminal(symbol) || form_.bnf.symbols[symbol].kind == SymbolKind::rule;
  }

  NodeId add(PackedNode node, std::span<const PackedEdge> edges) {
    node.edges = {static_cast<std::uint32_t>(edges_.size()),
                  static_cast<std::uint32_t>(edges.size())};
    node.is_unfolded = true;
    edges_.insert(edges_.end(), edges.begin(), edges.end());
    return nodes_.add(node);
  }

 protected:
  /// Gives a node its edges, in a forest that was not built whole.
  virtual void unfold(NodeId /*id*/) {}

  const NormalForm& form_;
  IdVector<NodeId, PackedNode> nodes_;
  IdVector<EdgeId, PackedEdge> edges_;
};

}  // namespace aubade::detail
