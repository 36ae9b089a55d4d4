// The lexer's DFA: the NFA's configurations and steps, remembered as texts call for them.
//
// Invariant: a state is complete before any edge or table entry points to it, and afterwards only
// its unknown edges change, each once. So readers take no lock; builders take turns. Past the
// memory limit nothing more is built, and `scan` steps the NFA wherever the DFA gives out.
#pragma once

#include <array>
#include <atomic>
#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <string_view>

#include "lexer/byte_run.hpp"
#include "lexer/keywords.hpp"
#include "lexer/lexeme.hpp"
#include "lexer/nfa.hpp"
#include "lexer/scan.hpp"

namespace aubade::detail {

/// Scanning this many bytes counts as one step of work.
inline constexpr std::size_t bytes_per_step = 8;

/// What one byte does in one state. A single word holds the action and its state or kind.
class Edge {
 public:
  enum Action : std::uintptr_t {
    advance,    ///< Take the byte and go to `state()`.
    run,        ///< The same, and that state loops on the bytes of its `run`.
    token,      ///< The lexeme ends before the byte, and is of `kind()`.
    skip,       ///< Ignored text ends before the byte.
    undecided,  ///< No match goes on, but the winner is not known yet.
    unknown,    ///< Not built.
  };

  constexpr Edge() = default;
  explicit Edge(Action action, LexemeKind kind = {})
      : bits_(std::uintptr_t{raw(kind)} << 3 | action) {}
  Edge(Action action, const DfaState& state)
      : bits_(reinterpret_cast<std::uintptr_t>(&state) | action) {}

  [[nodiscard]] Action action() const { return static_cast<Action>(bits_ & 7); }
  [[nodiscard]] LexemeKind kind() const { return make_id<LexemeKind>(bits_ >> 3); }
  /// Naming the edge's action lets the compiler fold its removal into the next load.
  [[nodiscard]] const DfaState* state(Action action) const {
    return reinterpret_cast<const DfaState*>(bits_ - action);  // NOLINT(performance-no-int-to-ptr)
  }
  friend bool operator==(Edge, Edge) = default;

 private:
  std::uintptr_t bits_ = unknown;
};

struct DfaState {
  [[nodiscard]] Edge edge(char byte) const {
    return edges[static_cast<unsigned char>(byte)].load(std::memory_order_acquire);
  }

  mutable std::array<std::atomic<Edge>, 256> edges{};
  RunSet run{};
  bool loops = false;
  /// If so, `best` is not valid: it depends on the next character.
  bool peeks = false;
  BestMatch best{};
  const Configuration* configuration = nullptr;
};

/// A set of terminals that compete, and so a start state.
enum class ContextId : std::uint32_t {};
inline constexpr ContextId all_terminals{};

class Dfa {
 public:
  /// Until `keywords` is filled in, only patterns may be scanned, and each alone.
  Dfa(const Nfa& nfa, KindTable& kinds, const Keywords& keywords, std::size_t memory_limit,
      RunSkipper skip_run);

  /// None if the set is new and memory is full, unless it `is_needed` whatever that costs.
  [[nodiscard]] ContextId context(const TerminalSet& competing, bool is_needed = false);
  [[nodiscard]] TerminalSet competing(ContextId context) const;
  [[nodiscard]] static const TerminalSet& competing(const TerminalSet& terminals) {
    return terminals;
  }
  [[nodiscard]] const DfaState& start(ContextId context) const { return *start_states_[context]; }

  /// Reads as far as any match can go.
  [[nodiscard]] Scan scan(std::string_view text, std::size_t offset, ContextId context,
                          ScanMemo& memo);
  [[nodiscard]] Scan scan(std::string_view text, std::size_t offset, const TerminalSet& competing,
                          ScanMemo& memo);
  /// The same with one terminal and no others.
  [[nodiscard]] Scan scan_alone(std::string_view text, std::size_t offset, SymbolId terminal,
                                ScanMemo& memo);

  /// What a lexeme of the kind `winner` is read as, if it spells these reserved words or echoes.
  [[nodiscard]] LexemeKind stand_in(LexemeKind winner, LexemeKind words) const;

  /// Roughly, in bytes.
  [[nodiscard]] std::size_t memory() const { return memory_.load(std::memory_order_relaxed); }

 private:
  /// A link in one of the hash table's chains.
  struct Start {
    TerminalSet competing;
    ContextId context;
    const Start* next;
  };

  [[nodiscard]] bool full() const { return memory() >= memory_limit_; }
  [[nodiscard]] BestMatch best_match(const Configuration& here, char32_t following) const;
  /// Starts in `state`, or in `unbuilt` if that is null.
  Scan scan_from(const DfaState* state, Configuration unbuilt, std::string_view text,
                 std::size_t offset, ScanMemo& memo);
  /// The edge, built if need be. It is unknown only if memory is full.
  Edge follow(const DfaState& state, char byte);
  // These two need the lock.
  Edge make_edge(const DfaState& state, unsigned char byte);
  const DfaState& intern(Configuration configuration);

  const Nfa& nfa_;
  KindTable& kinds_;
  const Keywords& keywords_;
  std::size_t memory_limit_;
  RunSkipper skip_run_;
  PublishedVector<ContextId, const DfaState*> start_states_;
  std::array<std::atomic<const Start*>, 512> start_chains_{};
  IdVector<SymbolId, std::atomic<const DfaState*>> lone_starts_;
  std::atomic<std::size_t> memory_ = 0;

  std::mutex mutex_;
  std::map<Configuration, DfaState> states_;
  std::deque<Start> starts_;
};

}  // namespace aubade::detail
