// What each link adds to a tree, worked out once for each move of the automaton.
//
// Links are followed from a production's last child to its first. The plan of a variant lists its
// children in that order, the empty ones included, so the tree builder is a small interpreter that
// needs to know nothing about normal forms, unit chains or groups.
#pragma once

#include <deque>
#include <mutex>
#include <vector>

#include "automaton/automaton.hpp"
#include "tree/vocabulary.hpp"

namespace aubade::detail {

struct PlanItem;

/// What to make of a link's cause, with the unit chain above it.
struct TreeAction {
  enum class Kind : std::uint8_t {
    token,      ///< A leaf.
    rule,       ///< The node that the cause's variant makes.
    group,      ///< The cause's children, inside `node` if there is one.
    chain,      ///< The chain has empty children of its own: follow `plan`, inside `node`.
    ambiguous,  ///< There are several chains: ask the forest.
  };

  Kind kind = Kind::ambiguous;
  Tag tag = record_tag;
  AlternativeId node = none<AlternativeId>;
  const PlanItem* plan = nullptr;

  friend bool operator==(const TreeAction&, const TreeAction&) = default;
};

struct PlanItem {
  enum class Kind : std::uint8_t {
    link,       ///< The child that the current link found; then move on to its predecessor.
    done,       ///< The end of a plan.
    action,     ///< An empty child, or a part of the current link's chain.
    null,       ///< The mark of an unmatched `[...]`.
    ambiguous,  ///< A child that is empty in several ways: ask the forest.
    forest,     ///< Not in any plan: the tree builder's mark for following the forest.
  };

  Kind kind = Kind::done;
  Tag role = record_tag;
  /// The variant, and how many parts of its production are left, this one included.
  VariantId variant = none<VariantId>;
  std::uint32_t parts = 0;
  TreeAction action{};
  /// For an `action`: whether it is an empty child.
  bool is_empty = false;
};

struct MoveAction {
  TreeAction action;
  /// If the move completes a variant: its plan, the node that it makes, and how many symbols it
  /// has.
  const PlanItem* plan = nullptr;
  AlternativeId node = none<AlternativeId>;
  std::uint32_t length = 0;
};

/// Shared between threads, like the automaton that it follows.
class TreeActions {
 public:
  TreeActions(const Automaton& automaton, const Vocabulary& vocabulary);

  /// By move, for all the moves that exist now.
  [[nodiscard]] const MoveAction* for_moves() const;
  /// The rest of a variant's plan, when its production's first `parts` parts are left.
  [[nodiscard]] const PlanItem* plan(VariantId variant, std::uint32_t parts) const;

 private:
  using Plan = std::vector<PlanItem>;

  void plan_empty_derivations();
  void add_empty(Plan& plan, const Part& part) const;
  [[nodiscard]] Plan plan_variant(VariantId id) const;
  [[nodiscard]] TreeAction action_for(const Move& move) const;

  const Automaton& automaton_;
  const NormalForm& form_;
  const Vocabulary& vocabulary_;
  /// Empty unless the symbol matches the empty text in exactly one way.
  IdVector<SymbolId, Plan> empty_plans_;
  IdVector<VariantId, Plan> plans_;

  mutable PublishedVector<MoveId, MoveAction> move_actions_;
  mutable std::mutex adding_;
  mutable std::deque<Plan> chain_plans_;
};

}  // namespace aubade::detail
