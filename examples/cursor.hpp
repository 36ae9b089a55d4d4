// The cursor in a text on a command line. Its mark is `<|>`, which any keyboard has and which no
// language here uses outside its strings and comments.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cursor {

inline constexpr std::string_view mark = "<|>";

/// What a program takes for the cursor in a text that has no `<|>`.
struct ShortMark {
  char sign;
  /// Whether two in a row are an operator of the language, and so no cursor.
  bool doubles = false;
};

struct Marked {
  /// Without the mark.
  std::string text;
  std::size_t offset;
};

/// Takes out the first mark. Nothing if there is none.
inline std::optional<Marked> read(std::string text, ShortMark fallback) {
  if (const std::size_t at = text.find(mark); at != std::string::npos)
    return Marked{text.erase(at, mark.size()), at};
  std::size_t at = text.find(fallback.sign);
  while (fallback.doubles && at != std::string::npos && text[at + 1] == fallback.sign)
    at = text.find(fallback.sign, at + 2);
  if (at == std::string::npos) return std::nullopt;
  return Marked{text.erase(at, 1), at};
}

}  // namespace cursor
