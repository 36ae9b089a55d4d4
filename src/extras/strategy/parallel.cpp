// Parallel pairs: starting one, keeping its branches agreed on what they share, and ending it.
//
// A pair within a branch shares that branch's variables too, so values reach every depth. The paper
// leaves that case open.
#include <algorithm>

#include "extras/strategy/chart.hpp"
#include "extras/strategy/hint.hpp"

namespace aubade::strategy::detail {
namespace {

/// The variables that the branches of a running pair share.
const Term& shared_within(const Item& item) { return item.next()[1]; }

}  // namespace

void Chart::fork(const Item& item, std::vector<Item>& items) {
  const Term& pair = item.next();
  std::vector<Term> shared{item.shared()};
  const std::set<std::string> left = variables_of(pair[0]);
  for (const std::string& name : variables_of(pair[1])) {
    if (left.contains(name)) shared.push_back(Term::variable(name));
  }
  // Values that the outer branch has settled are of no concern within.
  if (shared.front().is_ground()) shared.erase(shared.begin());
  const Term all = Term::list(std::move(shared));
  Item running = with_rest(item, then(Term::symbol("running", {pair, all}), item.rest()[1]));
  running.branches[1] = begin(pair[1], all);
  if (running.branches[1] != nullptr) reconcile(running, 0, begin(pair[0], all), items);
}

/// One branch has changed, and the other follows. What that binds in turn goes back, and so on; the
/// pair is split wherever a branch's items disagree.
void Chart::reconcile(const Item& item, std::size_t side, const Set* changed,
                      std::vector<Item>& items) {
  struct Change {
    std::size_t side;
    const Set* leader;
    const Set* follower;
  };
  for (std::vector<Change> pending{{side, changed, item.branches[1 - side]}}; !pending.empty();) {
    const Change change = pending.back();
    pending.pop_back();
    for (const auto& [values, leader] : by_shared_values(change.leader)) {
      for (const auto& [answer, follower] : by_shared_values(catch_up(change.follower, values))) {
        if (answer != values) {
          pending.push_back({1 - change.side, follower, leader});
        } else if (Unifier unifier; unifier.unify(shared_within(item), apart(values))) {
          Item& pair = items.emplace_back(with_rest(item, item.rest(), unifier));
          pair.branches[change.side] = leader;
          pair.branches[1 - change.side] = follower;
        }
      }
    }
  }
}

std::vector<std::pair<Term, const Set*>> Chart::by_shared_values(const Set* set) {
  if (set == nullptr) return {};
  Budget::spend(set->members.size());
  const Term& first = set->members.front().shared();
  if (first.is_ground() &&
      std::ranges::all_of(set->members, [&](const Item& item) { return item.shared() == first; })) {
    return {{first, set}};
  }
  std::map<Term, std::vector<Item>> groups;
  for (const Item& item : set->members) groups[canonical(item.shared())].push_back(item);
  std::vector<std::pair<Term, const Set*>> sets;
  for (auto& [values, items] : groups) sets.emplace_back(values, store_.set(std::move(items)));
  return sets;
}

/// A branch that took no action learns the shared values, and tries its guards again.
const Set* Chart::catch_up(const Set* set, const Term& shared) {
  if (set == nullptr || (!set->is_watching && shared.arguments().empty())) return set;
  if (const auto known = caught_up_.find({set, shared}); known != caught_up_.end())
    return known->second;
  const Deeper deeper(effort_);
  std::vector<Item> items;
  for (const Item& old : set->members) {
    Unifier unifier;
    if (!unifier.unify(old.shared(), apart(shared))) continue;
    const Item item = with_rest(old, old.rest(), unifier);
    if (item.branches[0] == nullptr) {
      items.push_back(item);
    } else {
      reconcile(item, 0, catch_up(item.branches[0], canonical(shared_within(item))), items);
    }
  }
  const Set* next = close(std::move(items));
  return caught_up_[{set, shared}] = next;
}

/// Goes on after the pair for each way in which both branches are complete.
void Chart::join(const Item& item, std::vector<Item>& items) const {
  const auto bring_back = [&](const Item& going_on, std::size_t side,
                              const Item& root) -> std::optional<Item> {
    Unifier unifier;
    if (!root.is_complete() ||
        !unifier.unify(Term::list({going_on.next()[0][side], shared_within(going_on)}),
                       apart(Term::list({root.head(), root.shared()})))) {
      return std::nullopt;
    }
    return with_rest(going_on, side == 0 ? going_on.rest() : going_on.rest()[1], unifier);
  };
  for (const Item& left : item.branches[0]->members) {
    const auto half = bring_back(item, 0, left);
    if (!half) continue;
    for (const Item& right : item.branches[1]->members) {
      auto whole = bring_back(*half, 1, right);
      if (!whole) continue;
      whole->branches = {};
      if (store_.keeps_trails()) extend_trail(*whole, parallel_node(left, right));
      items.push_back(std::move(*whole));
    }
  }
}

}  // namespace aubade::strategy::detail
