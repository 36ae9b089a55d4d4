// Memoised steps: all that a found symbol does to an Earley set, worked out once per situation.
//
// What happens to a set depends on the states of its items, never on their origins. That tuple of
// states is the set's core. A step is the list of moves for (core, symbol found, next token),
// without those that the next token rules out. Most steps have just one move, and then the parser
// does about what an LR parser does: one lookup and one write.
//
// A step that ends in a new set also names the lexer's context for the token after the next. The
// lookaheads of the moves that the next token will make are a superset of what can follow it.
//
// Large sets have no core of their own, and neither do new sets once the cache is full. They are
// called loose, and the chart asks the automaton about their items one by one.
#pragma once

#include <deque>
#include <mutex>
#include <span>

#include "automaton/automaton.hpp"
#include "lexer/lexer.hpp"

namespace aubade::detail {

/// For a loose set: `loose_bit`, and its predicted state.
enum class CoreId : std::uint32_t {};

/// What a move does to one item of a set.
struct Action {
  enum class Kind : std::uint8_t {
    keep,       ///< Makes an item in state `result`.
    complete,   ///< Completes a variant of symbol `result`.
    recursive,  ///< The same, for a right-recursive variant.
  };

  MoveId move{};
  /// The item that moves, from 1; or 0 for the set's predicted state.
  std::uint32_t item = 0;
  std::uint32_t result = 0;
  Kind kind = Kind::keep;
};

/// A set is its core and then its items, each an origin and a link; an item's place is its link's.
inline constexpr std::uint32_t item_words = 4;
[[nodiscard]] constexpr std::uint32_t item_place(std::uint32_t item) {
  return item == 0 ? 0 : item * item_words - 2;
}

struct Step {
  enum class Kind : std::uint8_t { keep, complete, recursive, other };

  /// Unless `other`, there is one action, which the next three fields repeat. For `keep`, `result`
  /// is the core of the new set, and `context` is that after the next token.
  Kind kind = Kind::other;
  std::uint8_t count = 0;
  /// Where the item lies in its set, in words.
  std::uint16_t place = 0;
  MoveId move{};
  std::uint32_t result = 0;
  ContextId context = all_terminals;
  const Action* actions = nullptr;
};

class StepCache {
 public:
  static constexpr std::uint32_t loose_bit = 1U << 31U;
  static constexpr std::size_t largest_core = 12;
  /// What the key of a step has room for.
  static constexpr unsigned terminal_bits = 14;
  static constexpr unsigned symbol_bits = 32 - terminal_bits;

  /// The core of a set with no items, to be extended.
  static constexpr CoreId empty{};

  StepCache(const Automaton& automaton, const Lexer& lexer, std::size_t byte_limit);

  [[nodiscard]] static bool is_loose(CoreId core) { return (raw(core) & loose_bit) != 0; }
  [[nodiscard]] static CoreId loose(StateId predicted) {
    return make_id<CoreId>(loose_bit | raw(predicted));
  }

  /// The core of the first set of a parse.
  [[nodiscard]] CoreId initial(std::size_t start) const { return initial_[start]; }
  /// The core with one more item.
  [[nodiscard]] CoreId extend(CoreId core, StateId state) const {
    if (is_loose(core)) return loose(automaton_.predict(predicted(core), state));
    const CoreId* known = extensions_.find(pair_key(raw(core), raw(state)));
    return known != nullptr ? *known : build_core(core, state);
  }
  [[nodiscard]] StateId predicted(CoreId core) const {
    return is_loose(core) ? make_id<StateId>(raw(core) & ~loose_bit) : cores_[core].predicted;
  }
  /// The number of items; not for a loose core.
  [[nodiscard]] std::uint32_t size(CoreId core) const { return cores_[core].size; }
  [[nodiscard]] StateId last_state(CoreId core) const { return cores_[core].last; }

