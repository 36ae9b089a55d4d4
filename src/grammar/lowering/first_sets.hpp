// What the symbols of plain productions can begin with, for the passes that rewrite them.
#pragma once

#include <span>

#include "grammar/lowering/bnf.hpp"

namespace aubade::detail {

/// The first tokens of some phrases, and whether the empty phrase is among them.
struct Beginning {
  TerminalSet terminals;
  bool empty = false;

  [[nodiscard]] bool is_possible() const { return empty || terminals.any(); }
  [[nodiscard]] bool holds(const Beginning& other) const {
    return (empty || !other.empty) && other.terminals.is_subset_of(terminals);
  }
  friend Beginning operator&(const Beginning& a, const Beginning& b) {
    return {a.terminals & b.terminals, a.empty && b.empty};
  }
  friend bool operator<(const Beginning& a, const Beginning& b) {
    return std::tie(a.empty, a.terminals) < std::tie(b.empty, b.terminals);
  }
};

class FirstSets {
 public:
  explicit FirstSets(const Bnf& bnf);

  [[nodiscard]] const Beginning& operator[](SymbolId symbol) const { return first_[symbol]; }
  [[nodiscard]] Beginning of(std::span<const Part> parts) const;
  /// For symbols that are added since.
  void add(Beginning beginning) { first_.add(std::move(beginning)); }
  [[nodiscard]] Beginning& operator[](SymbolId symbol) { return first_[symbol]; }

 private:
  IdVector<SymbolId, Beginning> first_;
};

}  // namespace aubade::detail
