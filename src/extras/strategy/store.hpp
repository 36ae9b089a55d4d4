// Items and sets, each kept once. A set is known by what can still happen in it, not by how it came
// about, so equal states of a parallel pair are one state however their actions were shared out.
// Pasman (2007) keeps a pair for each way of sharing them, which doubles with every action.
#pragma once

#include <deque>
#include <unordered_map>

#include "extras/strategy/definition.hpp"

namespace aubade::strategy::detail {

struct Origin;
struct Set;

/// A rule that is under way (Earley 1970), with its attributes.
struct Item {
  /// The call that it answers, as it was made, and where. The root of a chart has no origin.
  Term goal{};
  const Origin* origin = nullptr;
  /// Canonical, and one scope: `{head, shared, rest}`. `rest` is `a >> (b >> ... empty)`, and
  /// `shared` holds the variables that a parallel branch shares, or is `empty` outside any.
  Term frame{};
  /// If `rest` begins with `running[a || b, shared]`: how far `a` and `b` have come.
  std::array<const Set*, 2> branches{};

  /// These two are no part of its identity. No fewer actions can finish `rest`.
  Length shortest = 0;
  /// For hints: the nodes of the steps so far, as `{last, earlier}`.
  Term trail{};

  [[nodiscard]] const Term& head() const { return frame[0]; }
  [[nodiscard]] const Term& shared() const { return frame[1]; }
  [[nodiscard]] const Term& rest() const { return frame[2]; }
  [[nodiscard]] bool is_complete() const { return rest().arguments().empty(); }
  [[nodiscard]] const Term& next() const { return rest()[0]; }

  [[nodiscard]] std::size_t hash() const;
  friend bool operator==(const Item& left, const Item& right);
};

/// An item that waits for the answers to a call. Its `shortest` leaves the call out.
struct Waiter {
  Term call;
  Item item;

  [[nodiscard]] std::size_t hash() const { return item.hash(); }
  friend bool operator==(const Waiter& left, const Waiter& right) {
    return left.item == right.item;
  }
};

/// What is stored once. In a store for hints, equal ones differ in their trails, and share `twin`.
template <class Member>
struct Stored {
  /// In the order of their hashes.
  std::vector<Member> members{};
  std::size_t hash = 0;
  const void* twin = nullptr;
};

/// The calls that were made between two actions.
struct Origin : Stored<Waiter> {
  /// Stands for the origin that is being made.
  static const Origin here;
  /// By call: no fewer actions can finish the chart once it is answered.
  std::unordered_map<Term, Length> shortest{};
};

/// The items that wait for an action, a guard or a parallel pair, and the root if it is complete.
struct Set : Stored<Item> {
  /// No fewer actions can finish it.
  Length shortest = endless;
  /// Whether it has guards, which a change to the problem may let through.
  bool is_watching = false;
};

class Store {
 public:
  enum class Trails { off, on };

  /// What `base` has is not stored again. It must outlive this one, and not change meanwhile.
  explicit Store(const Store* base = nullptr, Trails trails = Trails::off)
      : base_(base), trails_(trails), bytes_(base == nullptr ? 0 : base->bytes_) {}

  [[nodiscard]] bool keeps_trails() const { return trails_ == Trails::on; }

  [[nodiscard]] const Origin* origin(std::vector<Waiter> waiters);
  /// Leaves out the items that can never finish. Null if that is all of them.
  [[nodiscard]] const Set* set(std::vector<Item> items);

 private:
  template <class Object>
  struct Shelf {
    std::deque<Object> objects;
    std::unordered_multimap<std::size_t, const Object*> by_hash;
  };

  template <class Object>
  const Object* keep(Object object, Shelf<Object> Store::*shelf);

  const Store* base_;
  Trails trails_;
  std::size_t bytes_;
  Shelf<Origin> origins_;
  Shelf<Set> sets_;
};

}  // namespace aubade::strategy::detail
