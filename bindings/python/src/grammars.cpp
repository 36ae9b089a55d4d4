#include "grammars.hpp"

#include <aubade/import.hpp>
#include <aubade/lark.hpp>

namespace aubade::python {
namespace {

GrammarLimits grammar_limits_from(py::handle limits) {
  GrammarLimits made;
  if (limits.is_none()) return made;
  const auto read = [&](const char* name, std::size_t& limit) {
    const py::object value = limits.attr(name);
    if (!value.is_none()) limit = size_from(value, name);
  };
  read("source_bytes", made.source_bytes);
  read("nesting", made.nesting);
  read("templates", made.templates);
  read("pattern_size", made.pattern_size);
  read("load_work", made.load_work);
  read("table_bytes", made.table_bytes);
  read("dfa_states", made.dfa_states);
  read("backtracking", made.backtracking);
  return made;
}

/// The keys are the keywords of `aubade.Grammar`. Paths come as bytes, and choices as indices.
LoadOptions load_options_from(const py::dict& given) {
  const auto flag = [&](const char* name) -> bool { return py::bool_(given[name]); };
  const auto word = [](py::handle text) { return utf8_of(py::str(text)); };
  LoadOptions options;
  for (const py::handle rule : given["start"]) options.start.push_back(word(rule));
  options.name = word(given["name"]);
  for (const py::handle path : given["import_paths"]) {
    options.import_paths.emplace_back(path.cast<std::string>());
  }
  options.allow_file_imports = flag("allow_file_imports");
  if (const py::object indentation = given["indentation"]; !indentation.is_none()) {
    options.indentation = {word(indentation.attr("newline")),
                           word(indentation.attr("indent")),
                           word(indentation.attr("dedent")),
                           {size_from(indentation.attr("tab_width"), "tab_width"),
                            py::bool_(indentation.attr("contextual"))}};
  }
  options.encoding = static_cast<Encoding>(given["encoding"].cast<int>());
  options.bytes = flag("reads_bytes");
  options.limits = grammar_limits_from(given["limits"]);
  options.prefer_shift = flag("prefer_shift");
  options.lark_lalr = flag("lark_lalr");
  options.terminals_file = given["terminals_file"].cast<std::string>();
  for (const py::handle rule : given["token_rules"]) options.token_rules.push_back(word(rule));
  for (const auto [code, value] : py::dict(given["predicates"])) {
    options.predicates[word(code)] = value.cast<bool>();
  }
  options.assume_true = flag("assume_true");
  return options;
}

PyGrammar grammar_in_text(const py::str& text, const std::string& notation, const py::dict& given) {
  const LoadOptions options = load_options_from(given);
  const NamedSource source{utf8_of(text), options.name};
  try {
    const WithoutGil released;
    if (notation == "antlr") return {parse_antlr(source.text, options), source};
    if (notation == "yacc") return {parse_yacc(source.text, options), source};
    if (notation == "abnf") return {parse_abnf(source.text, options), source};
    return {parse_grammar(source.text, options), source};
  } catch (const GrammarError& error) {
    raise_with("GrammarError", error, source_diagnostics(error.diagnostics(), source));
  }
}

PyGrammar grammar_in_file(const std::string& path, const py::dict& given) {
  const LoadOptions options = load_options_from(given);
  const WithoutGil released;
  return {load_grammar(path, options), std::nullopt};
}

}  // namespace

void bind_grammars(py::module_& module) {
  py::class_<PyGrammar>(module, "Grammar")
      .def("terminals",
           [](const PyGrammar& self) { return tuple_of(self.grammar.terminals(), name_of_symbol); })
      .def("rules",
           [](const PyGrammar& self) { return tuple_of(self.grammar.rules(), name_of_symbol); })
      .def("start_rules",
           [](const PyGrammar& self) {
             return tuple_of(self.grammar.start_rules(), name_of_symbol);
           })
      .def("reads_bytes", [](const PyGrammar& self) { return self.grammar.reads_bytes(); })
      .def("warnings", [](const PyGrammar& self) {
        const std::span<const Diagnostic> warnings = self.grammar.warnings();
        return source_diagnostics({warnings.begin(), warnings.end()}, self.source);
      });
  module.def("parse_grammar", grammar_in_text);
  module.def("load_grammar", grammar_in_file);
}

}  // namespace aubade::python
