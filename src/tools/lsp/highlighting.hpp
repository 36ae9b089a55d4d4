// Semantic tokens. A token takes its style from the smallest capture that covers it and, of equal
// ones, from the later pattern. With no such capture, it goes by its `TokenClass`.
#pragma once

#include <array>
#include <aubade/query.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/lsp/buffer.hpp"

namespace aubade::detail::lsp {

/// The legend. The first six are the `TokenClass`es that the protocol has a name for.
inline constexpr std::array token_types{
    "keyword",   "operator", "string",    "number",     "comment",       "variable",
    "function",  "method",   "parameter", "property",   "type",          "class",
    "interface", "struct",   "enum",      "enumMember", "typeParameter", "namespace",
    "macro",     "modifier", "regexp",    "decorator",  "event",         "label"};
inline constexpr std::array token_modifiers{"readonly", "defaultLibrary", "documentation",
                                            "definition"};

/// An index into the legend's types, and a bit for each of its modifiers.
struct TokenStyle {
  /// Past the legend, for a token that is not sent.
  std::size_t type = token_types.size();
  std::size_t modifiers = 0;
};

struct SemanticToken {
  Span span;
  TokenStyle style;
};

class Highlighter {
 public:
  explicit Highlighter(std::optional<TreeQuery> query);

  /// Those that overlap `range`, in order.
  [[nodiscard]] std::vector<SemanticToken> tokens(const Tree& tree, Span range,
                                                  const Limits& limits,
                                                  const std::stop_token& stop) const;

 private:
  /// In the order in which they take over from each other.
  [[nodiscard]] std::vector<SemanticToken> captures(const Tree& tree, const QueryOptions& options,
                                                    const std::stop_token& stop) const;

  std::optional<TreeQuery> query_;
  /// By the name of a capture, for those that mean something.
  std::map<std::string, TokenStyle, std::less<>> styles_;
};

/// In the protocol's encoding: five numbers for each token, or for each line of one.
[[nodiscard]] std::vector<std::size_t> encode(const std::vector<SemanticToken>& tokens,
                                              const Buffer& buffer);

}  // namespace aubade::detail::lsp
