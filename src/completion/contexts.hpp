// The rules that are open at a cursor, read from the chart (Sirný 2013, 4.3.1, keeps a stack by
// hand, and has to rewrite the grammar to do so).
//
// A reading is a path of items: one of the last set, one of its origin that waits for it, and so on
// to the start. The rules between two items began at the same token as the inner one and have no
// item of their own; left recursion would allow any number of them, and the fewest are taken.
#pragma once

#include <aubade/completion.hpp>
#include <map>
#include <optional>
#include <vector>

#include "completion/cursor.hpp"

namespace aubade::detail {

class ContextFinder {
 public:
  explicit ContextFinder(const Cursor& cursor)
      : cursor_(cursor), chart_(cursor.chart()), form_(cursor.compiled().form) {}

  /// The readings in which one of `targets` can begin; with no targets, all readings. Their nodes
  /// live as long as the finder.
  std::vector<Context> find(const Stance& stance, std::span<const SymbolId> targets);
  /// The innermost rule with a name that this terminal, standing here, would be all of.
  std::optional<Symbol> rule_made_of(const Stance& stance, SymbolId terminal);

 private:
  /// A dotted variant of an item, and the symbol that its next one is to begin with.
  struct Place {
    VariantId variant;
    std::uint32_t dot;
    LinkId link;
    SetId origin;
    SymbolId inner;
    /// The way on down from that symbol to a terminal, innermost first.
    std::span<const VariantId> below{};
  };
  /// For each symbol that can begin with a given one: the first variant of a shortest way down.
  using Descents = IdVector<SymbolId, VariantId>;

  const Descents& descents_to(SymbolId symbol);
  [[nodiscard]] std::vector<std::vector<VariantId>> ways_to_a_rule(SymbolId terminal) const;
  [[nodiscard]] AlternativeId node_of(VariantId variant) const;
  [[nodiscard]] bool is_named(VariantId variant) const;
  std::vector<Place> places_in(SetId set, SymbolId inner);
  Context describe(std::span<const Place> path, Offset cursor);
  const Tree& partial_tree(AlternativeId node, std::span<const Place> pieces);

  const Cursor& cursor_;
  Chart& chart_;
  const NormalForm& form_;
  std::map<SymbolId, Descents> descents_;
  std::map<std::vector<std::uint32_t>, Tree> trees_;
};

}  // namespace aubade::detail
