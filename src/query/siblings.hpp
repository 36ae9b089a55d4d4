// A tree as queries see it, which is between the concrete tree and the AST.
//
// The children of a `_rule` stand in its place. A `?rule` with one child stays, but is seen
// through: it and the child are one sibling, which answers to the names of both. Comments are not
// there. But a sequence that names a `_rule` or an ignored terminal is shown those too.
#pragma once

#include <optional>
#include <vector>

#include "query/kinds.hpp"

namespace aubade::detail::query {

struct Sibling {
  /// For ignored text, its parent.
  Node node;
  /// The label of the `_rule` in whose place it stands.
  Role inherited{};
  SymbolId trivia = none<SymbolId>;
  /// For ignored text.
  Offset start = 0;
  Offset end = 0;

  [[nodiscard]] bool is_trivia() const { return trivia != none<SymbolId>; }
  [[nodiscard]] Span span() const { return is_trivia() ? Span{start, end} : node.span(); }
};

class QueryView {
 public:
  QueryView(const Kinds& kinds, const Tree& tree);

  [[nodiscard]] const Node& root() const { return root_; }
  /// The node that has the comments before the first token and after the last: the first one down
  /// from the root that is not seen through.
  [[nodiscard]] const Node& outermost() const { return outermost_; }

  [[nodiscard]] bool is_spliced(const Node& node) const {
    return !node.is_token() && data_.facts(node).is_spliced && node != root_;
  }
  [[nodiscard]] bool is_seen_through(const Node& node) const;
  /// All rules are named, and the tokens that the AST keeps, unless they are bare literals.
  [[nodiscard]] bool is_named(const Node& node) const;
  [[nodiscard]] bool has_label(const Sibling& sibling, const RoleSet& label) const;

  /// Both replace the contents of `siblings`. `shown` may be empty.
  void list_children(const Node& parent, const KindSet& shown,
                     std::vector<Sibling>& siblings) const;
  void list_root(const KindSet& shown, std::vector<Sibling>& siblings) const;

 private:
  void add_trivia(const Node& parent, Span within, const KindSet& shown,
                  std::vector<Sibling>& siblings) const;

  const Kinds& kinds_;
  const TreeData& data_;
  Node root_;
  Node outermost_;
};

}  // namespace aubade::detail::query
