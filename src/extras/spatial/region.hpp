// The parse graph (MacLean and Labahn 2010, section 2.4): for each subset, an entry for each
// symbol.
//
// A link's grade depends on the two symbols that it joins, so the best reading of a whole need not
// hold the best readings of its parts. The paper assumes that it does, and makes an exception for
// lone terminals. Here an entry keeps its branches apart by the symbols at the ends of their line.
// Within such a variant the assumption is a fact, and so the order of the readings is exact.
//
// Invariant: an entry depends only on the elements and the candidates within its subset, and never
// changes. A region keeps alive the smaller ones that its entries point into.
#pragma once

#include <algorithm>

#include "extras/spatial/rules.hpp"
#include "extras/spatial/subset.hpp"
#include "support/release.hpp"

namespace aubade::spatial::detail {

struct Region;
struct Variant;

struct Branch {
  const Step* step;
  const Variant* trunk;
  /// Null in a production of one part.
  const Variant* part;
  /// Of the link between them.
  double grade;
};

struct Variant {
  SymbolId symbol;
  const Region* region;
  /// The variants of the labels at which its line begins and ends. A label's are itself.
  const Variant* first;
  const Variant* last;
  /// For a trunk: what its last part was attached to. Stacked parts have one base between them.
  const Region* base = nullptr;
  std::vector<Branch> branches{};
  /// For a label.
  std::unique_ptr<const Symbol> recognised{};
};

using Entry = std::vector<Variant>;

/// The label that a step's link starts from. It ends at the part's first.
[[nodiscard]] inline const Variant& parent_in(const Variant& trunk, const Step& step) {
  return step.part_is_first && !step.relation->continues_line ? *trunk.first : *trunk.last;
}
[[nodiscard]] inline const Variant& parent_in(const Branch& branch) {
  return parent_in(*branch.trunk, *branch.step);
}

/// The relation's quick test.
[[nodiscard]] inline bool may_attach(const Variant& trunk, const Step& step, const Box& part) {
  const auto& is_possible = step.relation->is_possible;
  return !is_possible || is_possible(*parent_in(trunk, step).recognised, part);
}

[[nodiscard]] inline Box join(const Box& a, const Box& b) {
  return {std::min(a.left, b.left), std::min(a.top, b.top), std::max(a.right, b.right),
          std::max(a.bottom, b.bottom)};
}

/// Elements in some order, with the bounds of each prefix and suffix.
struct Lineup {
  Elements elements{};
  /// At `i`: of the elements up to `i`, and of those from `i` on.
  std::vector<Box> up_to{}, from{};
  /// At `i`: the elements before `i`, and the rest. Null until they are needed.
  std::vector<std::array<Region*, 2>> halves{};
};

struct Region : std::enable_shared_from_this<Region> {
  Region() = default;
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region() { aubade::detail::release_children(smaller); }

  /// Empty unless the symbol has matched. The variants never move.
  [[nodiscard]] std::span<const Variant> variants(SymbolId symbol) const {
    for (const Entry& entry : entries) {
      if (entry.front().symbol == symbol) return entry;
    }
    return {};
  }

  Subset subset;
  std::size_t size = 0;
  Box bounds;
  /// For each order, its first element and its last; and all of them, once it has been cut.
  std::array<std::array<Element, 2>, order_count> ends{};
  std::array<Lineup, order_count> lineups;

  /// Which symbols have been parsed, and the entries of the few that matched.
  boost::dynamic_bitset<> parsed;
  std::vector<Entry> entries;
  std::vector<std::shared_ptr<Region>> smaller;
  std::size_t bytes = 0;
};

}  // namespace aubade::spatial::detail
