// Right recursion in linear time (Leo 1991).
//
// After `a a a` in `s: "a" s | "a"`, completing the innermost `s` completes each outer one in turn,
// and if the next token cannot rule that out it happens again after every token. Where each event
// of such a chain has just one action, its end is known in advance: a Leo item remembers it, and
// the parser jumps there.
//
// Leo makes his items with each set. Ours are made when a chain is first walked, for the lookahead
// at hand, so a grammar that does not need them does not pay for them. The completions that were
// jumped over are filled in only if a tree turns out to need them.

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "chart/chart.hpp"

namespace aubade::detail {

/// The event's action, if it has just one and that completes a right-recursive variant.
std::optional<Action> Chart::recursive_action(SetId set, SymbolId found, SymbolId next) const {
  if (!automaton_.form().facts[found].right_recursive) return std::nullopt;
  int count = 0;
  Action only;
  for_each_action(set, found, next, [&](const Action& action) {
    ++count;
    only = action;
  });
  if (count != 1 || only.kind != Action::Kind::recursive) return std::nullopt;
  return only;
}

std::optional<Chart::LeoItem> Chart::leo_item(SetId set, SymbolId found, SymbolId next) {
  // Remembering every step would only cost memory: a walk soon meets one of these.
  constexpr std::size_t spacing = 8;
  boost::container::small_vector<std::pair<SetId, SymbolId>, 2> to_remember;
  std::optional<LeoItem> top;
  std::size_t walked = 0;
  for (; const auto action = recursive_action(set, found, next); ++walked) {
    if (const auto known = leo_items_.find({set, found, next}); known != leo_items_.end()) {
      top = known->second;
      break;
    }
    if (walked % spacing == 0) to_remember.emplace_back(set, found);
    ++step_count_;
    if (reports_uses()) used_sets_->push_back(set);
    set = origin(set, action->item);
    found = make_id<SymbolId>(action->result);
    top = {action->move, set, found};
  }
  if (!top || walked < spacing) return top;
  for (const auto& [from, symbol] : to_remember) leo_items_.insert({{from, symbol, next}, *top});
  return top;
}

std::span<const Link> Chart::links(LinkId id) {
  if (link(id).is_leo()) {
    fill_in_lone_jump(id);
  } else if (std::ranges::any_of(stored_links(id), &Link::is_leo)) {
    fill_in_jumps(id);
  }
  return stored_links(id);
}

/// Goes up the chain that was jumped over. `fill(link, origin, is_top)` is given the link of each
/// completion, and returns the completion's place, or none to stop.
template <class Fill>
void Chart::retrace(Link jump, Fill&& fill) {
  const auto next = make_id<SymbolId>(jump.predecessor);
  auto cause = make_id<LinkId>(jump.cause);
  SetId set = origin_of_completion(cause);
  const VariantId variant = automaton_.move(link(cause).move()).completes;
  auto action = recursive_action(set, automaton_.form().variants[variant].left, next);
  while (action && cause != none<LinkId>) {
    const Link filled{raw(action->move), place_of(set, action->item), raw(cause)};
    set = origin(set, action->item);
    action = recursive_action(set, make_id<SymbolId>(action->result), next);
    cause = fill(filled, set, !action);
  }
}

/// One chain meets no other, so it needs no duplicate check.
void Chart::fill_in_lone_jump(LinkId top) {
  retrace(link(top), [&](const Link& filled, SetId /*origin*/, bool is_top) {
    if (!is_top) return append(filled);
    writable(top) = filled;
    return top;
  });
  pinned_words_ = words_.size();
}

/// Makes the completions between `top` and the causes of its jumps. Chains that meet share the rest
/// of the way, exactly as they would have without the jumps.
void Chart::fill_in_jumps(LinkId top) {
  const std::span<const Link> stored = stored_links(top);
  const std::vector<Link> links(stored.begin(), stored.end());
  const auto variant_of = [&](MoveId move) { return automaton_.move(move).completes; };

  pending_.clear();
  more_links_.clear();
  pending_numbers_.clear();
  // Adds a link to a completion. If the completion is new, it is made, unless it exists at `place`.
  const auto add_link = [&](const Link& link, SetId origin, LinkId place) {
    const auto [number, is_new] = pending_numbers_.add({raw(variant_of(link.move())), raw(origin)});
    if (is_new) {
      pending_.push_back(
          {link, origin, none<StateId>, place == none<LinkId> ? append(link) : place});
    } else {
      ++pending_[number].more;
      more_links_.push_back({number, link});
    }
    return is_new;
  };

  // A chain may pass through the start of another, which is a completion that exists already.
  std::vector<Link> jumps;
  for (const Link& link : links) {
    if (!link.is_leo()) continue;
    jumps.push_back(link);
    const auto bottom = make_id<LinkId>(link.cause);
    for (const Link& own : stored_links(bottom))
      add_link(own, origin_of_completion(bottom), bottom);
  }
  for (const Link& link : links) {
    if (!link.is_leo()) add_link(link, origin_at(link.predecessor), top);
  }

  for (const Link& jump : jumps) {
    retrace(jump, [&](const Link& filled, SetId origin, bool is_top) {
      const bool is_new = add_link(filled, origin, is_top ? top : none<LinkId>);
      return is_new ? pending_.back().place : none<LinkId>;
    });
  }
  // Links are about to be overwritten, so nothing may fail for want of room from here on.
  const std::size_t used = words_.size();
  words_.extend((pending_.size() + more_links_.size()) * Link::words);
  words_.truncate(used);
  for (const PendingItem& pending : pending_) writable(pending.place) = pending.first;
  gather_links();
  pinned_words_ = words_.size();
}

SetId Chart::origin_of_completion(LinkId completion) const {
  return origin_at(stored_links(completion).front().predecessor);
}

}  // namespace aubade::detail
