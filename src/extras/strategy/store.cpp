#include "extras/strategy/store.hpp"

#include <algorithm>
#include <utility>

namespace aubade::strategy::detail {
namespace {

std::size_t hash_of(const auto* stored) { return stored == nullptr ? 1 : stored->hash; }
const void* twin_of(const auto* stored) {
  return stored == nullptr || stored->twin == nullptr ? stored : stored->twin;
}

/// No fewer actions can finish the chart through this item. `made` stands in for `Origin::here`.
Length shortest_through(const Item& item, const Origin& made) {
  if (item.origin == nullptr) return item.shortest;
  const auto& after = (item.origin == &Origin::here ? made : *item.origin).shortest;
  const auto found = after.find(item.goal);
  return found == after.end() ? endless : plus(item.shortest, found->second);
}

}  // namespace

const Origin Origin::here;

std::size_t Item::hash() const {
  return mix(mix(mix(frame.hash(), goal.hash()), hash_of(origin)),
             mix(hash_of(branches[0]) * 3, hash_of(branches[1])));
}

bool operator==(const Item& left, const Item& right) {
  const auto places = [](const Item& item) {
    return std::array{twin_of(item.origin), twin_of(item.branches[0]), twin_of(item.branches[1])};
  };
  return places(left) == places(right) && left.frame == right.frame && left.goal == right.goal;
}

template <class Object>
const Object* Store::keep(Object object, Shelf<Object> Store::*shelf) {
  std::ranges::stable_sort(object.members, {}, [](const auto& member) { return member.hash(); });
  for (const auto& member : object.members) object.hash = mix(object.hash, member.hash());
  for (const Store* store = this; store != nullptr && object.twin == nullptr;
       store = store->base_) {
    for (auto [known, end] = (store->*shelf).by_hash.equal_range(object.hash); known != end;
         ++known) {
      if (known->second->members != object.members) continue;
      if (!keeps_trails()) return known->second;
      object.twin = known->second;
    }
  }
  // A member's terms take several times what it does.
  const std::size_t bytes = bytes_ + sizeof object + 8 * sizeof(Waiter) * object.members.size();
  Budget::hold(bytes);
  bytes_ = bytes;
  const Object& kept = (this->*shelf).objects.emplace_back(std::move(object));
  if (kept.twin == nullptr) (this->*shelf).by_hash.emplace(kept.hash, &kept);
  return &kept;
}

const Origin* Store::origin(std::vector<Waiter> waiters) {
  Origin made{{std::move(waiters)}};
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    Budget::spend(made.members.size());
    for (const auto& [call, item] : made.members) {
      Length& least = made.shortest.try_emplace(call, endless).first->second;
      const Length length = shortest_through(item, made);
      has_changed |= length < least;
      least = std::min(least, length);
    }
  }
  return keep(std::move(made), &Store::origins_);
}

const Set* Store::set(std::vector<Item> items) {
  Set made;
  for (Item& item : items) {
    const Length length = shortest_through(item, Origin::here);
    if (length == endless) continue;
    made.shortest = std::min(made.shortest, length);
    made.is_watching |= item.branches[0] != nullptr
                            ? item.branches[0]->is_watching || item.branches[1]->is_watching
                            : !item.is_complete() && is_guard(item.next());
    made.members.push_back(std::move(item));
  }
  return made.members.empty() ? nullptr : keep(std::move(made), &Store::sets_);
}

}  // namespace aubade::strategy::detail
