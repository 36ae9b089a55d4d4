#include "extras/strategy/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "extras/strategy/hint.hpp"
#include "extras/strategy/search.hpp"

namespace aubade::strategy::detail {

Term then(const Term& first, const Term& rest) { return Term::symbol(">>", {first, rest}); }

Item with_rest(Item item, const Term& rest, const Unifier& unifier) {
  item.frame = canonical(unifier.resolve(Term::list({item.head(), item.shared(), rest})));
  return item;
}

/// Follows items through all the steps that take no action.
class Chart::Closure {
 public:
  Closure(Chart& chart, std::vector<Item> items)
      : chart_(chart), definition_(chart.effort_.definition), agenda_(std::move(items)) {}

  const Set* run() && {
    // Not a range-for: each item may add others.
    for (std::size_t done = 0; done < agenda_.size();) {
      Item item = std::move(agenda_[done++]);
      Budget::spend(16);
      Budget::hold(agenda_.size() * 8 * sizeof(Item));
      if (!seen_.insert(item).second) continue;
      item.shortest = definition_.shortest(item.rest());
      if (item.shortest == endless) continue;
      item.is_complete() ? complete(item) : step(item);
    }
    const Origin* origin = waiters_.empty() ? nullptr : chart_.store_.origin(std::move(waiters_));
    for (Item& item : kept_) {
      if (item.origin == &Origin::here) item.origin = origin;
    }
    // An origin that equals an older one can make items equal.
    seen_.clear();
    std::erase_if(kept_, [&](const Item& item) { return !seen_.insert(item).second; });
    return chart_.store_.set(std::move(kept_));
  }

 private:
  struct Call {
    std::vector<Item> waiters;
    /// Those that took no action.
    std::vector<Item> answers;
  };
  struct Hash {
    std::size_t operator()(const Item& item) const { return item.hash(); }
  };

  void step(Item& item) {
    const Term next = item.next();
    const Term rest = item.rest()[1];
    const auto go_on = [&](const Term& steps) { agenda_.push_back(with_rest(item, steps)); };
    if (item.branches[0] != nullptr) {
      chart_.join(item, agenda_);
      item.shortest =
          plus(item.shortest, plus(item.branches[0]->shortest, item.branches[1]->shortest));
      const auto is_over = [](const Set* branch) {
        return std::ranges::all_of(branch->members, &Item::is_complete);
      };
      if (!std::ranges::all_of(item.branches, is_over)) kept_.push_back(item);
    } else if (is(next, "empty", 0)) {
      go_on(rest);
    } else if (is(next, ">>", 2)) {
      go_on(then(next[0], then(next[1], rest)));
    } else if (is(next, "|", 2)) {
      for (const Term& choice : next.arguments()) go_on(then(choice, rest));
    } else if (is(next, "many", 1)) {
      go_on(rest);
      go_on(then(next[0], item.rest()));
    } else if (is(next, "||", 2)) {
      chart_.fork(item, agenda_);
    } else if (is_guard(next)) {
      if (Unifier unifier; chart_.passes(item, unifier))
        agenda_.push_back(with_rest(item, rest, unifier));
      if (!is(item.shared(), "empty", 0)) kept_.push_back(item);
    } else if (const Definition::Entry* entry = definition_.find(next)) {
      entry->is_rule ? predict(item, *entry) : kept_.push_back(item);
    } else {
      throw std::invalid_argument(fmt::format("{} has {} where it needs a rule or an action",
                                              to_string(item.head()), to_string(next)));
    }
  }

  void predict(Item& item, const Definition::Entry& rule) {
    // A last step has nothing to come back to, so a loop by right recursion stays one state.
    const bool is_last = item.rest()[1].arguments().empty() && !chart_.store_.keeps_trails();
    Item callee = item;
    if (!is_last) {
      const Term goal = canonical(Term::list({item.next(), item.shared()}));
      item.shortest = definition_.shortest(item.rest()[1]);
      waiters_.push_back({goal, item});
      const auto [call, is_new] = calls_.try_emplace(goal);
      call->second.waiters.push_back(item);
      for (const Item& answer : call->second.answers) resume(item, answer);
      if (!is_new) return;
      callee = {goal, &Origin::here, Term::list({goal[0], goal[1], then(goal[0], empty())})};
    }
    for (const auto& [head, body] : rule.clauses) {
      Unifier unifier;
      if (unifier.unify(callee.next(), head))
        agenda_.push_back(with_rest(callee, then(body, empty()), unifier));
    }
  }

  void complete(const Item& item) {
    if (item.origin == nullptr) return kept_.push_back(item);
    if (item.origin == &Origin::here) {
      Call& call = calls_.at(item.goal);
      call.answers.push_back(item);
      for (const Item& waiter : call.waiters) resume(waiter, item);
      return;
    }
    Budget::spend(item.origin->members.size() / 4);
    for (const Waiter& waiter : item.origin->members) {
      if (waiter.call != item.goal) continue;
      Item placed = waiter.item;
      if (placed.origin == &Origin::here) placed.origin = item.origin;
      resume(placed, item);
    }
  }

