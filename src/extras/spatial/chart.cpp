#include "extras/spatial/chart.hpp"

#include "support/budget.hpp"

namespace aubade::spatial::detail {

using aubade::detail::Budget;

Element Chart::add(Box box, std::vector<Graded> candidates) {
  const Element element = elements_.size();
  elements_.push_back({box, LabelSet(rules_.labels.size())});
  try {
    set_candidates(Subset({&element, 1}), std::move(candidates));
  } catch (...) {
    elements_.pop_back();
    throw;
  }
  return element;
}

void Chart::set_candidates(const Subset& group, std::vector<Graded> candidates) {
  forget(group);
  const Elements members = group.elements();
  largest_group_ = std::max(largest_group_, members.size());
  const bool replaces = groups_.contains(group);
  for (const Element element : members) {
    for (const Graded& candidate : candidates) elements_[element].labels.set(raw(candidate.label));
  }
  groups_[group] = std::move(candidates);
  if (replaces) relabel(members);
}

void Chart::remove(Element element) {
  const Subset alone({&element, 1});
  forget(alone);
  Elements members;
  for (const auto& [group, candidates] : groups_) {
    if (group.has(element)) std::ranges::copy(group.elements(), std::back_inserter(members));
  }
  const Elements touched = Subset(members).elements();
  std::erase_if(groups_, [&](const auto& group) { return group.first.has(element); });
  relabel(touched);
  elements_[element].is_present = false;
}

void Chart::forget_all() {
  regions_.clear();
  bytes_ = 0;
}

Elements Chart::elements() const {
  Elements present;
  for (Element element = 0; element < elements_.size(); ++element) {
    if (has(element)) present.push_back(element);
  }
  return present;
}

Subset Chart::covered_by(const LabelSet& labels, const Subset& part) const {
  Elements covered;
  const auto is_wanted = [&](const Graded& candidate) { return labels.test(raw(candidate.label)); };
  for (const auto& [group, candidates] : groups_) {
    if (part.holds(group) && std::ranges::any_of(candidates, is_wanted))
      std::ranges::copy(group.elements(), std::back_inserter(covered));
  }
  return Subset(covered);
}

Statistics Chart::statistics() const {
  Statistics now{.steps = steps_};
  for (const auto& [subset, region] : regions_) now.entries += region->parsed.count();
  return now;
}

/// Drops the regions that hold a subset. No other points into one of them.
void Chart::forget(const Subset& held) {
  if (held.elements().back() >= parsed_below_) return;
  std::erase_if(regions_, [&](const auto& entry) {
    if (!entry.first.holds(held)) return false;
    bytes_ -= entry.second->bytes;
    return true;
  });
}

void Chart::relabel(const Elements& touched) {
  for (const Element element : touched) {
    LabelSet& labels = elements_[element].labels.reset();
    for (const auto& [group, candidates] : groups_) {
      if (!group.has(element)) continue;
      for (const Graded& candidate : candidates) labels.set(raw(candidate.label));
    }
  }
}

void Chart::grow(Region& region, std::size_t bytes) {
  Budget::spend(bytes / 16);  // So the limit on work is one on memory too.
  Budget::hold(bytes_ + bytes);
  region.bytes += bytes;
  bytes_ += bytes;
}

Region& Chart::region_of(std::span<const Element> elements) {
  Budget::spend(elements.size());
  Subset subset(elements);
  if (const auto found = regions_.find(subset); found != regions_.end()) return *found->second;

  auto region = std::make_shared<Region>();
  region->subset = subset;
  region->size = elements.size();
  region->bounds = elements_[elements[0]].box;
  for (const Element element : elements)
    region->bounds = join(region->bounds, elements_[element].box);
  for (std::size_t order = 0; order < order_count; ++order) {
    const auto [first, last] = std::ranges::minmax(
        elements, [&](Element a, Element b) { return comes_before(a, b, make_id<Order>(order)); });
    region->ends[order] = {first, last};
  }
  region->parsed.resize(rules_.symbols.size());
  recognise(*region);
  grow(*region, sizeof(Region) + 2 * subset.bytes() + rules_.symbols.size() / 8);
  return *regions_.emplace(std::move(subset), std::move(region)).first->second;
}

/// Gives a new region the entries of its candidates.
void Chart::recognise(Region& region) {
  const auto group = region.size > largest_group_ ? groups_.end() : groups_.find(region.subset);
  if (group == groups_.end()) return;
  for (const auto [label, grade] : group->second) {
    const SymbolInfo& info = rules_.symbols[label];
    Variant& variant = region.entries.emplace_back().emplace_back();
    variant = {label, &region, &variant, &variant};
    variant.recognised = std::make_unique<Symbol>(
        Symbol{info.name, info.shape, region.subset.elements(), region.bounds, grade});
  }
}

std::shared_ptr<const Region> Chart::parse(SymbolId symbol, const Elements& elements) {
  parsed_below_ = elements_.size();
  Region& whole = region_of(elements);
  std::vector<Goal> goals;
  if (needs_parsing(symbol, whole)) goals.push_back({{symbol, &whole}});
  while (!goals.empty()) {
    Goal& goal = goals.back();
    if (const std::optional<Task> needed = advance(goal)) {
      goals.push_back({*needed});
      continue;
    }
    std::size_t bytes = goal.entry.capacity() * sizeof(Variant);
    for (const Variant& variant : goal.entry) bytes += variant.branches.capacity() * sizeof(Branch);
    grow(*goal.region, bytes);
    if (!goal.entry.empty()) goal.region->entries.push_back(std::move(goal.entry));
    goal.region->parsed.set(raw(goal.symbol));
    goals.pop_back();
  }
  return whole.shared_from_this();
}

/// Works on a goal until it is finished, or returns a task to finish first. So do the others that
/// return one; each goes on from where it stopped when it is called again.
std::optional<Chart::Task> Chart::advance(Goal& goal) {
  const std::vector<const Step*>& steps = rules_.symbols[goal.symbol].steps;
  for (; goal.step < steps.size(); ++goal.step, goal.at = 0) {
    if (goal.at != SIZE_MAX) {
      if (const auto needed = find_cuts(goal, *steps[goal.step])) return needed;
      goal.at = SIZE_MAX;
    }
    if (const auto needed = try_cuts(goal, *steps[goal.step])) return needed;
  }
  return std::nullopt;
}

std::optional<Chart::Task> Chart::try_cuts(Goal& goal, const Step& step) {
  for (; !goal.cuts.empty(); goal.cuts.pop_back()) {
    const Cut cut = goal.cuts.back();
    // The smaller side goes first, as it is the cheaper to fail.
    std::array sides{Task{step.trunk, cut.trunk}, Task{step.part, cut.part}};
    if (cut.part != nullptr && cut.part->size < cut.trunk->size) std::swap(sides[0], sides[1]);
    bool matches = true;
    for (const auto& [symbol, region] : sides) {
      if (!matches || region == nullptr) break;
      if (needs_parsing(symbol, *region)) return Task{symbol, region};
      matches = !region->variants(symbol).empty();
    }
    if (matches) combine(goal, step, cut);
  }
  return std::nullopt;
}

/// Adds a branch for each pair of variants that the step's relation allows.
void Chart::combine(Goal& goal, const Step& step, Cut cut) {
  const bool makes_trunk = rules_.symbols[goal.symbol].kind == SymbolInfo::Kind::trunk;
  const Region* const base = !makes_trunk ? nullptr : cut.base != nullptr ? cut.base : cut.trunk;
  const auto add_branch = [&](const Branch& branch, const Variant* first, const Variant* last) {
    count_steps(1 + goal.entry.size() / 8);
    auto variant = std::ranges::find_if(goal.entry, [&](const Variant& each) {
      return each.first == first && each.last == last && each.base == base;
    });
    if (variant == goal.entry.end())
      variant = goal.entry.insert(variant, {goal.symbol, goal.region, first, last, base});
    variant->branches.push_back(branch);
  };
  for (const Variant& trunk : cut.trunk->variants(step.trunk)) {
    if (cut.part == nullptr) {
      add_branch({&step, &trunk, nullptr, 1}, trunk.first, trunk.last);
      continue;
    }
    if (cut.base != nullptr && cut.base != trunk.base) continue;
    if (!may_attach(trunk, step, cut.part->bounds)) continue;
    for (const Variant& part : cut.part->variants(step.part)) {
      count_steps(steps_for_a_grade);
      Branch branch{&step, &trunk, &part, 0};
      branch.grade = step.relation->grade({*parent_in(branch).recognised, cut.trunk->bounds},
                                          {*part.first->recognised, cut.part->bounds});
      if (!(branch.grade > 0)) continue;
      branch.grade = std::min(branch.grade, 1.0);
      add_branch(branch, trunk.first, step.relation->continues_line ? part.last : trunk.last);
    }
  }
}

void Chart::count_steps(std::size_t steps) {
  steps_ += steps;
  Budget::spend(steps);
}

}  // namespace aubade::spatial::detail
