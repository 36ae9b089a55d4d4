// What a tree says about the shape of a text: folds, the outline and growing selections.
// The last two are nested in JSON, which clients read recursively, so their depth is bounded.
#pragma once

#include <aubade/tree.hpp>
#include <span>
#include <string>
#include <vector>

#include "ast/node_kinds.hpp"
#include "tools/lsp/buffer.hpp"

namespace aubade::detail::lsp {

inline constexpr std::size_t max_levels = 48;

struct Fold {
  std::size_t first_line = 0;
  std::size_t last_line = 0;
  bool is_comment = false;
};

/// In order, and at most one from each line. A node folds if it has a token of its own, which a
/// mere list of statements has not. A closing word or bracket that starts its line stays in view.
[[nodiscard]] std::vector<Fold> folds(const Tree& tree, const Buffer& buffer);

/// The spans of the nodes round a cursor, each larger than the last, and then the whole text.
[[nodiscard]] std::vector<Span> selections(const Tree& tree, std::size_t offset);

struct Heading {
  /// The rule or alias that it was chosen by.
  std::string_view rule;
  Span span;
  Span name;
  std::size_t level = 0;
};

class Outline {
 public:
  /// Throws `std::invalid_argument` for a name that is no rule or alias.
  Outline(const Grammar& grammar, std::span<const std::string> rules);

  /// In text order. `name` is empty if the node has nothing to be called after.
  [[nodiscard]] std::vector<Heading> headings(const Tree& tree) const;

 private:
  NodeKinds kinds_;
  /// By kind of node; empty for those that were not chosen.
  std::vector<std::string> rules_;
};

}  // namespace aubade::detail::lsp
