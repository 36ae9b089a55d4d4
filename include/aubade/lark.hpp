// Grammars written in Lark's `.lark` notation, which docs/grammars.md describes.
#pragma once

#include <aubade/grammar.hpp>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

struct LoadOptions {
  /// The rules that a parse may start from. If empty: `start`, or failing that the first rule.
  std::vector<std::string> start{};
  /// What messages call the grammar. If empty, a file goes by its path.
  std::string name{};
};

/// Reads a grammar file. Throws `GrammarError` with all its mistakes, or if it cannot be read.
[[nodiscard]] Grammar load_grammar(const std::filesystem::path& path,
                                   const LoadOptions& options = {});

/// The same for the text of a grammar.
[[nodiscard]] Grammar parse_grammar(std::string_view text, const LoadOptions& options = {});

}  // namespace aubade
