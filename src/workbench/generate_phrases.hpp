// Short sentences that use a chosen part of a grammar (after Purdom 1972): the shortest phrase of
// each symbol, and the shortest surroundings in which one symbol occurs below another.
//
// All of it is on the normal form, where every symbol takes at least one token.
#pragma once

#include <aubade/parser.hpp>
#include <functional>

#include "support/budget.hpp"
#include "tokens/spelling.hpp"

namespace aubade::detail::workbench {

using Symbols = std::vector<SymbolId>;
/// Gives the text of a terminal, or nothing for its sample.
using Speller = std::function<std::string(SymbolId)>;

/// The length of what cannot be spelled, or is too long to be.
inline constexpr std::size_t too_long = 1'000'000;

/// The last step of a shortest way down to a symbol, and how many tokens lie around the whole way.
struct Route {
  std::size_t around = too_long;
  VariantId variant = none<VariantId>;
  std::size_t place = 0;
};
using Routes = IdVector<SymbolId, Route>;

/// What becomes of the terminals that have no pattern.
enum class Patternless { avoided, named };

class Phrases {
 public:
  Phrases(const Grammar& grammar, const ParserOptions& options, Patternless patternless);

  /// Whether a terminal is written as its name, and whether any is.
  [[nodiscard]] bool is_named(SymbolId terminal) const { return named_[raw(terminal)]; }
  [[nodiscard]] bool has_names() const { return named_.any(); }
  [[nodiscard]] std::size_t length(SymbolId symbol) const { return lengths_[symbol]; }
  [[nodiscard]] std::size_t length(const Symbols& symbols) const;
  [[nodiscard]] VariantId shortest(SymbolId symbol) const { return shortest_[symbol]; }
  [[nodiscard]] Routes routes_from(SymbolId root) const;
  /// `inner`, which stands for `symbol`, among the symbols that surround it on its route.
  [[nodiscard]] Symbols surround(const Routes& routes, SymbolId symbol, Symbols inner) const;
  /// The terminals of the shortest phrase.
  [[nodiscard]] Symbols finish(const Symbols& symbols) const;
  /// By default, each terminal is spelled as its sample.
  [[nodiscard]] std::string text(const Symbols& terminals, Spacing spacing,
                                 const Speller& spell = {}) const;

  const CompiledGrammar& compiled;
  const NormalForm& form;
  const SymbolId start;

 private:
  IdVector<SymbolId, std::size_t> lengths_;
  IdVector<SymbolId, VariantId> shortest_;
  TerminalSet named_;
};

/// `outer`, with `inner` instead of the symbol at `place`.
[[nodiscard]] Symbols substitute(Symbols outer, std::size_t place, const Symbols& inner);
[[nodiscard]] Parser strict_parser(const Grammar& grammar, ParserOptions options);
/// For work that takes many parses, each of which has the limits to itself. All together may take
/// what one may, but no less than `fewest_steps` or than the default.
[[nodiscard]] Budget overall_budget(const Limits& limits, const std::stop_token& stop,
                                    std::size_t fewest_steps = 0);

}  // namespace aubade::detail::workbench
