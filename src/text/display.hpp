// How the bytes of a text, valid UTF-8 or not, divide into characters and appear on a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace aubade::detail {

struct CodePoint {
  char32_t value = 0;
  /// In bytes; 0 where the text is empty or not UTF-8.
  std::size_t size = 0;
};

[[nodiscard]] CodePoint first_code_point(std::string_view text);

/// Where the character that holds byte `offset` starts. An invalid byte is a character by itself.
[[nodiscard]] std::size_t character_start(std::string_view text, std::size_t offset);

/// One character, safe to print.
struct Glyph {
  /// The character, or an escape such as `\n`, `\x1b` or `\u202e`.
  std::string shown;
  /// How many bytes of the text it stands for, and how many terminal cells it takes.
  std::size_t size = 0;
  std::size_t width = 0;
};

/// The first character of `text`, which must not be empty.
[[nodiscard]] Glyph first_glyph(std::string_view text);

/// `text` with control characters, invisible formatting and invalid bytes escaped.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace aubade::detail
