// A named, immutable text that can tell the line and column of any byte.
#pragma once

#include <aubade/diagnostic.hpp>
#include <aubade/text.hpp>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::detail {

class Text {
 public:
  Text(std::string bytes, std::string name);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] std::string_view view() const { return bytes_; }
  [[nodiscard]] std::string_view view(Span span) const {
    return view().substr(span.start, span.size());
  }

  /// The first call indexes the text; after that, one costs a few hundred bytes of scanning,
  /// however long the lines are. An offset past the end means the end.
  [[nodiscard]] Position position(std::size_t offset) const;

  /// An error about `span`, with its file, position and excerpt filled in.
  [[nodiscard]] Diagnostic diagnose(Span span, std::string message) const;

 private:
  std::string bytes_;
  std::string name_;
  mutable std::once_flag indexed_;
  mutable std::vector<Position> block_starts_;
};

/// `text` in single quotes for a message: control characters and invalid bytes are escaped, and a
/// long text is cut short with "...".
[[nodiscard]] std::string quoted(std::string_view text);

}  // namespace aubade::detail