  /// The lookahead for a terminal with a gap before it. It rules out the items of tight rules.
  [[nodiscard]] SymbolId spaced(SymbolId terminal) const {
    return make_id<SymbolId>(raw(terminal) + spaced_offset_);
  }
  [[nodiscard]] SymbolId terminal_of(SymbolId lookahead) const {
    return raw(lookahead) < spaced_offset_ ? lookahead
                                           : make_id<SymbolId>(raw(lookahead) - spaced_offset_);
  }

  [[nodiscard]] static std::uint64_t key(CoreId core, SymbolId found, SymbolId next) {
    return pair_key(raw(core), raw(found) << terminal_bits | raw(next));
  }
  using Snapshot = PublishedMap<Step>::Snapshot;
  [[nodiscard]] Snapshot snapshot() const { return steps_.snapshot(); }

  /// Null if the set must take the plain path.
  [[nodiscard]] const Step* step(CoreId core, SymbolId found, SymbolId next) const {
    if (is_loose(core)) return nullptr;
    const Step* known = steps_.find(key(core, found, next));
    return known != nullptr ? known : build_step(core, found, next);
  }

  [[nodiscard]] const Lexer& lexer() const { return lexer_; }
  /// The context after a token that is scanned from a set with this core, which is not loose.
  [[nodiscard]] ContextId context(CoreId core, SymbolId token) const {
    if (!lexer_.has_contexts()) return all_terminals;
    const ContextId* known = contexts_.find(pair_key(raw(core), raw(token)));
    return known != nullptr ? *known : build_context(core, token);
  }
  /// Adds at least the terminals that can follow a token which an item in this state takes.
  void add_followers(StateId state, SymbolId token, TerminalSet& followers) const;

  /// The plain path for one item: calls `act` with each of its actions.
  template <class Act>
  void for_each_action(std::uint32_t item, StateId state, SymbolId found, SymbolId next,
                       Act&& act) const {
    const MoveRange range = automaton_.moves(state, found);
    const SymbolId terminal = terminal_of(next);
    for (std::uint32_t index = range.first; index != range.first + range.count; ++index) {
      const auto id = make_id<MoveId>(index);
      const Move& move = automaton_.move(id);
      if (!(*move.lookahead)[raw(terminal)]) continue;
      if (move.completes == none<VariantId>) {
        if (terminal != next && automaton_.state(move.target).tight) continue;
        act(Action{id, item, raw(move.target), Action::Kind::keep});
      } else {
        const Variant& variant = automaton_.form().variants[move.completes];
        act(Action{id, item, raw(variant.left),
                   variant.right_recursive ? Action::Kind::recursive : Action::Kind::complete});
      }
    }
  }

 private:
  struct Core {
    /// The core without its last item, and that item's state.
    CoreId shorter{};
    StateId last{};
    StateId predicted{};
    std::uint32_t size = 0;
  };

  CoreId build_core(CoreId core, StateId state) const;
  const Step* build_step(CoreId core, SymbolId found, SymbolId next) const;
  ContextId build_context(CoreId core, SymbolId token) const;
  /// The predicted state, and then those of the items.
  [[nodiscard]] std::vector<StateId> states(CoreId core) const;
  void note_growth(std::size_t bytes) const;

  const Automaton& automaton_;
  const Lexer& lexer_;
  std::size_t byte_limit_;
  /// Zero if no rule is tight, so that gaps make no difference.
  std::uint32_t spaced_offset_ = 0;
  std::vector<CoreId> initial_;

  mutable PublishedVector<CoreId, Core> cores_;
  mutable PublishedMap<CoreId> extensions_;
  mutable PublishedMap<Step> steps_;
  mutable PublishedMap<ContextId> contexts_;
  mutable std::atomic<bool> full_ = false;

  mutable std::mutex building_;
  mutable std::deque<std::vector<Action>> action_storage_;
  mutable std::size_t stored_bytes_ = 0;
};

}  // namespace aubade::detail
