// The top-down parser over rectangular subsets, and its memory (MacLean and Labahn 2010, sections
// 3.2 and 3.3). Tested against brute force in tests/spatial.
#pragma once

#include <aubade/spatial.hpp>
#include <unordered_map>

#include "extras/spatial/region.hpp"

namespace aubade::spatial::detail {

class Chart {
 public:
  struct Graded {
    SymbolId label;
    double grade;
  };

  explicit Chart(const Rules& rules) : rules_(rules) {}

  Element add(Box box, std::vector<Graded> candidates);
  void set_candidates(const Subset& group, std::vector<Graded> candidates);
  void remove(Element element);
  void forget_all();
  [[nodiscard]] bool has(Element element) const {
    return element < elements_.size() && elements_[element].is_present;
  }
  [[nodiscard]] Elements elements() const;
  /// The elements of the groups within `part` that have one of these labels as a candidate.
  [[nodiscard]] Subset covered_by(const LabelSet& labels, const Subset& part) const;
  [[nodiscard]] Lineup line_up(Elements elements, Order order) const;

  /// The region of some elements, with the symbol's entry in it.
  std::shared_ptr<const Region> parse(SymbolId symbol, const Elements& elements);

  [[nodiscard]] Statistics statistics() const;

 private:
  struct ElementInfo {
    Box box;
    /// Those of all the groups that it is in.
    LabelSet labels;
    bool is_present = true;
  };
  struct Cut {
    Region* trunk;
    /// Null for a production of one part.
    Region* part;
    /// For a stacked part, the piece of the trunk that the stack is attached to.
    const Region* base = nullptr;
  };
  struct Task {
    SymbolId symbol;
    Region* region;
  };
  /// A task that has been begun. The paper's procedures call each other; these wait on a stack, as
  /// a reading can be as deep as its input.
  struct Goal : Task {
    /// Which of the symbol's steps it is at, the next place to cut, and the cuts that are left to
    /// try.
    std::size_t step = 0;
    std::size_t at = 0;
    std::vector<Cut> cuts{};
    Entry entry{};
  };

  static constexpr std::size_t steps_for_a_grade = 10;

  // chart.cpp
  void forget(const Subset& held);
  void relabel(const Elements& touched);
  Region& region_of(std::span<const Element> elements);
  void recognise(Region& region);
  std::optional<Task> advance(Goal& goal);
  std::optional<Task> try_cuts(Goal& goal, const Step& step);
  void combine(Goal& goal, const Step& step, Cut cut);
  void grow(Region& region, std::size_t bytes);
  void count_steps(std::size_t steps);

  // cuts.cpp
  [[nodiscard]] bool comes_before(Element a, Element b, Order order) const;
  [[nodiscard]] bool needs_parsing(SymbolId symbol, const Region& region) const;
  [[nodiscard]] bool could_be(Element element, const LabelSet& labels) const {
    return elements_[element].labels.intersects(labels);
  }
  [[nodiscard]] std::size_t max_length(const SymbolInfo& symbol) const {
    return symbol.is_lone ? largest_group_ : SIZE_MAX;
  }
  Lineup& lineup_of(Region& region, Order order);
  Region* within(Region& whole, std::span<const Element> elements);
  Region& half(Region& whole, Lineup& lineup, std::size_t at, bool is_second);
  std::optional<Task> find_cuts(Goal& goal, const Step& step);
  void cut_across(Goal& goal, const Step& step, const Step& innermost, const Region& base);

  const Rules& rules_;
  std::vector<ElementInfo> elements_;
  std::unordered_map<Subset, std::vector<Graded>, Subset::Hash> groups_;
  std::size_t largest_group_ = 1;
  std::unordered_map<Subset, std::shared_ptr<Region>, Subset::Hash> regions_;
  /// No region holds an element from this one on.
  Element parsed_below_ = 0;
  std::size_t bytes_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace aubade::spatial::detail
