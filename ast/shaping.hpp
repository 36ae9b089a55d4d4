// What an `Ast` points to. A node's children lie side by side in one array, before the node itself,
// and the root is last.
#pragma once

#include <aubade/ast.hpp>

#include "support/buffer.hpp"
#include "tree/tree_data.hpp"

namespace aubade::detail {

struct AstData {
  /// Whether a `?rule` with one child stays although it has no alias.
  using Keep = std::function<bool(Node)>;

  explicit AstData(Tree concrete, const Keep& keep = {});
  AstData(const AstData&) = delete;
  AstData& operator=(const AstData&) = delete;

  [[nodiscard]] const AstNode& root() const { return nodes[nodes.size() - 1]; }

  Tree tree;
  Buffer<AstNode> nodes;
  /// Nodes find their children through this.
  const AstNode* first_node = nullptr;

 private:
  class Shaper;
};

}  // namespace aubade::detail
