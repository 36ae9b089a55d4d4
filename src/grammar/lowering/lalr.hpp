// The LALR(1) automaton of plain productions, with its conflicts settled as yacc settles them
// (Aho, Johnson and Ullman 1975). No text is parsed with it; see prefer_shift.cpp.
//
// Its transitions on nonterminals are the symbols of a second grammar, whose FOLLOW sets are the
// lookaheads (Bermudez and Logothetis 1989). Silent symbols take no part.
#pragma once

#include <optional>

#include "grammar/lowering/first_sets.hpp"

namespace aubade::detail {

class Lalr {
 public:
  enum class StateId : std::uint32_t {};

  /// A nonterminal that begins in a state. Transitions are numbered as symbols are.
  struct Transition {
    StateId from;
    SymbolId symbol;
  };

  /// What becomes of a production that begins at a transition.
  struct Path {
    /// For each part: its transition, or none for a terminal or a silent symbol.
    std::vector<SymbolId> transitions{};
    /// For each part: its context, if it has one.
    std::vector<LalrContextId> contexts{};
    /// Whether a shift on the way has lost a conflict.
    bool is_cut = false;
    /// The lookaheads on which its reduction has lost one.
    const TerminalSet* lost = nullptr;
  };

  /// Records in `bnf` the conflicts that precedence does not settle, and the levels that settle
  /// one.
  Lalr(const Definition& definition, Bnf& bnf);

  /// Those of the goals come first, in the order of the start rules.
  [[nodiscard]] const IdVector<SymbolId, Transition>& transitions() const { return transitions_; }
  void follow(SymbolId transition, ProductionId production, Path& path) const;

 private:
  /// A production, and the index of the next part that is not silent.
  using Item = std::pair<ProductionId, std::uint32_t>;

  struct Edge {
    SymbolId symbol;
    StateId target;
    SymbolId transition = none<SymbolId>;
    bool is_cut = false;
    /// One of the productions that go this way.
    ProductionId example{};
  };
  struct Reduction {
    ProductionId production;
    TerminalSet lookahead;
    TerminalSet lost;
  };
  struct State {
    /// Sorted by symbol.
    std::vector<Edge> edges{};
    std::vector<Reduction> reductions{};
    /// The last step of a shortest way here.
    StateId parent = none<StateId>;
    SymbolId entered_by = none<SymbolId>;
    LalrContextId context{};
  };

  // lalr.cpp
  void build_states();
  [[nodiscard]] Item item_at(ProductionId production, std::uint32_t place) const;
  void close(std::vector<Item>& items) const;
  [[nodiscard]] std::size_t edge_index(StateId state, SymbolId symbol) const;
  /// Returns the state at the end, and the index of the reduction there.
  std::pair<StateId, std::size_t> trace(SymbolId transition, ProductionId production,
                                        Path& path) const;
  void find_lookaheads();

  // lalr_contexts.cpp
  void find_contexts();

  // conflicts.cpp
  void settle(StateId id, SymbolId next, std::vector<Reduction*> rivals);
  void settle_conflicts();
  [[nodiscard]] std::vector<SymbolId> way_to(StateId state) const;

  const Definition& definition_;
  Bnf& bnf_;
  IdVector<StateId, State> states_;
  IdVector<SymbolId, Transition> transitions_;
};

}  // namespace aubade::detail
