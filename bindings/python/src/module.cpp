// The extension `aubade._native`. What the library makes (results, trees, completions) goes to
// users as it is. What users make has a class in Python, which takes the keywords and checks them.

#include "completions.hpp"
#include "lark.hpp"
#include "parsers.hpp"
#include "queries.hpp"

PYBIND11_MODULE(_native, module) {
  using namespace aubade::python;
  module.attr("__version__") = AUBADE_VERSION;
  find_main_thread();
  register_exceptions();
  bind_grammars(module);
  bind_trees(module);
  bind_completions(module);
  bind_parsers(module);
  bind_documents(module);
  bind_queries(module);
  bind_lark(module);
}
