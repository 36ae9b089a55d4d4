// Queries, and what stands on them: rewriting, the scopes of names, and formatting.
#pragma once

#include <pybind11/pybind11.h>

namespace aubade::python {

void bind_queries(pybind11::module_& module);

}  // namespace aubade::python
