#include "trees.hpp"

#include <aubade/print.hpp>

namespace aubade::python {
namespace {

/// A `Node`, or an `AstNode` that is not a null.
template <class AnyNode>
struct HeldNode {
  SharedTree tree;
  AnyNode node;

  [[nodiscard]] std::size_t start() const { return tree->offsets().index_of(node.span().start); }
  [[nodiscard]] std::size_t end() const { return tree->offsets().index_of(node.span().end); }
};

Node concrete_of(const Node& node) { return node; }
Node concrete_of(const AstNode& node) { return node.concrete(); }

py::object node_object(const SharedTree& tree, const AstNode& node) {
  return node.is_null() ? py::none() : py::cast(HeldNode<AstNode>{tree, node});
}

using python::node_object;

template <class AnyNode>
py::object node_or_none(const SharedTree& tree, const std::optional<AnyNode>& node) {
  return node ? node_object(tree, *node) : py::none();
}

py::object word_or_none(std::string_view word) {
  if (word.empty()) return py::none();
  return str_of(word);
}

Position position_in(PyTree& tree, std::size_t byte) {
  return tree.offsets().corrected(tree.tree.position(byte), byte);
}

template <class AnyNode>
py::list children_of(const HeldNode<AnyNode>& self) {
  return list_of(self.node.children(),
                 [&](const AnyNode& child) { return node_object(self.tree, child); });
}

template <class AnyNode>
py::object item_of(const HeldNode<AnyNode>& self, const py::object& key) {
  if (py::isinstance<py::slice>(key)) return children_of(self)[key];
  if (py::isinstance<py::str>(key)) {
    if (const auto child = self.node.find(utf8_of(key))) return node_object(self.tree, *child);
    PyErr_SetObject(PyExc_KeyError, key.ptr());
    throw py::error_already_set();
  }
  Py_ssize_t index = PyNumber_AsSsize_t(key.ptr(), PyExc_IndexError);
  if (index == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
  const auto count = static_cast<Py_ssize_t>(self.node.child_count());
  if (index < 0) index += count;
  if (index < 0 || index >= count) throw py::index_error("child index out of range");
  return node_object(self.tree, self.node.child(static_cast<std::size_t>(index)));
}

/// Gives a node before its children, and no nulls.
template <class AnyNode>
class Preorder {
 public:
  explicit Preorder(const HeldNode<AnyNode>& root) : tree_(root.tree), waiting_{root.node} {}

  py::object next() {
    while (!waiting_.empty()) {
      const AnyNode node = waiting_.back();
      waiting_.pop_back();
      for (std::size_t index = node.child_count(); index-- > 0;) {
        waiting_.push_back(node.child(index));
      }
      if (py::object object = node_object(tree_, node); !object.is_none()) return object;
    }
    throw py::stop_iteration();
  }

 private:
  SharedTree tree_;
  std::vector<AnyNode> waiting_;
};

template <class AnyNode>
void bind_places(py::class_<HeldNode<AnyNode>>& type) {
  using Self = const HeldNode<AnyNode>&;
  type.def_property_readonly("tree", [](Self self) { return self.tree; })
      .def_property_readonly("text",
                             [](Self self) { return self.tree->type.to_python(self.node.text()); })
      .def_property_readonly("start", [](Self self) { return self.start(); })
      .def_property_readonly("end", [](Self self) { return self.end(); })
      .def_property_readonly(
          "line", [](Self self) { return position_in(*self.tree, self.node.span().start).line; })
      .def_property_readonly("column", [](Self self) {
        return position_in(*self.tree, self.node.span().start).column;
      });
}

template <class AnyNode>
void bind_children(py::class_<HeldNode<AnyNode>>& type) {
  using Self = const HeldNode<AnyNode>&;
  py::class_<Preorder<AnyNode>>(type, "_Walk")
      .def("__iter__", [](py::object self) { return self; })
      .def("__next__", &Preorder<AnyNode>::next);
  type.def_property_readonly("children", children_of<AnyNode>)
      .def("__len__", [](Self self) { return self.node.child_count(); })
      .def("__bool__", [](Self) { return true; })
      .def("__iter__", [](Self self) { return py::iter(children_of(self)); })
      .def("__getitem__", item_of<AnyNode>)
      .def("get",
           [](Self self, const py::str& name) {
             return node_or_none(self.tree, self.node.find(utf8_of(name)));
           })
      .def("get_all",
           [](Self self, const py::str& name) {
             return list_of(self.node.children(utf8_of(name)),
                            [&](const AnyNode& child) { return node_object(self.tree, child); });
           })
      .def("walk", [](Self self) { return Preorder<AnyNode>(self); });
}

/// What nodes of both kinds have.
template <class AnyNode>
py::class_<HeldNode<AnyNode>> bind_node(py::module_& module, const char* name, const char* doc) {
  using Self = const HeldNode<AnyNode>&;
  py::class_<HeldNode<AnyNode>> type(module, name, doc, py::is_final());
  bind_places(type);
  bind_children(type);
  type.def_property_readonly("name", [](Self self) { return str_of(self.node.name()); })
      .def_property_readonly("label", [](Self self) { return word_or_none(self.node.label()); })
      .def_property_readonly("is_token", [](Self self) { return self.node.is_token(); })
      .def_property_readonly("is_error", [](Self self) { return self.node.is_error(); })
      .def_property_readonly("is_missing", [](Self self) { return self.node.is_missing(); })
      .def("__hash__", [](Self self) { return concrete_of(self.node).id(); })
      .def(
          "__eq__", [](Self a, Self b) { return concrete_of(a.node) == concrete_of(b.node); },
          py::is_operator())
      .def("sexpr", [](Self self) { return str_of(to_string(self.node, Format::sexpr)); })
      .def("__str__", [](Self self) { return str_of(to_string(self.node)); })
      .def("__repr__", [name](Self self) {
        return py::str("<{} {!r} {}:{}>")
            .format(name, str_of(self.node.name()), self.start(), self.end());
      });
  return type;
}

py::list trivia_values(PyTree& tree, const std::vector<Trivia>& trivia) {
  return list_of(trivia, [&](const Trivia& each) {
    return value_class("Trivia")(str_of(each.terminal.name()), tree.type.to_python(each.text),
                                 tree.offsets().index_of(each.span.start),
                                 tree.offsets().index_of(each.span.end));
  });
}

void bind_concrete_node(py::module_& module) {
  using Self = const HeldNode<Node>&;
  bind_node<Node>(module, "Node", "A rule or a token of the concrete tree.")
      .def_property_readonly("alias", [](Self self) { return word_or_none(self.node.alias()); })
      .def_property_readonly("id", [](Self self) { return self.node.id(); })
      .def_property_readonly("parent",
                             [](Self self) { return node_or_none(self.tree, self.node.parent()); })
      .def_property_readonly(
          "trivia_before",
          [](Self self) { return trivia_values(*self.tree, self.node.trivia_before()); })
      .def_property_readonly("trivia_after", [](Self self) {
        return trivia_values(*self.tree, self.node.trivia_after());
      });
}

std::size_t byte_in(PyTree& tree, py::handle offset) {
  return std::min(tree.offsets().byte_of(size_from(offset, "an offset")), tree.tree.text().size());
}

py::object diagnose_in(PyTree& self, py::handle start, py::handle end, const py::str& message) {
  const Span span{byte_in(self, start), byte_in(self, end)};
  if (span.start > span.end) throw py::value_error("start cannot be after end");
  return diagnostic_value(self.tree.diagnose(span, utf8_of(message)), self.offsets(), self.type);
}

}  // namespace

const Offsets& PyTree::offsets() { return offsets_ ? *offsets_ : offsets_.emplace(tree.text()); }
const Ast& PyTree::ast() { return ast_ ? *ast_ : ast_.emplace(tree); }

py::object node_object(const SharedTree& tree, const Node& node) {
  return py::cast(HeldNode<Node>{tree, node});
}

void bind_trees(py::module_& module) {
  py::class_<PyTree, SharedTree>(module, "Tree", "A text and its syntax.", py::is_final())
      .def_property_readonly(
          "root",
          [](PyTree& self) { return node_object(self.shared_from_this(), self.tree.root()); })
      .def_property_readonly(
          "ast",
          [](PyTree& self) { return node_object(self.shared_from_this(), self.ast().root()); })
      .def_property_readonly("text",
                             [](PyTree& self) { return self.type.to_python(self.tree.text()); })
      .def("node_at",
           [](PyTree& self, py::handle offset) {
             return node_object(self.shared_from_this(), self.tree.node_at(byte_in(self, offset)));
           })
      .def("position",
           [](PyTree& self, py::handle offset) {
             const Position position = position_in(self, byte_in(self, offset));
             return py::make_tuple(position.line, position.column);
           })
      .def("diagnose", diagnose_in)
      .def("__str__", [](PyTree& self) { return str_of(to_string(self.tree)); })
      .def("__repr__", [](PyTree& self) {
        return py::str("<Tree {!r}>").format(str_of(self.tree.root().name()));
      });
  bind_concrete_node(module);
  bind_node<AstNode>(module, "AstNode", "A rule or a token of the shaped tree.")
      .def_property_readonly("concrete", [](const HeldNode<AstNode>& self) {
        return node_object(self.tree, self.node.concrete());
      });
}

}  // namespace aubade::python
