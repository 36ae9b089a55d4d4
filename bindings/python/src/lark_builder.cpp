#include "lark_builder.hpp"

#include <algorithm>

namespace aubade::python {

namespace py = pybind11;

namespace {

py::object owned(PyObject* made) {
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

py::handle item_of(py::handle tuple, std::size_t index) {
  return PyTuple_GET_ITEM(tuple.ptr(), static_cast<Py_ssize_t>(index));
}

PyTypeObject* as_type(py::handle type) { return reinterpret_cast<PyTypeObject*>(type.ptr()); }

/// They are never freed, as the interpreter may be gone by the time that statics are.
template <std::size_t count>
std::array<PyObject*, count> interned(const std::array<const char*, count>& names) {
  std::array<PyObject*, count> made{};
  for (std::size_t i = 0; i < count; ++i)
    made[i] = owned(PyUnicode_InternFromString(names[i])).release().ptr();
  return made;
}

template <std::size_t count>
py::object instance(py::handle type, const std::array<PyObject*, count>& names,
                    const std::array<py::handle, count>& values) {
  static PyObject* const no_arguments = PyTuple_New(0);
  py::object made = owned(PyBaseObject_Type.tp_new(as_type(type), no_arguments, nullptr));
  for (std::size_t i = 0; i < count; ++i) {
    if (PyObject_GenericSetAttr(made.ptr(), names[i], values[i].ptr()) != 0)
      throw py::error_already_set();
  }
  return made;
}

py::object call_with(py::handle callback, py::handle argument) {
  return owned(PyObject_CallOneArg(callback.ptr(), argument.ptr()));
}

}  // namespace

LarkRecipe::LarkRecipe(const py::tuple& recipe)
    : tree_type(item_of(recipe, 0)),
      token_type(item_of(recipe, 1)),
      meta_type(item_of(recipe, 2)),
      slots(item_of(recipe, 3)),
      rule_names(item_of(recipe, 4)),
      terminal_names(item_of(recipe, 5)),
      rule_callbacks(item_of(recipe, 6)),
      terminal_callbacks(item_of(recipe, 7)),
      has_placeholders(item_of(recipe, 8).ptr() == Py_True),
      has_positions(item_of(recipe, 9).ptr() == Py_True),
      ends_on_last_line(item_of(recipe, 10).ptr() == Py_True),
      widens_indices(item_of(recipe, 11).ptr() == Py_True),
      places_last_dedents(item_of(recipe, 12).ptr() == Py_True) {}

LarkBuilder::LarkBuilder(const LarkRecipe& recipe, const detail::Vocabulary& vocabulary,
                         py::handle source, std::string_view text)
    : recipe_(recipe), vocabulary_(vocabulary), source_(source), text_(text), places_(text) {}

void LarkBuilder::poll() {
  constexpr std::size_t between_polls = 1 << 12;
  if (++made_ % between_polls == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
}

py::object LarkBuilder::line_number(std::size_t line) {
  if (line >= line_numbers_.size()) line_numbers_.resize(2 * line);
  if (!line_numbers_[line]) line_numbers_[line] = py::int_(line);
  return line_numbers_[line];
}

LarkBuilder::Numbers LarkBuilder::numbers(Span extent, Span indices) {
  Numbers all;
  const auto fill = [&](std::size_t first, std::size_t offset, std::size_t index, bool steps_back) {
    if (offset == LarkValue::nowhere) {
      std::fill_n(all.begin() + static_cast<std::ptrdiff_t>(first), 3, py::none());
      return;
    }
    LarkPlace place = places_.at(steps_back ? offset - 1 : offset);
    if (steps_back) ++place.column;
    all[first] =
        index == LarkValue::nowhere ? py::object(py::none()) : py::int_(places_.index(index));
    all[first + 1] = line_number(place.line);
    all[first + 2] = py::int_(place.column);
  };
  fill(0, extent.start, indices.start, false);
  fill(3, extent.end, indices.end,
       recipe_.ends_on_last_line && extent.end - 1 < text_.size() && text_[extent.end - 1] == '\n');
  return all;
}

py::object LarkBuilder::make_token(detail::SymbolId terminal, Span span, Span place) {
  const py::object text =
      owned(PyUnicode_Substring(source_.ptr(), static_cast<Py_ssize_t>(places_.index(span.start)),
                                static_cast<Py_ssize_t>(places_.index(span.end))));
  const py::object arguments = owned(PyTuple_Pack(1, text.ptr()));
  py::object made =
      owned(PyUnicode_Type.tp_new(as_type(recipe_.token_type), arguments.ptr(), nullptr));
  const auto set = [&](std::size_t index, py::handle value) {
    PyObject* const slot = item_of(recipe_.slots, index).ptr();
    if (Py_TYPE(slot)->tp_descr_set(slot, made.ptr(), value.ptr()) != 0)
      throw py::error_already_set();
  };
  set(0, item_of(recipe_.terminal_names, detail::raw(terminal)));
  set(1, text);
  const Numbers all = numbers(place, place);
  for (std::size_t i = 0; i < all.size(); ++i) set(2 + i, all[i]);
  return made;
}

LarkValue LarkBuilder::token(detail::SymbolId terminal, bool is_dropped, Span span, Span place) {
  LarkValue value{.has_place = true, .extent = place, .indices = place};
  const py::handle callback = item_of(recipe_.terminal_callbacks, detail::raw(terminal));
  if (is_dropped && callback.is_none()) return value;
  py::object made = make_token(terminal, span, place);
  if (!callback.is_none()) made = call_with(callback, made);
  if (!is_dropped) value.object = std::move(made);
  return value;
}

py::object LarkBuilder::tree(py::handle name, py::handle children, py::handle meta) const {
  static const auto fields = interned<3>({"data", "children", "_meta"});
  return instance<3>(recipe_.tree_type, fields, {name, children, meta});
}

py::object LarkBuilder::meta(const LarkValue& value) {
  static const auto fields =
      interned<7>({"empty", "start_pos", "line", "column", "end_pos", "end_line", "end_column"});
  const Numbers all = numbers(value.extent, value.indices);
  return instance<7>(recipe_.meta_type, fields,
                     {Py_False, all[0], all[1], all[2], all[3], all[4], all[5]});
}

LarkValue LarkBuilder::rule(detail::AlternativeId alternative, std::span<LarkValue> children) {
  poll();
  LarkValue whole{.is_tree = true};
  LarkValue* only = nullptr;
  std::size_t count = 0;
  for (LarkValue& child : children) {
    if (child.object) only = &child;
    if (child.object) ++count;
    if (!child.has_place) continue;
    if (!std::exchange(whole.has_place, true)) {
      whole.extent = child.extent;
      whole.indices = child.indices;
    }
    whole.extent.end = child.extent.end;
    whole.indices.end = child.indices.end;
  }
  const bool needs_meta = recipe_.has_positions && whole.has_place;

  if (count == 1 && vocabulary_.facts(alternative).is_collapsible) {
    if (!only->is_tree || !needs_meta) return std::move(*only);
    whole.object = std::move(only->object);
    if (!only->has_place) whole.object.attr("_meta") = meta(whole);
    if (only->has_place && !recipe_.widens_indices) whole.indices = only->indices;
    return whole;
  }

  const py::object list = owned(PyList_New(static_cast<Py_ssize_t>(count)));
  Py_ssize_t next = 0;
  for (LarkValue& child : children) {
    if (child.object) PyList_SET_ITEM(list.ptr(), next++, child.object.release().ptr());
  }
  const py::handle callback = item_of(recipe_.rule_callbacks, detail::raw(alternative));
  if (callback.is_none()) {
    whole.object = tree(item_of(recipe_.rule_names, detail::raw(alternative)), list,
                        needs_meta ? meta(whole) : py::none());
    return whole;
  }
  whole.object = call_with(callback, list);
  whole.is_tree = PyObject_TypeCheck(whole.object.ptr(), as_type(recipe_.tree_type)) != 0;
  if (whole.is_tree && needs_meta && py::bool_(whole.object.attr("meta").attr("empty"))) {
    whole.object.attr("_meta") = meta(whole);
  }
  return whole;
}

}  // namespace aubade::python
