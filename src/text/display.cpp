#include "text/display.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

namespace aubade::detail {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U; }

/// The escape for a character that a terminal would hide or obey; empty for any other.
std::string escape(std::uint32_t code_point) {
  switch (code_point) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    default: break;
  }
  switch (utf8proc_category(static_cast<utf8proc_int32_t>(code_point))) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP: break;
    default: return {};
  }
  if (code_point < 0x80) return fmt::format("\\x{:02x}", code_point);
  if (code_point < 0x10000) return fmt::format("\\u{:04x}", code_point);
  return fmt::format("\\U{:08x}", code_point);
}

}  // namespace

CodePoint first_code_point(std::string_view text) {
  utf8proc_int32_t value = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &value);
  if (size <= 0) return {};
  return {static_cast<char32_t>(value), static_cast<std::size_t>(size)};
}

std::size_t character_start(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return text.size();
  std::size_t lead = offset;
  while (lead > 0 && offset - lead < 3 && is_continuation(text[lead])) --lead;
  return lead < offset && lead + first_code_point(text.substr(lead)).size > offset ? lead : offset;
}

Glyph first_glyph(std::string_view text) {
  const CodePoint decoded = first_code_point(text);
  if (decoded.size == 0) {
    return {fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front())), 1, 4};
  }
  if (const std::string escaped = escape(decoded.value); !escaped.empty()) {
    return {escaped, decoded.size, escaped.size()};
  }
  return {
      std::string(text.substr(0, decoded.size)), decoded.size,
      static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(decoded.value)))};
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Glyph glyph = first_glyph(text);
    result += glyph.shown;
    text.remove_prefix(glyph.size);
  }
  return result;
}

}  // namespace aubade::detail
