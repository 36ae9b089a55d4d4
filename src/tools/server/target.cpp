// The target is split before it is decoded, so an escaped `?`, `&` or `=` divides nothing.
#include "tools/server/target.hpp"

#include <algorithm>
#include <charconv>

namespace aubade::server {
namespace {

/// Removes the text before the first `mark`, and that mark. Returns the text.
std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view taken = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::string unescaped(std::string_view text, char plus) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view digits = text.substr(at + 1, 2);
    const char* const end = digits.data() + digits.size();
    unsigned char byte = 0;
    if (text[at] == '%' && digits.size() == 2 &&
        std::from_chars(digits.data(), end, byte, 16).ptr == end) {
      plain += static_cast<char>(byte);
      at += digits.size();
    } else {
      plain += text[at] == '+' ? plus : text[at];
    }
  }
  return plain;
}

}  // namespace

Target read_target(std::string_view target) {
  Target read{unescaped(take_until(target, '?'), '+'), {}};
  while (!target.empty()) {
    std::string_view value = take_until(target, '&');
    const std::string_view name = take_until(value, '=');
    read.query.emplace(unescaped(name, ' '), unescaped(value, ' '));
  }
  return read;
}

}  // namespace aubade::server
