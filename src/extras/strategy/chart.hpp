// From one set to the next: an Earley parser whose items carry attributes (Pasman 2007).
//
// A call is made once for each form that its attributes take, and its answers go back by
// unification, so attributes flow both ways and left recursion is no trouble.
//
// Each branch of a parallel pair is a chart of its own, which moves on only when it takes an
// action. Invariant: all the items of both branches give the shared variables the same values.
//
// A guard in a branch may be passed at any time between the branch's actions. The paper has that
// for `not`; here it holds for code too, which can so wait for a value from the other branch.
//
// Tested against brute force in tests/strategy.
#pragma once

#include "extras/strategy/store.hpp"

namespace aubade::strategy::detail {

/// What all the charts that serve one question share.
struct Effort {
  const Definition& definition;
  std::size_t states_left;
  /// Of parallel pairs and searches within each other, which is how deep the code recurses.
  std::size_t depth = 0;
  /// For `{phrase, problem}`: whether it is on track, dead or unknown.
  std::unordered_map<Term, Status> verdicts{};
};

class Chart {
 public:
  Chart(Effort& effort, Store& store) : effort_(effort), store_(store) {}

  /// These return null for a set that can never finish. `index` is the action's place, for hints.
  [[nodiscard]] const Set* start(const Term& phrase, const Term& problem);
  [[nodiscard]] const Set* scan(const Set* set, const Move& move, std::size_t index = 0);
  /// The moves that some item waits for, in the order of terms.
  [[nodiscard]] std::vector<Move> candidates(const Set* set, const Term& problem);

  /// Whether something may have been left out because it could not be decided.
  [[nodiscard]] bool is_partial() const { return is_partial_; }

 private:
  class Closure;
  class Deeper;

  // chart.cpp
  void begin_step(const Move& move, std::size_t index);
  [[nodiscard]] const Set* begin(const Term& phrase, const Term& shared);
  [[nodiscard]] const Set* advance(const Set* set);
  [[nodiscard]] bool passes(const Item& item, Unifier& unifier);
  [[nodiscard]] Status verdict_on(const Term& phrase);

  // parallel.cpp. Each adds to `items`.
  void fork(const Item& item, std::vector<Item>& items);
  void join(const Item& item, std::vector<Item>& items) const;
  void reconcile(const Item& item, std::size_t side, const Set* changed, std::vector<Item>& items);
  [[nodiscard]] const Set* catch_up(const Set* set, const Term& shared);
  [[nodiscard]] std::vector<std::pair<Term, const Set*>> by_shared_values(const Set* set);

  [[nodiscard]] const Set* close(std::vector<Item> items);

  Effort& effort_;
  Store& store_;
  bool is_partial_ = false;
  /// Whether an action has been taken with attributes left open.
  bool has_guessed_ = false;

  // The step in hand. Many pairs have the same branch, which is moved on once.
  Move move_;
  std::size_t index_ = 0;
  std::unordered_map<const Set*, const Set*> advanced_;
  std::map<std::pair<const Set*, Term>, const Set*> caught_up_;
};

/// Counts one level of recursion for as long as it lives.
class Chart::Deeper {
 public:
  static constexpr std::size_t deepest = 200;

  explicit Deeper(Effort& effort) : effort_(effort) {
    if (effort.depth == deepest) {
      throw LimitError(
          "parallel pairs and 'not' nest more than 200 deep; a rule may be calling itself within "
          "one, which nests once more each time, even after the other side has finished");
    }
    ++effort.depth;
  }
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { --effort_.depth; }

 private:
  Effort& effort_;
};

/// The item with other steps to take, and with a unifier's bindings.
[[nodiscard]] Item with_rest(Item item, const Term& rest, const Unifier& unifier = {});
[[nodiscard]] Term then(const Term& first, const Term& rest);

}  // namespace aubade::strategy::detail
