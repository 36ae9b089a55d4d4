// Semantic tokens.
#pragma once

#include <array>
#include <aubade/tree.hpp>
#include <vector>

#include "tools/lsp/buffer.hpp"

namespace aubade::detail::lsp {

/// What the protocol calls each `TokenClass`. It has no name for the last two.
inline constexpr std::array highlight_names{"keyword", "operator", "string",
                                            "number",  "comment",  "variable"};

/// In the protocol's encoding: five numbers for each token, or for each line of one.
[[nodiscard]] std::vector<std::size_t> semantic_tokens(const Tree& tree, const Buffer& buffer);

}  // namespace aubade::detail::lsp
