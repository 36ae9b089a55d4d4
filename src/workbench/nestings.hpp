// Where a large grammar is usually ambiguous: in one variant, or one variant directly inside
// another. There can be far too many such pairs to try, so they are ranked.
#pragma once

#include "workbench/generate_phrases.hpp"

namespace aubade::detail::workbench {

/// In order of promise.
enum class NestingKind : std::uint8_t {
  alone,       ///< Nothing is nested. Another rule may match the same tokens.
  reversible,  ///< The outer variant may fit at the edge of the inner, as with operators and
               ///< `else`.
  open_edge,   ///< A rule at the edge of the inner variant may take tokens from the outer.
  closed,      ///< Any other inner variant of several symbols.
  one_token,   ///< An inner variant of one terminal, such as a keyword that can be a name.
};

/// The variant `inner`, if there is one, stands for the symbol at `place` in `outer`.
struct Nesting {
  NestingKind kind;
  /// That of the shortest sentence with it.
  std::size_t length;
  VariantId outer;
  std::size_t place = 0;
  VariantId inner = none<VariantId>;
};

/// The first `count` by kind and then by length. It looks at about a hundred for each that is
/// wanted, shared evenly among the places in the grammar.
[[nodiscard]] std::vector<Nesting> best_nestings(const Phrases& phrases, const Routes& routes,
                                                 std::size_t count);

/// The terminals of the shortest sentence with a nesting.
[[nodiscard]] Symbols sentence_with(const Phrases& phrases, const Routes& routes,
                                    const Nesting& nesting);

}  // namespace aubade::detail::workbench
