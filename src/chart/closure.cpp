// Builds one Earley set in full generality: a work list of events, and a duplicate check.
//
// An item is known by its state and origin, and a completion by its variant and origin. Finding one
// again only adds a link to it, which is what keeps the work cubic however many trees there are.

#include <algorithm>

#include "chart/chart.hpp"
#include "support/compiler.hpp"

namespace aubade::detail {

/// As in fast_lane.hpp, but for one set, and learning the steps that it needs. `recursion` counts
/// the right-recursive completions so far.
SetId Chart::advance(Event event, SymbolId next, std::uint32_t recursion) {
  for (;;) {
    const Step* step = step_from(event.from, event.symbol, next);
    if (step != nullptr && step->count == 0) return none<SetId>;
    if (step == nullptr || step->kind == Step::Kind::other ||
        (step->kind == Step::Kind::recursive && ++recursion > leo_threshold)) {
      events_.clear();
      events_.push_back(event);
      return close(next);
    }
    ++step_count_;
    const Link link{raw(step->move), raw(event.from) + step->place, event.cause};
    const SetId start = origin(event.from, step->actions->item);
    if (reports_uses() && step->place != 0) used_sets_->push_back(event.from);
    if (step->kind == Step::Kind::keep)
      return append_set(make_id<CoreId>(step->result), start, link);
    event = {start, make_id<SymbolId>(step->result), raw(append(link))};
  }
}

SetId Chart::close(SymbolId next) {
  const NormalForm& form = automaton_.form();
  pending_.clear();
  more_links_.clear();
  pending_numbers_.clear();
  // Not a range-for: completions add events.
  for (std::size_t done = 0; done < events_.size();) {
    const Event event = events_[done++];
    pay();
    if (use_leo_ && form.facts[event.symbol].right_recursive) {
      if (const auto top = leo_item(event.from, event.symbol, next)) {
        add({raw(top->move) | Link::leo_bit, raw(next), event.cause}, top->origin,
            {top->move, 0, raw(top->symbol), Action::Kind::complete});
        continue;
      }
    }
    const auto act = [&](const Action& action) {
      if (reports_uses() && action.item != 0) used_sets_->push_back(event.from);
      add({raw(action.move), place_of(event.from, action.item), event.cause},
          origin(event.from, action.item), action);
    };
    // Looking at a state is much less work than moving an item.
    Budget::spend(for_each_action(event.from, event.symbol, next, act) / 4);
  }
  if (!more_links_.empty()) gather_links();
  return write_set();
}

AUBADE_ALWAYS_INLINE inline void Chart::add(const Link& link, SetId origin, const Action& action) {
  constexpr std::uint32_t completion_bit = 1U << 31U;
  ++step_count_;
  const bool is_item = action.kind == Action::Kind::keep;
  const std::uint32_t what =
      is_item ? action.result : raw(automaton_.move(action.move).completes) | completion_bit;
  const auto [number, is_new] = pending_numbers_.add({what, raw(origin)});
  if (!is_new) {
    ++pending_[number].more;
    more_links_.emplace_back(number, link);
  } else if (is_item) {
    pending_.emplace_back(link, origin, make_id<StateId>(action.result), none<LinkId>);
  } else {
    const LinkId place = append(link);
    pending_.emplace_back(link, origin, none<StateId>, place);
    events_.emplace_back(origin, make_id<SymbolId>(action.result), raw(place));
  }
}

/// Gives each pending item with several links an array of them, and a marker as its first link.
void Chart::gather_links() {
  for (PendingItem& pending : pending_) {
    if (pending.more == 0) continue;
    const LinkId array = append(pending.first);
    words_.extend(std::size_t{pending.more} * Link::words);
    pending.first = {raw(pending.first.move()) | Link::several_bit, pending.more + 1, raw(array)};
    if (pending.place != none<LinkId>) writable(pending.place) = pending.first;
  }
  for (const auto& [number, link] : more_links_) {
    PendingItem& pending = pending_[number];
    writable(make_id<LinkId>(pending.first.cause + pending.more-- * Link::words)) = link;
  }
}

/// In a loose set the items of one state lie together, so that an event passes over those that it
/// does not move. States keep the order in which they came: their ids depend on earlier parses.
void Chart::group_by_state() {
  pending_numbers_.clear();
  for (PendingItem& pending : pending_) {
    pending.more = pending_numbers_.add({raw(pending.state), 0}).first;
  }
  std::stable_sort(pending_.begin(), pending_.end(),
                   [](const PendingItem& a, const PendingItem& b) { return a.more < b.more; });
}

std::uint32_t Chart::end_of_run(SetId set, std::uint32_t item) const {
  const StateId own = state(set, item);
  const std::uint32_t count = item_count(set);
  const auto is_within = [&](std::uint32_t other) {
    return other <= count && state(set, other) == own;
  };
  if (!StepCache::is_loose(core(set))) return item + 1;
  std::uint32_t stride = 1;
  for (; is_within(item + stride); stride *= 2) item += stride;
  while ((stride /= 2) > 0) item += is_within(item + stride) ? stride : 0;
  return item + 1;
}

SetId Chart::write_set() {
  CoreId core = StepCache::empty;
  std::uint32_t count = 0;
  for (const PendingItem& pending : pending_) {
    if (pending.state == none<StateId>) continue;
    core = steps_.extend(core, pending.state);
    ++count;
  }
  if (count == 0) return none<SetId>;

  if (StepCache::is_loose(core)) {
    group_by_state();
    words_.push_back(count);
  }
  const auto set = make_id<SetId>(words_.size());
  words_.push_back(raw(core));
  for (const PendingItem& pending : pending_) {
    if (pending.state == none<StateId>) continue;
    assert(pending.origin < set && automaton_.state(pending.state).dot > 0);
    words_.push_back(raw(pending.origin));
    append(pending.first);
  }
  ++set_count_;
  return set;
}

std::span<const Link> Chart::stored_links(LinkId id) const {
  const Link& first = link(id);
  if (!first.is_several()) return {&first, 1};
  return {&link(make_id<LinkId>(first.cause)), first.predecessor};
}

}  // namespace aubade::detail
