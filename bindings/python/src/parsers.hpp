// Parsers, their results, and documents.
#pragma once

#include <aubade/parser.hpp>

#include "grammars.hpp"
#include "trees.hpp"

namespace aubade::python {

struct PyResult {
  PyResult(Result found, TextType type, bool narrow)
      : result(std::move(found)),
        tree(std::make_shared<PyTree>(result.tree(), type, narrow)),
        is_narrow(narrow) {}

  Result result;
  SharedTree tree;
  bool is_narrow;
};

/// Any number of threads may use it: each call borrows a parser of the library's for itself.
class PyParser {
 public:
  /// The keys of `given` are the keywords of `aubade.Parser`.
  PyParser(const PyGrammar& grammar, const py::dict& given);

  /// Returns `work(parser, stop)`, run interruptibly.
  template <class Work>
  auto use(const Work& work) {
    Parser parser = borrow();
    auto made = interruptibly([&](const std::stop_token& stop) { return work(parser, stop); });
    idle_.push_back(std::move(parser));
    return made;
  }

  const TextType type;
  const ParserOptions options;
  /// For completion, which threads may ask of one parser at once.
  const Parser shared;

 private:
  [[nodiscard]] Parser borrow();

  /// The interpreter's lock guards them.
  std::vector<Parser> idle_;
};

void bind_parsers(py::module_& module);
void bind_documents(py::module_& module);

}  // namespace aubade::python
