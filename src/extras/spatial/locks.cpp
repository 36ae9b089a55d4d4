#include "extras/spatial/locks.hpp"

#include "support/budget.hpp"

namespace aubade::spatial::detail {

void Locks::lock(const Reading& reading, std::span<const Use> uses) {
  auto locked = std::make_shared<Expression>(Expression{reading, uses[0].variant->region->subset});
  for (const auto [variant, branch] : uses) {
    const Subset& subset = variant->region->subset;
    if (branch == nullptr) {
      locked->labels[subset].label = variant->symbol;
      continue;
    }
    locked->nodes.insert({subset, {variant->symbol, branch->step, branch->trunk->region->subset}});
    if (branch->part == nullptr) continue;
    LockedLabel& child = locked->labels[branch->part->first->region->subset];
    child.parent = parent_in(*branch).region->subset;
    child.relation = branch->step->relation;
  }
  auto kept = expressions_;
  std::erase_if(kept, [&](const auto& older) {
    Locks alone;
    alone.expressions_ = {older};
    const auto is_vetoed = [&](const Use& use) {
      return (use.branch == nullptr
                  ? alone.judge_label(*use.variant)
                  : alone.judge_branch(*use.variant, *use.branch)) == Status::vetoed;
    };
    return older->part == locked->part || std::ranges::any_of(uses, is_vetoed) ||
           (locked->part.holds(older->part) && !alone.may_be_root(*uses[0].variant->first));
  });
  kept.push_back(std::move(locked));
  expressions_ = std::move(kept);
}

void Locks::lock(const Subset& part, SymbolId rule) {
  semantics_.push_back({part, rule});
  const auto older = std::ranges::find(semantics_, part, &Semantic::part);
  if (older != semantics_.end() - 1) semantics_.erase(older);
}

void Locks::unlock(const Subset& elements) {
  std::erase_if(expressions_, [&](const auto& each) { return each->part.meets(elements); });
  std::erase_if(semantics_, [&](const Semantic& each) { return each.part.meets(elements); });
}

Locks Locks::within(const Subset& part) const {
  aubade::detail::Budget::spend(4 * size());
  Locks kept = *this;
  std::erase_if(kept.expressions_, [&](const auto& each) { return !part.holds(each->part); });
  std::erase_if(kept.semantics_, [&](const Semantic& each) { return !part.holds(each.part); });
  return kept;
}

std::vector<Lock> Locks::list(const Rules& rules) const {
  std::vector<Lock> all;
  for (const auto& each : expressions_) all.push_back({each->part.elements(), {}, each->reading});
  for (const auto& [part, rule] : semantics_)
    all.push_back({part.elements(), rules.symbols[rule].name});
  return all;
}

Locks Locks::without(std::size_t index) const {
  Locks kept = *this;
  const auto place = static_cast<std::ptrdiff_t>(index);
  if (index < expressions_.size()) {
    kept.expressions_.erase(kept.expressions_.begin() + place);
  } else {
    kept.semantics_.erase(kept.semantics_.begin() + (place - std::ssize(expressions_)));
  }
  return kept;
}

const Locks::LockedLabel* Locks::Expression::link_to(const Variant& child) const {
  const auto found = labels.find(child.region->subset);
  return found == labels.end() || found->second.relation == nullptr ? nullptr : &found->second;
}

Locks::Status Locks::judge_label(const Variant& label) const {
  const Subset& group = label.region->subset;
  for (const Semantic& locked : semantics_) {
    if (locked.part.meets(group) && !locked.part.holds(group)) return Status::vetoed;
  }
  Status verdict = Status::free;
  for (const auto& locked : expressions_) {
    if (!locked->part.meets(group)) continue;
    const auto found = locked->labels.find(group);
    if (found == locked->labels.end() || found->second.label != label.symbol) return Status::vetoed;
    verdict = Status::locked;
  }
  return verdict;
}

Locks::Status Locks::judge_branch(const Variant& made, const Branch& branch) const {
  aubade::detail::Budget::spend(expressions_.size() + semantics_.size());
  const Subset &whole = made.region->subset, &trunk = branch.trunk->region->subset;
  for (const Semantic& locked : semantics_) {
    const bool is_torn = branch.part != nullptr && locked.part.meets(trunk) &&
                         locked.part.meets(branch.part->region->subset);
    if (is_torn && !locked.part.holds(whole)) return Status::vetoed;
  }
  Status verdict = Status::free;
  for (const auto& locked : expressions_) {
    for (auto [entry, end] = locked->nodes.equal_range(whole); entry != end; ++entry) {
      const LockedNode& node = entry->second;
      if (node.symbol != made.symbol) continue;
      if (node.step != branch.step || node.trunk != trunk) return Status::vetoed;
      verdict = Status::locked;
    }
    const LockedLabel* const link =
        branch.part == nullptr ? nullptr : locked->link_to(*branch.part->first);
    if (link == nullptr) continue;
    if (link->relation != branch.step->relation || link->parent != parent_in(branch).region->subset)
      return Status::vetoed;
    verdict = std::max(verdict, Status::link_locked);
  }
  return verdict;
}

bool Locks::may_be_root(const Variant& label) const {
  return std::ranges::none_of(expressions_,
                              [&](const auto& locked) { return locked->link_to(label); });
}

SymbolId Locks::label_of(const Subset& group) const {
  for (const auto& locked : expressions_) {
    if (const auto found = locked->labels.find(group); found != locked->labels.end())
      return found->second.label;
  }
  return none<SymbolId>;
}

SymbolId Locks::rule_on(const Region& region) const {
  const auto found = std::ranges::find(semantics_, region.subset, &Semantic::part);
  return found == semantics_.end() ? none<SymbolId> : found->rule;
}

}  // namespace aubade::spatial::detail
