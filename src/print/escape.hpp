// Users' text, made safe for where it goes. Whatever bytes go in, what is appended is valid UTF-8
// with no control characters, and none that reorder a line.
#pragma once

#include <string>
#include <string_view>

namespace aubade::detail {

/// Escapes as C does: `\n`, `\x1b`, `\u202e`. Quotes and backslashes stay as they are.
void append_printable(std::string& out, std::string_view text);
/// The same in double quotes, with quotes and backslashes escaped too.
void append_quoted(std::string& out, std::string_view text);
/// A JSON string. Each invalid byte becomes U+FFFD.
void append_json(std::string& out, std::string_view text);
/// A Graphviz string that displays as `printable`, which is already free of control characters.
void append_dot(std::string& out, std::string_view printable);

std::string json_array(const auto& items, const auto& item_to_json) {
  std::string out = "[";
  for (const auto& item : items) {
    if (out.size() > 1) out += ',';
    out += item_to_json(item);
  }
  return out + ']';
}

}  // namespace aubade::detail
