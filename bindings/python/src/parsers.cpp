#include "parsers.hpp"

#include <cmath>

#include "completions.hpp"

namespace aubade::python {
namespace {

ParserOptions parser_options_from(const py::dict& given, TextType type) {
  ParserOptions options;
  options.start = utf8_of(py::str(given["start"]));
  if (const py::object lexer = given["lexer"]; !lexer.is_none()) {
    options.lexer = static_cast<LexerMode>(lexer.cast<int>());
  }
  if (!py::bool_(given["recovery"])) options.recovery.reset();
  for (const auto [name, provider] : py::dict(given["providers"])) {
    options.providers[utf8_of(py::str(name))] = provider_for(py::str(name), provider, type);
  }
  options.limits = limits_from(given["limits"]);
  if (const py::object model = given["model"]; !model.is_none()) {
    options.model =
        Model::from_bytes(model.cast<std::string>(), utf8_of(py::str(given["model_name"])));
  }
  return options;
}

PyResult parse_text(PyParser& self, py::handle text, const py::str& name) {
  InputText input(text, self.type);
  const std::string file = utf8_of(name);
  const auto parse = [&](Parser& parser, const std::stop_token& stop) {
    return parser.parse(input.bytes, file, stop);
  };
  return {self.use(parse), self.type, input.is_narrow};
}

py::object complete_text(const PyParser& self, py::handle text, py::handle offset,
                         const py::dict& functions) {
  struct Indexed {
    Indexed(py::handle of, TextType type) : input(of, type) {}
    InputText input;
    Offsets offsets = input.offsets();
  };
  const auto indexed = std::make_shared<const Indexed>(text, self.type);
  const std::size_t byte =
      offset.is_none() ? SIZE_MAX : indexed->offsets.byte_of(size_from(offset, "an offset"));
  return complete_with(functions, {indexed, &indexed->offsets}, self.type,
                       [&](const std::stop_token& stop) {
                         return self.shared.complete(indexed->input.bytes, byte, stop);
                       });
}

py::object count_trees(const PyResult& self) {
  const TreeCount count = interruptibly(
      [&](const std::stop_token& stop) { return self.result.forest().cancelled_by(stop).count(); });
  if (count.is_infinite()) return py::float_(HUGE_VAL);
  // `int` refuses a string of more than some thousands of digits.
  return py::int_(py::module_::import("decimal").attr("Decimal")(count.to_string()));
}

struct ReadingIterator {
  PyResult of;
  std::size_t rank = 0;
};

py::object next_reading(ReadingIterator& self) {
  using Found = std::optional<std::pair<double, Tree>>;
  const Found found = interruptibly([&, rank = self.rank](const std::stop_token& stop) -> Found {
    const auto reading = self.of.result.forest().cancelled_by(stop).readings().at(rank);
    if (!reading) return std::nullopt;
    return std::pair(reading->score(), reading->tree());
  });
  if (!found) throw py::stop_iteration();
  ++self.rank;
  return value_class("Reading")(
      std::make_shared<PyTree>(found->second, self.of.tree->type, self.of.is_narrow), found->first);
}

py::tuple diagnostics_of(const PyResult& self) {
  return tuple_of(self.result.diagnostics(), [&](const Diagnostic& each) {
    return diagnostic_value(each, self.tree->offsets(), self.tree->type);
  });
}

void bind_result(py::module_& module) {
  using Self = const PyResult&;
  py::class_<PyResult> type(module, "Result", "What a parse found.", py::is_final());
  py::class_<ReadingIterator>(type, "_Readings")
      .def("__iter__", [](py::object self) { return self; })
      .def("__next__", next_reading);
  type.def_property_readonly("ok", [](Self self) { return self.result.ok(); })
      .def_property_readonly("tree", [](Self self) { return self.tree; })
      .def_property_readonly("diagnostics", diagnostics_of)
      .def_property_readonly("is_ambiguous", [](Self self) { return self.result.is_ambiguous(); })
      .def("repaired", [](Self self) { return self.tree->type.to_python(self.result.repaired()); })
      .def("count", count_trees)
      .def("readings", [](Self self) { return ReadingIterator{self}; })
      .def("__bool__", [](Self self) { return self.result.ok(); })
      .def("__repr__", [](Self self) {
        return py::str("<Result, errors: {}>").format(self.result.diagnostics().size());
      });
}

}  // namespace

PyParser::PyParser(const PyGrammar& grammar, const py::dict& given)
    : type(grammar.text_type()),
      options(parser_options_from(given, type)),
      shared(grammar.grammar, options) {}

Parser PyParser::borrow() {
  if (idle_.empty()) return Parser(shared.grammar(), options);
  Parser parser = std::move(idle_.back());
  idle_.pop_back();
  return parser;
}

void bind_parsers(py::module_& module) {
  bind_result(module);
  py::class_<PyParser>(module, "Parser")
      .def(py::init<const PyGrammar&, const py::dict&>())
      .def("parse", parse_text)
      .def("complete", complete_text);
}

}  // namespace aubade::python
