// The native half of `aubade.lark`. Unlike the rest of the package it reads the library's own
// records, as Lark's trees depend on what the public interface leaves out: which tokens are
// dropped, where `[...]` left a `None`, and what Lark calls an anonymous terminal.
#pragma once

#include <pybind11/pybind11.h>

namespace aubade::python {

/// Adds the class `_LarkParser`.
void bind_lark(pybind11::module_& module);

}  // namespace aubade::python
