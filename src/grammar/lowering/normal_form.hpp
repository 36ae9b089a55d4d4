// Nihilist normal form (Aycock and Horspool 2002; Sirný 2013, 4.1.2): the grammar that the
// automaton is built from, in which no symbol matches the empty text.
//
// A production has a variant for each choice of which of its parts are empty. The paper keeps
// those parts as symbols that the automaton steps over; here they are left out, and the variant
// remembers where they were. Choices multiply, so a production is first split until no piece has
// more than two parts that may or may not be empty, as Kegler's Marpa does.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <set>
#include <vector>

#include "grammar/lowering/bnf.hpp"
#include "grammar/lowering/symbol_graph.hpp"

namespace aubade::detail {

enum class VariantId : std::uint32_t {};

struct Variant {
  ProductionId production;
  SymbolId left;
  /// The parts that match something (at least one), and their places in the production.
  std::vector<SymbolId> symbols;
  std::vector<std::uint32_t> places;
  /// Whether its last symbol can end with `left` again.
  bool right_recursive = false;

  [[nodiscard]] bool is_unit() const { return symbols.size() == 1; }
};

struct SymbolFacts {
  std::vector<VariantId> variants;
  /// The variants that begin with this symbol and go on, and those that are just this symbol.
  std::vector<VariantId> begins;
  std::vector<VariantId> units;
  /// Its productions that can match the empty text. Empty derivations are kept here alone.
  std::vector<ProductionId> empties;
  /// Set if it can derive itself, and nothing else beside.
  CycleId cycle = none<CycleId>;
  /// Whether one of its variants is right-recursive.
  bool right_recursive = false;

  [[nodiscard]] bool nullable() const { return !empties.empty(); }
};

struct NormalForm {
  /// Drops the productions that can never finish, so that every viable prefix can be completed,
  /// and splits the long ones.
  explicit NormalForm(Bnf productions);

  Bnf bnf;
  IdVector<VariantId, Variant> variants;
  IdVector<SymbolId, SymbolFacts> facts;
  /// The terminals that can begin and follow each symbol. Both include `Bnf::anything`.
  IdVector<SymbolId, TerminalSet> first;
  IdVector<SymbolId, TerminalSet> follow;

  /// The symbols that can have a ban before their first token.
  std::set<std::pair<SymbolId, BanSetId>> first_bans;

  /// The variant `goal -> sentence END` of a start rule.
  [[nodiscard]] VariantId goal_variant(const Bnf::Start& start) const {
    return facts[start.goal].variants.front();
  }
};

}  // namespace aubade::detail
