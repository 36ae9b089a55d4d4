// The cheapest text that each symbol matches, and the cheapest with which it can begin before a
// given terminal: the two tables of Fischer, Milton and Quiring (1980). Each is made on first use.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "grammar/lowering/normal_form.hpp"
#include "support/once.hpp"

namespace aubade::detail {

using Cost = std::uint64_t;
/// Sums stop here, so they cannot overflow.
inline constexpr Cost impossible = Cost{1} << 62U;

[[nodiscard]] inline Cost plus(Cost a, Cost b) { return std::min(a + b, impossible); }

class Cheapest {
 public:
  Cheapest(const Definition& definition, const NormalForm& form);

  struct Way {
    Cost cost = impossible;
    /// For a nonterminal: by this variant and, on the way to a terminal, within this symbol of it.
    VariantId variant = none<VariantId>;
    std::uint32_t within = 0;
  };
  using Table = IdVector<SymbolId, Way>;

  /// Nothing matches the end of the text, so no way leads past it.
  [[nodiscard]] const Table& whole() const;
  [[nodiscard]] const Table& up_to(SymbolId terminal) const;

  /// These append the terminals of the way.
  void spell(std::span<const SymbolId> symbols, std::vector<SymbolId>& out) const;
  void spell_up_to(SymbolId symbol, SymbolId terminal, std::vector<SymbolId>& out) const;

 private:
  struct Lazy {
    Once made;
    Table table;
  };

  void make_whole() const;

  const Definition& definition_;
  const NormalForm& form_;
  mutable Lazy whole_;
  mutable std::deque<Lazy> up_to_;
  /// Where each symbol occurs: a variant, and a place in it.
  mutable IdVector<SymbolId, std::vector<std::pair<VariantId, std::uint32_t>>> uses_;
  /// By variant and place: the cost of all the symbols before it.
  mutable IdVector<VariantId, std::vector<Cost>> leads_;
};

}  // namespace aubade::detail
