#include "queries.hpp"

#include <aubade/formatter.hpp>
#include <aubade/locals.hpp>
#include <aubade/rewriter.hpp>

#include "parsers.hpp"

namespace aubade::python {
namespace {

/// Returns `work()`. The offsets of a `QueryError` from it will index `source`.
template <class Work>
auto blaming(const NamedSource& source, const Work& work) {
  try {
    return work();
  } catch (const QueryError& error) {
    raise_with("QueryError", error, source_diagnostics(error.diagnostics(), source));
  }
}

struct PyQuery {
  PyQuery(const PyGrammar& grammar, const py::str& text, const py::str& name, py::handle given)
      : source{utf8_of(text), utf8_of(name)},
        query(
            blaming(source, [&] { return TreeQuery(grammar.grammar, source.text, source.name); })),
        limits(limits_from(given)) {}

  NamedSource source;
  TreeQuery query;
  Limits limits;
};

py::list edits_in(PyTree& tree, const std::vector<Edit>& edits) {
  return list_of(edits,
                 [&](const Edit& each) { return edit_value(each, tree.offsets(), tree.type); });
}

py::list find_matches(const PyQuery& self, const SharedTree& tree, py::handle within) {
  const Offsets& offsets = tree->offsets();
  QueryOptions options{.limits = self.limits};
  if (!within.is_none()) {
    options.range = Span{offsets.byte_of(size_from(within[py::int_(0)], "start")),
                         offsets.byte_of(size_from(within[py::int_(1)], "end"))};
  }
  const std::vector<QueryMatch> matches = interruptibly([&](const std::stop_token& stop) {
    std::vector<QueryMatch> found;
    for (const QueryMatch& match : self.query.matches(tree->tree, options, stop)) {
      found.push_back(match);
    }
    return found;
  });
  const auto capture = [&](const QueryCapture& each) {
    return value_class("Capture")(
        str_of(each.name), node_object(tree, each.node), tree->type.to_python(each.text),
        offsets.index_of(each.span.start), offsets.index_of(each.span.end));
  };
  return list_of(matches, [&](const QueryMatch& match) {
    return value_class("Match")(match.pattern, node_object(tree, match.node),
                                tuple_of(match.captures, capture));
  });
}

py::list replace_captures(const PyQuery& self, PyTree& tree, const py::str& capture,
                          py::handle replacement) {
  const std::string name = utf8_of(capture);
  const std::string text = tree.type.from_python(replacement);
  return edits_in(
      tree, interruptibly([&](const std::stop_token& stop) {
        Rewriter rewriter(tree.tree);
        return rewriter.replace(self.query, name, text, {.limits = self.limits}, stop).edits();
      }));
}

py::object format_text(const PyQuery& self, PyParser& parser, py::handle text, py::handle width,
                       py::handle indent_width, bool tabs) {
  const InputText input(text, parser.type);
  const FormatterOptions options{size_from(width, "width"), size_from(indent_width, "indent_width"),
                                 tabs, self.limits};
  const Formatter formatter = blaming(self.source, [&] { return Formatter(self.query); });
  try {
    return parser.type.to_python(parser.use([&](Parser& own, const std::stop_token& stop) {
      return formatter.format(own, input.bytes, options, stop);
    }));
  } catch (const FormatterError& error) {
    raise_with("FormatterError", error,
               py::make_tuple(diagnostic_value(error.diagnostic(), input.offsets(), parser.type)));
  }
}

struct PyLocals {
  PyLocals(const PyQuery& query, SharedTree of)
      : tree(std::move(of)), locals(blaming(query.source, [&] {
          return interruptibly([&](const std::stop_token& stop) {
            return Locals(query.query, tree->tree, query.limits, stop);
          });
        })) {}

  [[nodiscard]] py::tuple bindings() const {
    const Offsets& offsets = tree->offsets();
    const auto range = [&](Span span) {
      return py::make_tuple(offsets.index_of(span.start), offsets.index_of(span.end));
    };
    return tuple_of(locals.bindings(), [&](const NameBinding& each) {
      return value_class("Binding")(
          tree->type.to_python(each.name), str_of(each.kind), offsets.index_of(each.span.start),
          offsets.index_of(each.span.end), tuple_of(each.references, range), each.is_implicit);
    });
  }

  [[nodiscard]] py::tuple diagnostics() const {
    return tuple_of(locals.diagnostics(), [&](const Diagnostic& each) {
      return diagnostic_value(each, tree->offsets(), tree->type);
    });
  }

  [[nodiscard]] py::list rename(PyParser& parser, py::handle offset, py::handle name) const {
    const std::size_t index = size_from(offset, "an offset");
    const NameBinding* binding = locals.binding_at(tree->offsets().byte_of(index));
    if (binding == nullptr) throw py::value_error("no name is bound at " + std::to_string(index));
    const std::string text = tree->type.from_python(name);
    return edits_in(*tree, parser.use([&](Parser& own, const std::stop_token& stop) {
      return locals.rename(own, *binding, text, stop);
    }));
  }

  SharedTree tree;
  Locals locals;
};

}  // namespace

void bind_queries(py::module_& module) {
  py::class_<PyQuery>(module, "Query")
      .def(py::init<const PyGrammar&, const py::str&, const py::str&, py::handle>())
      .def("capture_names",
           [](const PyQuery& self) { return tuple_of(self.query.capture_names(), str_of); })
      .def("matches", find_matches, py::arg("tree").none(false), py::arg("within"))
      .def("replace", replace_captures)
      .def("format", format_text);
  py::class_<PyLocals>(module, "Locals")
      .def(py::init<const PyQuery&, SharedTree>(), py::arg("query"), py::arg("tree").none(false))
      .def("bindings", &PyLocals::bindings)
      .def("diagnostics", &PyLocals::diagnostics)
      .def("rename", &PyLocals::rename);
}

}  // namespace aubade::python
