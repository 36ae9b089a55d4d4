// Plain data crosses into Python by copy, as the classes of aubade/_values.py, and so do errors.
#pragma once

#include <pybind11/pybind11.h>

#include <aubade/diagnostic.hpp>
#include <aubade/limits.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter.hpp"
#include "offsets.hpp"

namespace aubade::python {

namespace py = pybind11;

/// A class of aubade/_values.py.
[[nodiscard]] PythonFunction value_class(const char* name);

template <class Range, class Convert>
py::list list_of(const Range& range, const Convert& convert) {
  py::list list;
  for (const auto& each : range) list.append(convert(each));
  return list;
}

template <class Range, class Convert>
py::tuple tuple_of(const Range& range, const Convert& convert) {
  return list_of(range, convert);
}

/// Whether the texts of a grammar are `str` or `bytes`.
struct TextType {
  bool is_bytes = false;

  /// Raises `TypeError` for the other.
  [[nodiscard]] std::string from_python(py::handle text) const;
  [[nodiscard]] py::object to_python(std::string_view text) const;
};

/// A text from Python, as the library reads it.
struct InputText {
  InputText(py::handle text, TextType type);

  [[nodiscard]] Offsets offsets() const { return is_narrow ? Offsets() : Offsets(bytes); }

  std::string bytes;
  /// Whether each character is one byte.
  bool is_narrow;
};

/// Raises `ValueError` if it is negative.
[[nodiscard]] std::size_t size_from(py::handle number, const char* name);
[[nodiscard]] Limits limits_from(py::handle limits);

[[nodiscard]] py::object edit_value(const Edit& edit, const Offsets& offsets, TextType type);
[[nodiscard]] py::object diagnostic_value(const Diagnostic& diagnostic, const Offsets& offsets,
                                          TextType type);

/// The text of a grammar or a query, and what diagnostics call it.
struct NamedSource {
  std::string text;
  std::string name;
};

/// Each is about `source`, if it has that name, or else about a file.
[[nodiscard]] py::tuple source_diagnostics(const std::vector<Diagnostic>& diagnostics,
                                           const std::optional<NamedSource>& source);

/// Raises an exception of the package that has diagnostics.
[[noreturn]] void raise_with(const char* name, const std::exception& error,
                             const py::tuple& diagnostics);

void register_exceptions();

}  // namespace aubade::python
