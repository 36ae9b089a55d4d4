// Places in a text, and changes to it.
#pragma once

#include <cstddef>
#include <string>

namespace aubade {

/// The UTF-8 bytes [start, end) of a text.
struct Span {
  std::size_t start = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - start; }
  [[nodiscard]] bool empty() const { return start == end; }
  friend bool operator==(const Span&, const Span&) = default;
};

/// A place as people count it: both start at 1, and a column is one character (code point).
/// A line ends at LF, at CR LF, or at a CR alone.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;

  friend bool operator==(const Position&, const Position&) = default;
};

/// Replaces the bytes [start, end) with `text`.
struct Edit {
  std::size_t start = 0;
  std::size_t end = 0;
  std::string text{};

  friend bool operator==(const Edit&, const Edit&) = default;
};

}  // namespace aubade
