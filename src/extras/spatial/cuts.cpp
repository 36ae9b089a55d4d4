// The ways to cut a region for a step. Under the ordering assumption, each is a prefix and a suffix
// in the relation's order, so both are rectangular again. Most are pruned by the minimum lengths,
// by milestones, or by the relation's quick test (MacLean and Labahn 2010, section 3.2).
//
// The test needs the parent symbol, so where there is one the trunk is parsed before the part is
// made.
//
// Invariant: a pruning only ever skips what would not match. So an entry does not depend on what
// the prunings knew when it was made.
#include <numeric>
#include <tuple>

#include "extras/spatial/chart.hpp"
#include "support/budget.hpp"

namespace aubade::spatial::detail {
namespace {

double position_in(Order order, const Box& box) {
  switch (order) {
    case Order::left_to_right: return box.left + box.right;
    case Order::top_to_bottom: return box.top + box.bottom;
    default: return box.left;
  }
}

Order across(Order order) {
  return order == Order::top_to_bottom ? Order::left_to_right : Order::top_to_bottom;
}

}  // namespace

bool Chart::comes_before(Element a, Element b, Order order) const {
  return std::tuple(position_in(order, elements_[a].box), a) <
         std::tuple(position_in(order, elements_[b].box), b);
}

/// False if the entry is there, or is plainly empty.
bool Chart::needs_parsing(SymbolId symbol, const Region& region) const {
  if (raw(symbol) < rules_.labels.size() || region.parsed.test(raw(symbol))) return false;
  const SymbolInfo& info = rules_.symbols[symbol];
  if (region.size < info.min_length || region.size > max_length(info)) return false;
  for (std::size_t order = 0; order < order_count; ++order) {
    const auto [first, last] = region.ends[order];
    if (!could_be(first, info.first[order]) || !could_be(last, info.last[order])) return false;
  }
  return true;
}

Lineup Chart::line_up(Elements elements, Order order) const {
  aubade::detail::Budget::spend(elements.size());
  std::ranges::sort(elements, [&](Element a, Element b) { return comes_before(a, b, order); });
  Lineup lineup{std::move(elements)};
  lineup.up_to.reserve(lineup.elements.size());
  for (const Element element : lineup.elements) lineup.up_to.push_back(elements_[element].box);
  lineup.from = lineup.up_to;
  std::partial_sum(lineup.up_to.begin(), lineup.up_to.end(), lineup.up_to.begin(), join);
  std::partial_sum(lineup.from.rbegin(), lineup.from.rend(), lineup.from.rbegin(), join);
  return lineup;
}

Lineup& Chart::lineup_of(Region& region, Order order) {
  Lineup& kept = region.lineups[raw(order)];
  if (kept.elements.empty()) {
    Lineup lineup = line_up(region.subset.elements(), order);
    lineup.halves.resize(region.size);
    grow(region, region.size * (sizeof(Element) + 2 * sizeof(Box) + sizeof(lineup.halves[0])));
    kept = std::move(lineup);
  }
  return kept;
}

Region* Chart::within(Region& whole, std::span<const Element> elements) {
  Region& region = region_of(elements);
  grow(whole, sizeof(whole.smaller[0]));
  whole.smaller.push_back(region.shared_from_this());
  return &region;
}

Region& Chart::half(Region& whole, Lineup& lineup, std::size_t at, bool is_second) {
  const std::span<const Element> elements = lineup.elements;
  Region*& kept = lineup.halves[at][is_second];
  if (kept == nullptr) kept = within(whole, is_second ? elements.subspan(at) : elements.first(at));
  return *kept;
}

std::optional<Chart::Task> Chart::find_cuts(Goal& goal, const Step& step) {
  count_steps(1);
  Region& region = *goal.region;
  if (step.relation == nullptr) {
    goal.cuts.push_back({&region, nullptr});
    return std::nullopt;
  }
  // A stack is first cut off whole from its base, by the step that began it.
  const Step* innermost = &step;
  while (innermost->stacked_on != nullptr) innermost = innermost->stacked_on;
  const bool is_stack = innermost != &step, is_reversed = step.part_is_first;
  const SymbolId trunk = innermost->trunk;
  const SymbolInfo& before = rules_.symbols[is_reversed ? step.part : trunk];
  const SymbolInfo& after = rules_.symbols[is_reversed ? trunk : step.part];
  const std::size_t order = raw(step.relation->order), size = region.size;
  if (before.min_length + after.min_length > size ||
      !could_be(region.ends[order][0], before.first[order]) ||
      !(is_stack || could_be(region.ends[order][1], after.last[order])))
    return std::nullopt;

  Lineup& lineup = lineup_of(region, step.relation->order);
  const std::size_t longest_after = is_stack ? size : std::min(size, max_length(after));
  const std::size_t last = std::min(max_length(before), size - after.min_length);
  std::size_t& at = goal.at;
  for (at = std::max({at, before.min_length, size - longest_after}); at <= last; ++at) {
    count_steps(1);
    if (!could_be(lineup.elements[at - 1], before.last[order]) ||
        !(is_stack || could_be(lineup.elements[at], after.first[order])))
      continue;
    Region& held = half(region, lineup, at, is_reversed);
    if (is_stack || step.relation->is_possible) {
      if (needs_parsing(trunk, held)) return Task{trunk, &held};
      if (is_stack) {
        cut_across(goal, step, *innermost, held);
        continue;
      }
      const Box& bounds = is_reversed ? lineup.up_to[at - 1] : lineup.from[at];
      if (std::ranges::none_of(held.variants(trunk),
                               [&](const Variant& each) { return may_attach(each, step, bounds); }))
        continue;
    }
    goal.cuts.push_back({&held, &half(region, lineup, at, !is_reversed)});
  }
  return std::nullopt;
}

/// Parts the last of a stack from the others, at either end, given its base.
void Chart::cut_across(Goal& goal, const Step& step, const Step& innermost, const Region& base) {
  const std::span<const Variant> variants = base.variants(innermost.trunk);
  if (variants.empty()) return;
  const Elements& elements = goal.region->lineups[raw(step.relation->order)].elements;
  const auto stack_begin = elements.begin() + static_cast<std::ptrdiff_t>(base.size);
  const Lineup stack = line_up({stack_begin, elements.end()}, across(step.relation->order));
  const std::span<const Element> stacked = stack.elements;
  count_steps(stacked.size());
  for (std::size_t at = 1; at < stacked.size(); ++at) {
    const std::array sides{stacked.first(at), stacked.subspan(at)};
    const std::array bounds{stack.up_to[at - 1], stack.from[at]};
    for (const bool part : {false, true}) {
      const auto fits = [&](const Variant& each) {
        return may_attach(each, step, bounds[part]) &&
               (&innermost != step.stacked_on || may_attach(each, innermost, bounds[!part]));
      };
      if (std::ranges::none_of(variants, fits)) continue;
      Elements trunk(elements.begin(), stack_begin);
      std::ranges::copy(sides[!part], std::back_inserter(trunk));
      goal.cuts.push_back({within(*goal.region, trunk), within(*goal.region, sides[part]), &base});
    }
  }
}

}  // namespace aubade::spatial::detail
