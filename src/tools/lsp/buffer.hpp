// The server's copy of a text that the client has open, and the protocol's way of naming places.
//
// Invariant: the text is the client's, and valid UTF-8. It is kept apart from the `Document`,
// which refuses an edit whose parse hits a limit, whereas the client has made that edit anyway.
#pragma once

#include <aubade/document.hpp>
#include <string>
#include <vector>

namespace aubade::detail::lsp {

/// Both count from 0.
struct Place {
  std::size_t line = 0;
  std::size_t character = 0;

  friend bool operator==(const Place&, const Place&) = default;
};

class Buffer {
 public:
  Buffer(std::string text, ColumnUnit unit);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] ColumnUnit unit() const { return unit_; }
  void apply(const Edit& edit);

  [[nodiscard]] std::size_t line_at(std::size_t offset) const;
  /// Without its line break.
  [[nodiscard]] Span line(std::size_t index) const;

  /// Costs no more on a long line than on a short one.
  [[nodiscard]] Place place(std::size_t offset) const;
  /// Past the end of a line or of the text means that end, and inside a character means its start.
  [[nodiscard]] std::size_t offset(Place place) const;

 private:
  static constexpr std::size_t block_size = 64;

  [[nodiscard]] std::size_t units_before(std::size_t offset) const;
  [[nodiscard]] std::size_t width(std::size_t start, std::size_t end) const;

  std::string text_;
  ColumnUnit unit_;
  std::vector<std::size_t> line_starts_{0};
  /// The units before each block, as far as anyone has asked.
  mutable std::vector<std::size_t> block_units_{0};
};

}  // namespace aubade::detail::lsp
