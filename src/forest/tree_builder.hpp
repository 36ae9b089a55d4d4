// Reads a tree from a chart's links (Sirný 2013, 4.1.4), with a stack of its own.
//
// As long as there is one way to go, it follows plans and links and nothing else is built. Where
// there are several, it has that corner of the forest unfolded and ranked, takes the best edge, and
// returns to the links as soon as it can. So ambiguity costs only where it is.
#pragma once

#include <optional>
#include <vector>

#include "chart/chart.hpp"
#include "forest/chart_forest.hpp"
#include "forest/node_writer.hpp"
#include "forest/preference.hpp"
#include "forest/tree_actions.hpp"

namespace aubade::detail {

/// Told of all that is written, so that it can offer a node again in a later tree. As it is,
/// it remembers nothing.
class TreeMemory : public TokenPlaces {
 public:
  virtual void wrote(TokenId /*id*/) {}
  /// Writes the node that a completion gave before, if that still stands.
  virtual bool recall(LinkId /*completion*/, AlternativeId /*node*/, Tag /*tag*/,
                      NodeWriter& /*writer*/) {
    return false;
  }
  /// `rest` is all that is left of a list, at this depth of the builder's stack. Writes any of its
  /// last elements that still stand, and returns what is left then.
  virtual LinkId recall_elements(LinkId rest, std::size_t /*depth*/, NodeWriter& /*writer*/) {
    return rest;
  }
  /// The stack has come down to this depth.
  virtual void returned(std::size_t /*depth*/) {}
  /// `completion` is none for a node that is not just a completion's.
  virtual void opened(LinkId /*completion*/) {}
  virtual void closed(AlternativeId /*node*/, std::uint32_t /*record*/) {}
  /// One of several derivations was taken.
  virtual void chose() {}
};

class TreeBuilder {
 public:
  /// `tokens` is by token id, and says where each lies in the tree's text.
  TreeBuilder(const ChartToken* tokens, NodeWriter& writer) : tokens_(tokens), writer_(writer) {}
  TreeBuilder(TreeMemory& memory, NodeWriter& writer) : memory_(&memory), writer_(writer) {}

  /// What the default tree is read from.
  struct Links {
    Chart& chart;
    const TreeActions& actions;
    const Weights& weights;
    std::span<const double> token_weights;
  };
  /// Writes the default trees of the first `parts` parts of a variant, which led to `item`.
  void build(const Links& links, VariantId variant, std::uint32_t parts, LinkId item);

  /// Writes the children that a derivation has in a forest, without those of the node `skipped`.
  void build(PackedForest& forest, Ranking& ranking, Choice derivation, NodeId skipped);

  /// Whether there was a choice to make, which is so exactly if the text has several trees.
  [[nodiscard]] bool met_ambiguity() const { return met_ambiguity_; }

 private:
  /// A place in a plan. At `PlanItem::Kind::forest`, `link` is an index into `picks_`.
  struct PlanPosition {
    const PlanItem* next;
    std::uint32_t link;

    [[nodiscard]] PlanPosition next_item() const { return {next + 1, link}; }
  };
  /// What to do once a child's own children are written: close its node, if any, and go on.
  struct Frame {
    const PlanItem* next;
    std::uint32_t link;
    Tag tag;
    AlternativeId node;
    std::uint32_t opened;
  };

  template <bool remembers>
  void run(PlanPosition position);
  void write_token(Tag tag, std::uint32_t id);
  PlanPosition ask_forest(PlanPosition position);
  PlanPosition follow(Choice derivation);
  PlanPosition position_for(Pick prefix);
  Choice choose(Pick pick);

  const ChartToken* tokens_ = nullptr;
  TreeMemory* memory_ = nullptr;
  NodeWriter& writer_;
  Buffer<Frame> frames_;

  const Links* links_ = nullptr;
  std::optional<ChartForest> chart_forest_;
  std::optional<Preference> preference_;

  PackedForest* forest_ = nullptr;
  Ranking* ranking_ = nullptr;
  NodeId skipped_ = none<NodeId>;
  std::vector<Pick> picks_;
  bool met_ambiguity_ = false;
};

}  // namespace aubade::detail
