// A text that is edited and stays parsed.
#pragma once

#include <aubade/parser.hpp>
#include <cstddef>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

namespace aubade {

/// What a column counts.
enum class ColumnUnit { characters, utf16, bytes };

/// What the last edit kept and what it did again.
struct Reuse {
  std::size_t tokens_reused = 0;
  std::size_t tokens_redone = 0;
  std::size_t sets_reused = 0;
  std::size_t sets_redone = 0;
  /// How often the new parse met the old one for good, and how often just for one construct.
  std::size_t total = 0;
  std::size_t grouped = 0;
};

/// After every edit, its result is exactly that of a fresh parse, at a cost that depends on the
/// edit rather than on the text. One thread at a time may use it; its results are independent of
/// it.
class Document {
 public:
  /// A token hook must go by the token's own text alone.
  Document(Grammar grammar, std::string text, ParserOptions options = {}, std::string name = {},
           const std::stop_token& stop = {});
  Document(Document&& other) noexcept;
  Document& operator=(Document&& other) noexcept;
  ~Document();

  /// Throws `std::out_of_range` for an edit that is not within the text, `std::invalid_argument`
  /// for one that starts or ends inside a character, `LimitError`, and `Cancelled` after a stop.
  /// Whatever is thrown, the document is as it was.
  void edit(const Edit& edit, const std::stop_token& stop = {});
  /// Each edit's offsets refer to the text after those before it. The text is parsed once.
  /// The fixes of diagnostics all refer to one text, so give those last first.
  void edit(std::span<const Edit> edits, const std::stop_token& stop = {});

  /// Valid until the next edit.
  [[nodiscard]] std::string_view text() const;
  /// A copy of the result, or of its tree, stays valid for good and may be read by other threads.
  /// A node that an edit leaves unchanged keeps its `Node::id()`.
  [[nodiscard]] const Result& result() const&;
  [[nodiscard]] const Tree& tree() const& { return result().tree(); }
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const& {
    return result().diagnostics();
  }
  /// It parses the text again.
  [[nodiscard]] const Forest& forest() const& { return result().forest(); }
  /// What `Parser::complete` gives for the text, but read only near the cursor. With a hook or a
  /// scanner, it costs a parse.
  [[nodiscard]] Completion complete(std::size_t offset, const std::stop_token& stop = {}) const;

  /// A temporary gives copies.
  [[nodiscard]] Result result() const&& { return result(); }
  [[nodiscard]] Tree tree() const&& { return tree(); }
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const&& { return diagnostics(); }
  [[nodiscard]] Forest forest() const&& { return forest(); }

  /// Where the last edit changed the text or the nodes over it, in order.
  [[nodiscard]] std::vector<Span> changed_ranges() const;
  [[nodiscard]] const Reuse& reuse() const;
  /// About how many bytes it holds.
  [[nodiscard]] std::size_t memory() const;

  /// Lines and columns start at 1. A place past the end of a line or of the text means that end.
  [[nodiscard]] Position position(std::size_t offset,
                                  ColumnUnit unit = ColumnUnit::characters) const;
  [[nodiscard]] std::size_t offset(Position position,
                                   ColumnUnit unit = ColumnUnit::characters) const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace aubade
