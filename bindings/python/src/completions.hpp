// Completion, with providers written in Python.
//
// The library's parser holds no Python object, which the collector could not see there. Each of its
// providers only knows its own name, and finds the function in the call that its thread is making.
#pragma once

#include <aubade/completion.hpp>
#include <functional>
#include <stop_token>

#include "values.hpp"

namespace aubade::python {

/// For a function, a provider that asks the one of this name in the current call. For anything
/// else, a list of the names that it holds.
[[nodiscard]] Provider provider_for(const py::str& name, py::handle given, TextType type);

/// Returns what `complete(stop)` finds in a text with these offsets. `functions` has the providers
/// by name.
[[nodiscard]] py::object complete_with(
    const py::dict& functions, std::shared_ptr<const Offsets> offsets, TextType type,
    const std::function<Completion(const std::stop_token&)>& complete);

void bind_completions(py::module_& module);

}  // namespace aubade::python
