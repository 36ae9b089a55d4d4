// Searching a tree with patterns in tree-sitter's notation. docs/queries.md has the notation.
#pragma once

#include <aubade/limits.hpp>
#include <aubade/tree.hpp>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace aubade {

namespace detail {
struct QueryData;
class QuerySearch;
}  // namespace detail

/// Thrown for a query that cannot be read or can never match. `what()` shows every mistake.
class QueryError : public std::runtime_error {
 public:
  explicit QueryError(std::vector<Diagnostic> diagnostics);

  /// In source order.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// What one `@name` of a pattern stands for in a match.
struct QueryCapture {
  /// Without the `@`.
  std::string_view name;
  /// A comment is no node: for one, this is the rule that it lies in.
  Node node;
  Span span{};
  std::string_view text{};
  /// For a comment or other ignored text, its terminal.
  std::optional<Symbol> trivia{};
};

/// It is valid for as long as any copy of its `Tree` and of its `TreeQuery`.
struct QueryMatch {
  /// Which pattern of the query matched, from 0.
  std::size_t pattern = 0;
  /// The node that it matched or, for a pattern of siblings, their parent.
  Node node;
  /// In text order, a node before those inside it. Under `*` or `+` a name can occur many times.
  std::vector<QueryCapture> captures{};

  /// The first capture with this name. `find` gives null if there is none, and `at` throws
  /// `std::out_of_range`.
  [[nodiscard]] const QueryCapture* find(std::string_view name) const;
  [[nodiscard]] const QueryCapture& at(std::string_view name) const;
};

struct QueryOptions {
  /// Only matches with a capture that overlaps this, or with no capture and a node that does.
  /// Nodes that lie outside it are not searched.
  std::optional<Span> range{};
  /// The limit on work holds for the whole search, and a timeout for each match.
  Limits limits{};
};

/// A search under way: a range that finds each match as it is asked for, and can be read once.
/// It keeps its tree and its query alive. One thread at a time may use it.
class QueryCursor {
 public:
  class Iterator {
   public:
    using value_type = QueryMatch;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    const QueryMatch& operator*() const { return *match_; }
    const QueryMatch* operator->() const { return &*match_; }
    Iterator& operator++() {
      match_ = cursor_->next();
      return *this;
    }
    void operator++(int) { ++*this; }
    friend bool operator==(const Iterator& it, std::default_sentinel_t) { return !it.match_; }

   private:
    friend QueryCursor;
    explicit Iterator(QueryCursor& cursor) : cursor_(&cursor), match_(cursor.next()) {}

    QueryCursor* cursor_ = nullptr;
    std::optional<QueryMatch> match_;
  };

  QueryCursor(QueryCursor&& other) noexcept;
  QueryCursor& operator=(QueryCursor&& other) noexcept;
  ~QueryCursor();

  /// Nothing after the last match. Throws `LimitError` or `Cancelled`, and then so does every
  /// later call.
  [[nodiscard]] std::optional<QueryMatch> next();

  [[nodiscard]] Iterator begin() { return Iterator(*this); }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

 private:
  friend detail::Access;
  explicit QueryCursor(std::unique_ptr<detail::QuerySearch> search);

  std::unique_ptr<detail::QuerySearch> search_;
};

/// Patterns, checked against a grammar. It never changes, copies share everything, and any number
/// of threads may use it at once.
class TreeQuery {
 public:
  /// Throws `QueryError`. `name` is what messages call the source.
  TreeQuery(Grammar grammar, std::string source, std::string name = {});

  /// Matches come in the order of their first captures in the text; of those that start together,
  /// the one with the outer node, and then the earlier pattern, is first.
  /// Throws `std::invalid_argument` for a tree of another grammar.
  [[nodiscard]] QueryCursor matches(const Tree& tree, const QueryOptions& options = {},
                                    const std::stop_token& stop = {}) const;

  [[nodiscard]] const Grammar& grammar() const;
  [[nodiscard]] std::size_t pattern_count() const;
  /// In the order of their first use.
  [[nodiscard]] std::span<const std::string> capture_names() const;
  /// What a pattern's `(#set! key value)` says; the value may be left out, and is then empty.
  /// Throws `std::out_of_range` if there is no such pattern.
  [[nodiscard]] std::optional<std::string_view> property(std::size_t pattern,
                                                         std::string_view key) const;

 private:
  friend detail::Access;

  std::shared_ptr<const detail::QueryData> data_;
};

}  // namespace aubade
