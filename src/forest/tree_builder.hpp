// Reads a tree from a chart's links (Sirný 2013, 4.1.4), with a stack of its own.
//
// As long as there is one way to go, it follows plans and links and nothing else is built. Where
// there are several, it has that corner of the forest unfolded and ranked, takes the best edge, and
// returns to the links as soon as it can. So ambiguity costs only where it is.
#pragma once

#include <optional>
#include <vector>

#include "chart/chart.hpp"
#include "forest/node_writer.hpp"
#include "forest/preference.hpp"
#include "forest/recipes.hpp"

namespace aubade::detail {

class TreeBuilder {
 public:
  TreeBuilder(Chart& chart, const Recipes& recipes, const Weights& weights, NodeWriter& writer);

  /// Writes the default tree below the item that `Chart::finish` returned.
  void build(VariantId goal, LinkId root);

  /// Whether there was a choice to make, which is so exactly if the text has several trees.
  [[nodiscard]] bool met_ambiguity() const { return met_ambiguity_; }

 private:
  /// A place in a plan. At `PlanItem::Kind::forest`, `link` is an index into `picks_`.
  struct Cursor {
    const PlanItem* next;
    std::uint32_t link;
  };
  /// What to do once a child's own children are written: close its node, if any, and go on.
  struct Frame {
    Cursor resume;
    Tag tag;
    AlternativeId node;
    std::uint32_t opened;
  };

  void run(Cursor cursor);
  Cursor ask_forest(Cursor cursor);
  Cursor follow(Pick pick);
  Cursor cursor_for(Pick prefix);
  Derivation choose(Pick pick);

  Chart& chart_;
  const Recipes& recipes_;
  const Weights& weights_;
  NodeWriter& writer_;
  const MoveRecipe* move_recipes_ = nullptr;
  Buffer<Frame> frames_;

  std::optional<PackedForest> forest_;
  std::optional<Preference> preference_;
  std::vector<Pick> picks_;
  bool met_ambiguity_ = false;
};

}  // namespace aubade::detail
