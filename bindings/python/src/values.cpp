#include "values.hpp"

#include <aubade/encoding.hpp>
#include <aubade/model.hpp>
#include <aubade/query.hpp>
#include <map>

namespace aubade::python {
namespace {

void set_package_error(const char* name, const std::exception& error, const auto&... more) {
  const PythonFunction type = value_class(name);
  PyErr_SetObject(type.callable.ptr(), type(str_of(error.what()), more...).ptr());
}

void translate_exception(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const GrammarError& error) {
    set_package_error("GrammarError", error, source_diagnostics(error.diagnostics(), {}));
  } catch (const QueryError& error) {
    set_package_error("QueryError", error, source_diagnostics(error.diagnostics(), {}));
  } catch (const LimitError& error) {
    set_package_error("LimitError", error);
  } catch (const ModelError& error) {
    set_package_error("ModelError", error);
  } catch (const std::invalid_argument& error) {
    PyErr_SetObject(PyExc_ValueError, str_of(error.what()).ptr());
  }
}

/// Empty if it cannot be read, as when a diagnostic says just that.
std::string source_in_file(const std::string& path) {
  try {
    return std::filesystem::is_regular_file(path) ? read_text(path) : std::string();
  } catch (const std::exception&) {
    return {};
  }
}

}  // namespace

PythonFunction value_class(const char* name) {
  // Never released, as it would be after the interpreter has ended. The module's own import asks
  // first, so no two threads meet here.
  static const py::handle values = py::module_::import("aubade._values").release();
  return {values.attr(name)};
}

std::string TextType::from_python(py::handle text) const {
  if (!is_bytes && PyUnicode_Check(text.ptr()))
    return utf8_of(py::reinterpret_borrow<py::str>(text));
  if (is_bytes && PyBytes_Check(text.ptr())) return py::reinterpret_borrow<py::bytes>(text);
  throw py::type_error(std::string(is_bytes ? "a grammar with %bytes reads bytes, not "
                                            : "a grammar without %bytes reads str, not ") +
                       Py_TYPE(text.ptr())->tp_name);
}

py::object TextType::to_python(std::string_view text) const {
  if (is_bytes) return py::bytes(text.data(), text.size());
  return str_of(text);
}

InputText::InputText(py::handle text, TextType type)
    : bytes(type.from_python(text)), is_narrow(type.is_bytes || PyUnicode_IS_ASCII(text.ptr())) {}

std::size_t size_from(py::handle number, const char* name) {
  const Py_ssize_t size = PyNumber_AsSsize_t(number.ptr(), nullptr);
  if (size == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (size < 0) throw py::value_error(std::string(name) + " cannot be negative");
  return static_cast<std::size_t>(size);
}

Limits limits_from(py::handle limits) {
  Limits made;
  if (limits.is_none()) return made;
  const auto read = [&](const char* name, auto& limit) {
    const py::object value = limits.attr(name);
    if (!value.is_none()) limit = size_from(value, name);
  };
  read("input_bytes", made.input_bytes);
  read("memory_bytes", made.memory_bytes);
  read("work", made.work);
  if (const py::object timeout = limits.attr("timeout"); !timeout.is_none()) {
    const double seconds = py::float_(timeout);
    if (!(seconds >= 0)) throw py::value_error("timeout cannot be negative");
    constexpr double a_year = 365 * 24 * 3600;
    made.timeout = std::chrono::ceil<std::chrono::milliseconds>(
        std::chrono::duration<double>(std::min(seconds, a_year)));
  }
  return made;
}

py::object edit_value(const Edit& edit, const Offsets& offsets, TextType type) {
  return value_class("Edit")(offsets.index_of(edit.start), offsets.index_of(edit.end),
                             type.to_python(edit.text));
}

py::object diagnostic_value(const Diagnostic& diagnostic, const Offsets& offsets, TextType type) {
  const auto edit = [&](const Edit& each) { return edit_value(each, offsets, type); };
  const auto suggestion = [&](const Suggestion& each) {
    return value_class("Suggestion")(str_of(each.title), tuple_of(each.edits, edit));
  };
  const Position position = offsets.corrected(diagnostic.position, diagnostic.span.start);
  Diagnostic shown = diagnostic;
  shown.position = position;
  return value_class("Diagnostic")(
      str_of(diagnostic.message), offsets.index_of(diagnostic.span.start),
      offsets.index_of(diagnostic.span.end), position.line, position.column,
      str_of(diagnostic.file), diagnostic.severity == Severity::error ? "error" : "warning",
      tuple_of(diagnostic.expected, str_of), tuple_of(diagnostic.fixes, edit),
      tuple_of(diagnostic.other_fixes, suggestion), str_of(diagnostic.note),
      str_of(diagnostic.help), str_of(to_string(shown)));
}

py::tuple source_diagnostics(const std::vector<Diagnostic>& diagnostics,
                             const std::optional<NamedSource>& source) {
  std::map<std::string, std::pair<std::string, Offsets>> files;
  return tuple_of(diagnostics, [&](const Diagnostic& diagnostic) {
    const auto [file, is_new] = files.try_emplace(diagnostic.file);
    auto& [text, offsets] = file->second;
    if (is_new) {
      text = source && source->name == file->first ? source->text : source_in_file(file->first);
      if (!text.empty()) offsets = Offsets(text);
    }
    return diagnostic_value(diagnostic, offsets, {});
  });
}

void raise_with(const char* name, const std::exception& error, const py::tuple& diagnostics) {
  set_package_error(name, error, diagnostics);
  throw py::error_already_set();
}

void register_exceptions() {
  static_cast<void>(value_class("Error"));
  py::register_local_exception_translator(translate_exception);
}

}  // namespace aubade::python
