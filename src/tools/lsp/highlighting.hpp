// Semantic tokens. A grammar does not say what its terminals mean, so their names and their
// spelling have to.
#pragma once

#include <array>
#include <aubade/tree.hpp>
#include <vector>

#include "tools/lsp/buffer.hpp"

namespace aubade::detail::lsp {

enum class Highlight { keyword, operation, string, number, comment, variable };
/// What the protocol calls them.
inline constexpr std::array highlight_names{"keyword", "operator", "string",
                                            "number",  "comment",  "variable"};

/// Nothing for white space, brackets and separators.
[[nodiscard]] std::optional<Highlight> classify(Symbol terminal, std::string_view text);
[[nodiscard]] bool is_blank(std::string_view text);

/// Visits the tokens that have text and the trivia between them, in order.
void for_each_lexeme(const Tree& tree, const std::function<void(const Token&)>& visit);

/// In the protocol's encoding: five numbers for each token, or for each line of one.
[[nodiscard]] std::vector<std::size_t> semantic_tokens(const Tree& tree, const Buffer& buffer);

}  // namespace aubade::detail::lsp
