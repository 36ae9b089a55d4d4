// One scan serves every format: plain runs are copied whole, and the rest is spelled by quoting.
#include "print/escape.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <cstdint>

namespace aubade::detail {
namespace {

enum class Quoting { bare, quoted, json };

/// Stands for a byte that begins no UTF-8 character.
constexpr std::int32_t invalid = -1;

bool is_control(std::int32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) ||  // C0, delete and C1
         (code >= 0x2028 && code <= 0x202E) ||             // line separators, direction overrides
         (code >= 0x2066 && code <= 0x2069);               // direction isolates
}

std::string spell(std::int32_t code, unsigned char first_byte, Quoting quoting) {
  switch (code) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    case '"': return "\\\"";
    case '\\': return "\\\\";
    default: break;
  }
  if (quoting != Quoting::json && code < 0x80) return fmt::format("\\x{:02x}", first_byte);
  return fmt::format("\\u{:04x}", code == invalid ? 0xFFFD : code);
}

void append_escaped(std::string& out, std::string_view text, Quoting quoting) {
  const auto* bytes = reinterpret_cast<const unsigned char*>(text.data());
  std::size_t copied = 0;
  for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
    std::int32_t code = bytes[at];
    size = 1;
    if (code >= 0x80) {
      const auto left = static_cast<utf8proc_ssize_t>(text.size() - at);
      const auto read = utf8proc_iterate(bytes + at, left, &code);
      if (read > 0) {
        size = static_cast<std::size_t>(read);
      } else {
        code = invalid;
      }
    }
    const bool is_syntax = quoting != Quoting::bare && (code == '"' || code == '\\');
    if (code == invalid || is_control(code) || is_syntax) {
      out += text.substr(copied, at - copied);
      out += spell(code, bytes[at], quoting);
      copied = at + size;
    }
  }
  out += text.substr(copied);
}

}  // namespace

void append_printable(std::string& out, std::string_view text) {
  append_escaped(out, text, Quoting::bare);
}

void append_quoted(std::string& out, std::string_view text) {
  out += '"';
  append_escaped(out, text, Quoting::quoted);
  out += '"';
}

void append_json(std::string& out, std::string_view text) {
  out += '"';
  append_escaped(out, text, Quoting::json);
  out += '"';
}

void append_dot(std::string& out, std::string_view printable) {
  out += '"';
  for (const char byte : printable) {
    if (byte == '"' || byte == '\\') out += '\\';
    out += byte;
    if (byte == '&') out += "amp;";  // Graphviz reads HTML entities in every label.
  }
  out += '"';
}

}  // namespace aubade::detail
