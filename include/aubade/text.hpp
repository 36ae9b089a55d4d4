// Places in a text, changes to it, and two helpers for messages about it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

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

/// `text` in single quotes for a message: control characters and invalid bytes are escaped, and a
/// long text is cut short with "...". One with `'` at either end and no `"` gets double quotes.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The fewest insertions, deletions, replacements and swaps of neighbouring bytes that turn one
/// text into the other, no byte being edited twice. The case of ASCII letters is ignored.
[[nodiscard]] std::size_t edit_distance(std::string_view from, std::string_view to);

}  // namespace aubade
