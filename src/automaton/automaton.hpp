// The Aycock-Horspool automaton (Aycock and Horspool 2002; Sirný 2013, 4.1.3): an LR(0) automaton
// whose states are split, so that all dotted rules in a state can share one Earley item.
//
// A kernel state holds variants with the dot after the same first symbols. A predicted state holds
// variants with the dot at the start. The paper gives each kernel state its own predicted state;
// here an Earley set has one, the union. A dotted rule with a given origin then lies in exactly one
// item of a set, so no derivation is ever found twice.
//
// The automaton can be exponential in the grammar, so a state is built when a parse first needs it.
// Any number of threads may use it; they take a lock only to build something.
#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <span>
#include <vector>

#include "grammar/lowering/normal_form.hpp"
#include "support/published.hpp"

namespace aubade::detail {

enum class StateId : std::uint32_t {};
enum class MoveId : std::uint32_t {};

struct State {
  /// How many symbols lie before the dot; 0 in a predicted state.
  std::uint32_t dot = 0;
  /// In a kernel state: its variants, none of them finished, and the terminals that can come next.
  std::vector<VariantId> variants{};
  TerminalSet expected{};
  /// In a predicted state: a bit for each symbol whose variants it holds.
  boost::dynamic_bitset<> predicted{};
  /// In a kernel state: no gap may come next. Tight variants and others never share a state.
  bool tight = false;
};

/// One thing that happens to an item when a symbol, the cause, is found after it. The cause may
/// stand for the symbol after the dot through a chain of unit variants, which thus need no items.
struct Move {
  SymbolId cause{};
  /// Either the item goes on in this state,
  StateId target = none<StateId>;
  /// or it completes this variant.
  VariantId completes = none<VariantId>;
  /// The move leads nowhere unless the next token is one of these.
  const TerminalSet* lookahead = nullptr;
  /// The unit variants, from the cause upwards. If there are several chains, this is a shortest.
  std::span<const VariantId> chain{};
  bool several_chains = false;
};

struct MoveRange {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// The automaton has no room for a state or a move.
class TablesFull : public LimitError {
 public:
  using LimitError::LimitError;
};

class Automaton {
 public:
  Automaton(const NormalForm& form, const GrammarLimits& limits);

  /// The predicted state that holds nothing.
  static constexpr StateId nothing{};

  [[nodiscard]] const NormalForm& form() const { return form_; }
  [[nodiscard]] const State& state(StateId id) const { return *states_[id]; }
  [[nodiscard]] const Move& move(MoveId id) const { return moves_[id]; }
  [[nodiscard]] std::size_t move_count() const { return moves_.size(); }

  /// Whether it has thrown `TablesFull`.
  [[nodiscard]] bool is_full() const { return is_full_.load(std::memory_order_relaxed); }

  /// The predicted state in which a parse from a start rule begins.
  [[nodiscard]] StateId initial(std::size_t start) const { return initial_[start]; }

  /// `predicted`, with all that the kernel state predicts.
  [[nodiscard]] StateId predict(StateId predicted, StateId kernel) const {
    const StateId* known = predictions_.find(pair_key(raw(predicted), raw(kernel)));
    return known != nullptr ? *known : build_prediction(predicted, kernel);
  }

  [[nodiscard]] MoveRange moves(StateId state, SymbolId cause) const {
    const MoveRange* known = move_ranges_.find(pair_key(raw(state), raw(cause)));
    return known != nullptr ? *known : build_moves(state, cause);
  }

 private:
  StateId build_prediction(StateId predicted, StateId kernel) const;
  MoveRange build_moves(StateId from, SymbolId cause) const;
  void add_moves(const State& from, SymbolId symbol, Move move) const;
  [[nodiscard]] std::vector<VariantId> waiting_for(const State& state, SymbolId symbol) const;
  StateId kernel_state(std::uint32_t dot, std::vector<VariantId> variants) const;
  StateId predicted_state(boost::dynamic_bitset<> predicted, std::vector<SymbolId> more) const;
  /// Throws `TablesFull` if there is no room.
  void grow_by(std::size_t bytes) const;

  const NormalForm& form_;
  GrammarLimits limits_;
  std::vector<StateId> initial_;

  mutable PublishedVector<StateId, const State*> states_;
  mutable PublishedVector<MoveId, Move> moves_;
  mutable PublishedMap<StateId> predictions_;
  mutable PublishedMap<MoveRange> move_ranges_;

  mutable std::atomic<bool> is_full_ = false;

  mutable std::mutex building_;
  mutable std::size_t bytes_ = 0;
  mutable std::deque<State> state_storage_;
  mutable std::deque<std::vector<VariantId>> chain_storage_;
  mutable std::map<std::pair<std::uint32_t, std::vector<VariantId>>, StateId> kernel_ids_;
  mutable std::map<boost::dynamic_bitset<>, StateId> predicted_ids_;
};

}  // namespace aubade::detail
