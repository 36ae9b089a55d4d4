// The user's corrections (MacLean and Labahn 2010, section 4.3), as tests of single branches. They
// name subsets and not entries, so they outlive edits, and the chart knows nothing of them.
//
// The paper's expression lock holds only where its subset is a node. This one also holds its
// symbols and links, so that a locked `a + b` stays so when it grows into `a + bc`.
#pragma once

#include <aubade/spatial.hpp>
#include <unordered_map>

#include "extras/spatial/region.hpp"

namespace aubade::spatial::detail {

/// A variant in a reading, and how it was made there: by no branch, if it is a label.
struct Use {
  const Variant* variant;
  const Branch* branch;
};

class Locks {
 public:
  /// A branch may be locked only in its link, or in its production too.
  enum class Status { free, link_locked, locked, vetoed };

  /// The root's use is the first. Older expression locks that contradict it are dropped.
  void lock(const Reading& reading, std::span<const Use> uses);
  void lock(const Subset& part, SymbolId rule);
  void unlock(const Subset& elements);
  /// Those that apply to the readings of a part.
  [[nodiscard]] Locks within(const Subset& part) const;
  [[nodiscard]] std::size_t size() const { return expressions_.size() + semantics_.size(); }
  [[nodiscard]] std::vector<Lock> list(const Rules& rules) const;
  /// All but the one at this place in the list.
  [[nodiscard]] Locks without(std::size_t index) const;

  [[nodiscard]] Status judge_label(const Variant& label) const;
  [[nodiscard]] Status judge_branch(const Variant& made, const Branch& branch) const;
  /// Whether a label may be the one that is no link's child.
  [[nodiscard]] bool may_be_root(const Variant& label) const;
  /// The label that a group is locked to, or none.
  [[nodiscard]] SymbolId label_of(const Subset& group) const;
  /// The rule that must be among the nodes on a region, or none.
  [[nodiscard]] SymbolId rule_on(const Region& region) const;

 private:
  struct LockedLabel {
    SymbolId label = none<SymbolId>;
    Subset parent{};
    /// Null for the root of the expression.
    const Relation* relation = nullptr;
  };
  struct LockedNode {
    SymbolId symbol;
    const Step* step;
    Subset trunk;
  };
  struct Expression {
    Reading reading;
    Subset part{};
    std::unordered_map<Subset, LockedLabel, Subset::Hash> labels{};
    std::unordered_multimap<Subset, LockedNode, Subset::Hash> nodes{};

    [[nodiscard]] const LockedLabel* link_to(const Variant& child) const;
  };
  struct Semantic {
    Subset part;
    SymbolId rule;
  };

  std::vector<std::shared_ptr<const Expression>> expressions_;
  std::vector<Semantic> semantics_;
};

}  // namespace aubade::spatial::detail
