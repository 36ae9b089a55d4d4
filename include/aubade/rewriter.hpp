// Changing a text by its tree. All that is not changed stays as it is, comments and layout too.
#pragma once

#include <aubade/query.hpp>
#include <aubade/tree.hpp>
#include <memory>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

/// Collects changes to the text of one tree. It does not check that the new text parses.
///
/// A change that overlaps an earlier one throws `std::invalid_argument`, which names both places,
/// and so does a node of another tree. The rewriter is then as it was. To make the same replacement
/// twice is no mistake, and insertions at one place keep their order.
class Rewriter {
 public:
  explicit Rewriter(Tree tree);
  Rewriter(Rewriter&& other) noexcept;
  Rewriter& operator=(Rewriter&& other) noexcept;
  ~Rewriter();

  Rewriter& replace(const Node& node, std::string text);
  /// Throws `std::out_of_range` for a span that is not within the text.
  Rewriter& replace(Span span, std::string text);
  Rewriter& insert_before(const Node& node, std::string text);
  Rewriter& insert_after(const Node& node, std::string text);
  /// A node that has its lines to itself takes them with it.
  Rewriter& remove(const Node& node);
  /// These remove `node` and insert its text: on a line of its own if both nodes had theirs, and
  /// otherwise with a space if it had a blank beside it.
  Rewriter& move_before(const Node& node, const Node& place);
  Rewriter& move_after(const Node& node, const Node& place);

  /// Replaces each node that `query` captures as `capture`, unless a repair made it up. In
  /// `replacement`, `@name` or `@{name}` is the text of a capture of the same match, and `@@` is
  /// `@`. Throws `std::invalid_argument` for a name that the query does not have, and otherwise as
  /// a search does.
  Rewriter& replace(const TreeQuery& query, std::string_view capture, std::string_view replacement,
                    const QueryOptions& options = {}, const std::stop_token& stop = {});

  /// In text order. Their offsets refer to the old text, so give them to a `Document` last first.
  [[nodiscard]] std::vector<Edit> edits() const;
  [[nodiscard]] std::string text() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace aubade
