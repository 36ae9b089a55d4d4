// What an `Ast` points to. A node's children lie side by side in one array, before the node itself,
// and the root is last.
#pragma once

#include <aubade/ast.hpp>

#include "tree/tree_data.hpp"

namespace aubade::detail {

struct AstData {
  /// Whether a `?rule` with one child stays although it has no alias.
  using Keep = std::function<bool(Node)>;

  explicit AstData(Tree concrete, const Keep& keep = {});
  AstData(const AstData&) = delete;
  AstData& operator=(const AstData&) = delete;

  Tree tree;
  std::vector<AstNode> nodes;

 private:
  class Shaper;
};

}  // namespace aubade::detail
