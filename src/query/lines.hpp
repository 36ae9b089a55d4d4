// Blanks and line breaks, for the rewriter and the formatter.
#pragma once

#include <aubade/text.hpp>
#include <optional>
#include <string_view>

namespace aubade::detail::query {

inline constexpr std::string_view white_space = " \t\r\n\f\v";

[[nodiscard]] inline bool is_white(std::string_view text) {
  return text.find_first_not_of(white_space) == std::string_view::npos;
}

/// Without the white space at either end. It is empty if there is nothing else.
[[nodiscard]] inline Span trimmed(std::string_view text, Span span) {
  while (!span.empty() && is_white(text.substr(span.start, 1))) ++span.start;
  while (!span.empty() && is_white(text.substr(span.end - 1, 1))) --span.end;
  return span;
}

[[nodiscard]] inline std::size_t count_line_breaks(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) ++count;
  }
  return count;
}

/// How the first line of a text ends.
[[nodiscard]] inline std::string_view line_break_of(std::string_view text) {
  const std::size_t end = text.find_first_of("\r\n");
  if (end == std::string_view::npos || text[end] == '\n') return "\n";
  return text.substr(end, 2) == "\r\n" ? "\r\n" : "\r";
}

/// The spaces and tabs before `offset`, if nothing else is before it on its line.
[[nodiscard]] inline std::optional<std::string_view> indentation_at(std::string_view text,
                                                                    std::size_t offset) {
  const std::size_t start = text.substr(0, offset).find_last_not_of(" \t") + 1;
  if (start != 0 && text[start - 1] != '\n' && text[start - 1] != '\r') return std::nullopt;
  return text.substr(start, offset - start);
}

}  // namespace aubade::detail::query