  void resume(const Item& waiter, const Item& answer) {
    Unifier unifier;
    if (!unifier.unify(Term::list({waiter.next(), waiter.shared()}),
                       apart(Term::list({answer.head(), answer.shared()}))))
      return;
    agenda_.push_back(with_rest(waiter, waiter.rest()[1], unifier));
    if (chart_.store_.keeps_trails()) extend_trail(agenda_.back(), sequence_node(answer));
  }

  Chart& chart_;
  const Definition& definition_;
  std::vector<Item> agenda_;
  std::unordered_set<Item, Hash> seen_;
  std::unordered_map<Term, Call> calls_;
  std::vector<Waiter> waiters_;
  std::vector<Item> kept_;
};

const Set* Chart::close(std::vector<Item> items) { return Closure(*this, std::move(items)).run(); }

void Chart::begin_step(const Move& move, std::size_t index) {
  move_ = move;
  index_ = index;
  advanced_.clear();
  caught_up_.clear();
  has_guessed_ |= !move.action.is_ground();
}

const Set* Chart::start(const Term& phrase, const Term& problem) {
  begin_step({{}, problem}, 0);
  return begin(phrase, empty());
}

const Set* Chart::begin(const Term& phrase, const Term& shared) {
  const Deeper deeper(effort_);
  return close({{.frame = canonical(Term::list({phrase, shared, then(phrase, empty())}))}});
}

const Set* Chart::scan(const Set* set, const Move& move, std::size_t index) {
  begin_step(move, index);
  return advance(set);
}

const Set* Chart::advance(const Set* set) {
  if (const auto known = advanced_.find(set); known != advanced_.end()) return known->second;
  const Deeper deeper(effort_);
  std::vector<Item> items;
  for (const Item& item : set->members) {
    Budget::spend(2);
    if (item.branches[0] != nullptr) {
      for (const std::size_t side : {0U, 1U})
        reconcile(item, side, advance(item.branches[side]), items);
    } else if (Unifier unifier; !item.is_complete() && unifier.unify(item.next(), move_.action)) {
      items.push_back(with_rest(item, item.rest()[1], unifier));
      if (store_.keeps_trails()) extend_trail(items.back(), action_node(move_.action, index_));
    }
  }
  const Set* next = close(std::move(items));
  return advanced_[set] = next;
}

bool Chart::passes(const Item& item, Unifier& unifier) {
  const Term& guard = item.next();
  // A guard that fails for an open attribute might have held for some value of it.
  const bool is_guess = has_guessed_ && !guard.is_ground();
  if (guard.name() == "not") {
    const Status verdict = verdict_on(guard[0]);
    is_partial_ |= verdict == Status::unknown || (is_guess && verdict != Status::dead);
    return verdict == Status::dead;
  }
  const Definition::Block& block =
      effort_.definition.blocks.at(static_cast<std::size_t>(guard[0].number()));
  Frame frame{{}, unifier, move_.result};
  for (std::size_t i = 0; i < block.attributes.size(); ++i)
    frame.attributes.emplace(block.attributes[i], guard[i + 1]);
  try {
    if (run(block.code, frame)) return true;
  } catch (const Unbound& unbound) {
    if (!has_guessed_ && is(item.shared(), "empty", 0)) {
      throw std::invalid_argument(fmt::format("a code block in {} needs {}, which has no value",
                                              to_string(item.head()), unbound.name));
    }
  }
  is_partial_ |= is_guess;
  return false;
}

Status Chart::verdict_on(const Term& phrase) {
  const Term question = canonical(Term::list({phrase, move_.result}));
  // While it is being answered, it is unknown: `S: not(S)` has no answer.
  const auto [known, is_new] = effort_.verdicts.try_emplace(question, Status::unknown);
  if (!is_new) return known->second;
  const Deeper deeper(effort_);
  Store scratch;
  Chart chart(effort_, scratch);
  const Status verdict =
      search(effort_, chart, chart.start(question[0], move_.result), move_.result).status;
  return effort_.verdicts[question] = verdict;
}

std::vector<Move> Chart::candidates(const Set* set, const Term& problem) {
  std::set<Term> actions;
  std::unordered_set<const Set*> seen{set};
  for (std::vector<const Set*> pending{set}; !pending.empty();) {
    const Set* next = pending.back();
    pending.pop_back();
    for (const Item& item : next->members) {
      Budget::spend(2);
      for (const Set* branch : item.branches) {
        if (branch != nullptr && seen.insert(branch).second) pending.push_back(branch);
      }
      if (!item.is_complete() && effort_.definition.find(item.next()) != nullptr)
        actions.insert(canonical(item.next()));
    }
  }
  std::vector<Move> all;
  for (const Term& action : actions) {
    const Moves moves = moves_of(effort_.definition, action, problem);
    is_partial_ |= moves.is_partial;
    all.insert(all.end(), moves.found.begin(), moves.found.end());
  }
  std::ranges::sort(all, {}, [](const Move& move) { return std::tie(move.action, move.result); });
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace aubade::strategy::detail
