// The classes of tokens, for highlighting. A grammar does not say what its terminals mean, so their
// names and their spelling have to.
#pragma once

#include <aubade/token.hpp>
#include <aubade/tree.hpp>
#include <functional>
#include <vector>

namespace aubade::detail {

enum class TokenClass { keyword, operation, string, number, comment, name, punctuation, error };

/// As in JSON, where an `operation` is an "operator".
[[nodiscard]] std::string_view to_string(TokenClass token_class);

struct ClassifiedSpan {
  Span span;
  TokenClass token_class;
};

/// The tokens and comments that are not blank, in order. Text that is no token is an `error`.
[[nodiscard]] std::vector<ClassifiedSpan> classify_tokens(const Tree& tree);

[[nodiscard]] TokenClass classify(Symbol terminal, std::string_view text);
[[nodiscard]] bool is_blank(std::string_view text);

/// Visits the tokens that have text and the trivia between them, in order.
void for_each_lexeme(const Tree& tree, const std::function<void(const Token&)>& visit);

}  // namespace aubade::detail
