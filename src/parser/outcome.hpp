// The end of a parse: from a chart to a `Result`.
#pragma once

#include <aubade/parser.hpp>
#include <memory>
#include <vector>

#include "parser/reader.hpp"
#include "parser/workshop.hpp"

namespace aubade::detail {

/// What a `Result` points to.
struct Outcome {
  std::vector<Diagnostic> diagnostics;
  Tree tree;
  Statistics statistics;
};

/// A parse that has read all it can.
struct Parse {
  std::shared_ptr<const Text> text;
  std::shared_ptr<ChartHolder> holder;
  std::size_t start = 0;
  Progress progress{};
};

/// `misfit` is the first piece of text that did not fit, and is empty if all did. From there on,
/// the text is lexed only to fill the tree.
[[nodiscard]] Result conclude(Workshop& workshop, const Parse& parse, Span misfit);

}  // namespace aubade::detail
