// The end of a parse: from a chart to a `Result`.
#pragma once

#include <aubade/parser.hpp>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "forest/node_writer.hpp"
#include "parser/buffer_pool.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

/// A parse that has read all it can.
struct Parse {
  std::shared_ptr<const Text> text;
  std::shared_ptr<ChartHolder> holder;
  std::size_t start = 0;
  Progress progress{};
  /// By token id, if the tokens were a lattice; the words only if the user brought it.
  std::vector<Lattice::Note> notes{};
  std::vector<std::string> words{};
  /// The runs of tokens that repairs skipped.
  std::vector<std::vector<Token>> skipped{};

  /// Ends the text, as `Chart::finish` does.
  std::optional<LinkId> finish(Offset end);
};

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
                               std::shared_ptr<const Text> text);

/// The parse has a tree, if only by the repairs that `diagnostics` tell of.
[[nodiscard]] Result success(BufferPool& pool, Parse parse, LinkId root,
                             std::vector<Diagnostic> diagnostics = {});
/// `unexpected` is the first piece of text that did not fit, and `tokens` are all those of the
/// text.
[[nodiscard]] Result failure(BufferPool& pool, Parse parse, Span unexpected,
                             const std::vector<Token>& tokens);
/// One or the other. `unexpected` is empty if all of the text did fit.
[[nodiscard]] Result conclude(BufferPool& pool, Parse parse, Span unexpected);

}  // namespace aubade::detail
