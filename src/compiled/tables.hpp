// The tables that grow as texts call for them, and what happens when they are full.
//
// Nothing is ever taken out of a table, as threads read them without a lock. Full ones are replaced
// as a whole, as RE2 resets its DFA's cache: new work begins on empty tables, and the old ones die
// with the last chart that refers to them.
//
// Invariant: work fails for want of room only if it does so on empty tables, whatever other texts
// have come before it. Tested in tests/limits/tables_test.cpp and tests/threads.
#pragma once

#include <memory>
#include <mutex>

#include "automaton/steps.hpp"
#include "forest/tree_actions.hpp"

namespace aubade::detail {

struct CompiledGrammar;

/// Whoever holds these must hold their grammar too.
struct Tables {
  explicit Tables(const CompiledGrammar& compiled);

  const Automaton automaton;
  const StepCache steps;
  const TreeActions actions;
};

/// The tables that a grammar's users share at present.
class SharedTables {
 public:
  explicit SharedTables(const CompiledGrammar& compiled) : compiled_(compiled), current_(empty()) {}

  [[nodiscard]] std::shared_ptr<const Tables> current() const;
  /// For one piece of work to have to itself.
  [[nodiscard]] std::shared_ptr<const Tables> empty() const {
    return std::make_shared<const Tables>(compiled_);
  }

 private:
  const CompiledGrammar& compiled_;
  mutable std::mutex replacing_;
  mutable std::shared_ptr<const Tables> current_;
};

}  // namespace aubade::detail
