// The words, strings and marks of a query. Each call leaves it at the start of the next one.
#pragma once

#include <string_view>

#include "query/pattern.hpp"

namespace aubade::detail::query {

/// Whether a byte can be part of the name of a node, a label or a capture.
[[nodiscard]] bool is_name_byte(char byte);

/// Throws the `Diagnostic` of a syntax error.
class QueryScanner {
 public:
  /// Refuses a source that asks for a later version of the notation.
  explicit QueryScanner(const QueryData& query);

  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  /// 0 at the end.
  [[nodiscard]] char peek() const { return at_end() ? '\0' : text_[offset_]; }
  [[nodiscard]] bool at_name() const { return peek() != '.' && is_name_byte(peek()); }
  [[nodiscard]] bool at_predicate() const;
  [[nodiscard]] std::size_t offset() const { return offset_; }
  /// From `start` to the end of what was last taken.
  [[nodiscard]] Span since(std::size_t start) const { return {start, last_end_}; }

  bool take(char mark);
  /// Takes `closer`, if it is next. The end of the source is a mistake at the bracket `opened`.
  bool close(char closer, std::size_t opened);
  /// `what` is for the message if there is none. A predicate's name ends with `?` or `!`.
  Argument name(std::string_view what, bool of_predicate = false);
  Argument string();

  [[noreturn]] void expected(std::string_view what, std::string help = {}) const;

 private:
  void advance(std::size_t to);

  const QueryData& query_;
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t last_end_ = 0;
};

}  // namespace aubade::detail::query
