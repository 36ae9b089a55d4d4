// The indentation of a line, as Lark's `Indenter` measures it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace aubade::detail {

/// Lark counts all the blanks in a newline token after its last line feed, and no others.
[[nodiscard]] inline std::optional<std::uint32_t> width_within(std::string_view newline,
                                                               std::size_t tab_width) {
  const std::size_t feed = newline.rfind('\n');
  if (feed == std::string_view::npos) return std::nullopt;
  std::size_t width = 0;
  for (const char byte : newline.substr(feed))
    width += byte == '\t' ? tab_width : byte == ' ' ? 1 : 0;
  return static_cast<std::uint32_t>(width);
}

}  // namespace aubade::detail
