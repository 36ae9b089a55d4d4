// Reading a grammar, from a text or a file, in any notation.
#pragma once

#include <aubade/grammar.hpp>

#include "values.hpp"

namespace aubade::python {

struct PyGrammar {
  Grammar grammar;
  /// Its text, unless that is in a file.
  std::optional<NamedSource> source;

  [[nodiscard]] TextType text_type() const { return {grammar.reads_bytes()}; }
};

[[nodiscard]] inline py::str name_of_symbol(Symbol symbol) { return str_of(symbol.name()); }

void bind_grammars(py::module_& module);

}  // namespace aubade::python
