// The end of a parse: from a chart to a `Result`.
#pragma once

#include <aubade/parser.hpp>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "forest/node_writer.hpp"
#include "parser/buffer_pool.hpp"
#include "tokens/gaps.hpp"
#include "tree/tree_data.hpp"

namespace aubade::detail {

/// A parse that has read all it can.
struct Parse {
  std::shared_ptr<const Text> text;
  std::shared_ptr<ChartHolder> holder;
  std::size_t start = 0;
  Progress progress{};
  Dropped dropped = Dropped::any_token;
  /// By token id, if the user brought a lattice.
  std::vector<std::string> words{};
  /// The runs of tokens that repairs skipped.
  std::vector<std::vector<Token>> skipped{};

  /// Ends the text, as `Chart::finish` does.
  std::optional<LinkId> finish(Offset end);
};

[[nodiscard]] inline Dropped dropped_by(const ParserOptions& options) {
  return options.hook ? Dropped::any_token : Dropped::nothing;
}
[[nodiscard]] GapReader gap_reader(const CompiledGrammar& compiled, Dropped dropped);

/// By token id; empty if all are zero.
[[nodiscard]] std::vector<double> token_weights(const std::vector<Lattice::Note>& notes);

/// What a `Result` points to.
class Outcome {
 public:
  /// It holds on to the chart until someone asks for the forest.
  Outcome(Parse parse, std::optional<LinkId> root, const Limits& limits);
  explicit Outcome(std::function<Forest()> make_forest) : make_forest_(std::move(make_forest)) {}

  [[nodiscard]] const Forest& forest() const;

  std::vector<Diagnostic> diagnostics;
  std::optional<Tree> tree;
  Statistics statistics;
  bool is_ambiguous = false;

 private:
  mutable std::function<Forest()> make_forest_;
  mutable std::mutex making_forest_;
  mutable std::optional<Forest> forest_;
};

/// The tree that `writer` has written into the holder's words.
[[nodiscard]] Tree finish_tree(const std::shared_ptr<TreeHolder>& holder, NodeWriter& writer,
                               const Parse& parse);

/// The parse has a tree, if only by the repairs that `diagnostics` tell of.
[[nodiscard]] Result success(BufferPool& pool, Parse parse, LinkId root,
                             std::vector<Diagnostic> diagnostics = {});
/// `unexpected` is the first piece of text that did not fit, and `tokens` are all those of the
/// text.
[[nodiscard]] Result failure(BufferPool& pool, Parse parse, Span unexpected,
                             const std::vector<Token>& tokens);
}  // namespace aubade::detail
