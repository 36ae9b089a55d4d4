// Trees and their nodes. A node shares the ownership of its tree and of nothing in Python, so it is
// in no cycle, and freeing a tree of any depth is one step.
#pragma once

#include <aubade/ast.hpp>
#include <aubade/tree.hpp>
#include <memory>

#include "values.hpp"

namespace aubade::python {

/// A tree, with what is made of it on first use. The interpreter's lock guards that.
class PyTree : public std::enable_shared_from_this<PyTree> {
 public:
  /// `is_narrow` promises that each character is one byte.
  PyTree(Tree of, TextType text_type, bool is_narrow) : tree(std::move(of)), type(text_type) {
    if (is_narrow || type.is_bytes) offsets_.emplace();
  }

  [[nodiscard]] const Offsets& offsets();
  [[nodiscard]] const Ast& ast();

  const Tree tree;
  const TextType type;

 private:
  std::optional<Offsets> offsets_;
  std::optional<Ast> ast_;
};

using SharedTree = std::shared_ptr<PyTree>;

[[nodiscard]] py::object node_object(const SharedTree& tree, const Node& node);

void bind_trees(py::module_& module);

}  // namespace aubade::python
