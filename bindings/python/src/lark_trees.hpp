// From a parse to what `Lark.parse` returns.
#pragma once

#include <aubade/forest.hpp>

#include "lark_builder.hpp"

namespace aubade::python {

[[nodiscard]] pybind11::object lark_tree(LarkBuilder& builder, const Tree& tree);
/// All readings, with a tree `_ambig` over those of each rule that has several.
[[nodiscard]] pybind11::object lark_forest(LarkBuilder& builder, const Forest& forest);

}  // namespace aubade::python
