// The offside rule: which levels of indentation, and how many brackets, are open after a token.
//
// It is kept for each token, so a parse can go on from any of them, as repairs and edits need.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "chart/links.hpp"

namespace aubade::detail {

struct CompiledGrammar;

struct Layout {
  std::uint32_t brackets = 0;
  /// The innermost level, and the token before it opened, whose layout has the next level out.
  std::uint32_t width = 0;
  TokenId outer{};
  /// A hash of all the levels.
  std::uint64_t levels = 0;

  [[nodiscard]] std::uint64_t fingerprint() const { return levels + brackets; }
};

/// The text of each terminal, when they are inserted where these levels are open (outermost first).
/// A newline brings the indentation that the terminals after it ask for.
[[nodiscard]] std::vector<std::string> spell_terminals(const CompiledGrammar& compiled,
                                                       std::vector<std::uint32_t> widths,
                                                       std::span<const SymbolId> terminals);

}  // namespace aubade::detail
