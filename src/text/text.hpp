// A named, immutable text that can tell the line and column of any byte.
#pragma once

#include <aubade/diagnostic.hpp>
#include <aubade/text.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/once.hpp"

namespace aubade::detail {

class Text {
 public:
  Text(std::string bytes, std::string name);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;
  virtual ~Text() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] virtual std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] std::string_view whole() const { return view({0, size()}); }
  [[nodiscard]] virtual std::string_view view(Span span) const {
    return std::string_view(bytes_).substr(span.start, span.size());
  }
  /// For a text that is kept in pieces, this is cheaper than a view across them.
  [[nodiscard]] virtual std::string copy(Span span) const { return std::string(view(span)); }

  /// The first call indexes the text; after that, one costs a few hundred bytes of scanning,
  /// however long the lines are. An offset past the end means the end.
  [[nodiscard]] virtual Position position(std::size_t offset) const;
  /// The position of the end, at no cost once the text is indexed.
  [[nodiscard]] Position end() const;

  /// An error about `span`, with its file, position and excerpt filled in.
  [[nodiscard]] Diagnostic diagnose(Span span, std::string message) const;

 private:
  void index() const;

  std::string bytes_;
  std::string name_;
  mutable Once indexed_;
  mutable std::vector<Position> block_starts_;
  mutable Position end_;
};

}  // namespace aubade::detail
