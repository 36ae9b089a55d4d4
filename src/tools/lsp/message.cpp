#include "tools/lsp/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <istream>
#include <ostream>

#include "text/display.hpp"
#include "text/letter_case.hpp"

namespace aubade::detail::lsp {
namespace {

constexpr std::size_t max_nesting = 128;
constexpr std::size_t escape_size = 6;

void check_size(std::size_t size, std::size_t max_size) {
  if (size <= max_size) return;
  throw Refusal(Code::invalid_request,
                fmt::format("a message of {} bytes is over the limit of {}", size, max_size));
}

/// Whether `text` starts with the `\u` escape of one of the 1024 surrogates from `first`.
bool is_surrogate(std::string_view text, unsigned first) {
  if (text.size() < escape_size || !text.starts_with("\\u")) return false;
  unsigned unit = 0;
  std::from_chars(text.data() + 2, text.data() + escape_size, unit, 16);
  return unit >= first && unit < first + 0x400;
}

/// Mends the escape at `at`, and returns how many bytes to pass.
std::size_t mend_escape(std::string& text, std::size_t at) {
  const std::string_view rest = std::string_view(text).substr(at);
  const bool is_high = is_surrogate(rest, 0xD800);
  if (is_high && is_surrogate(rest.substr(escape_size), 0xDC00)) return 2 * escape_size;
  if (is_high || is_surrogate(rest, 0xDC00)) std::copy_n("fffd", 4, &text[at + 2]);
  return 2;
}

/// The same for a byte outside ASCII.
std::size_t mend_character(std::string& text, std::size_t at) {
  std::size_t size = 1;
  while (at + size < text.size() && character_start(text, at + size) == at) ++size;
  if (size == 1) text[at] = '?';
  return size;
}

/// Only the end of a long line is kept. That is where the next header is, if the line began with
/// the remains of a message whose length was wrong.
std::optional<std::string> read_header_line(std::istream& in) {
  constexpr std::size_t kept = 256;
  std::string line;
  for (char byte = 0; in.get(byte);) {
    if (byte == '\n') return line;
    if (byte != '\r') line += byte;
    if (line.size() == 2 * kept) line.erase(0, kept);
  }
  return std::nullopt;
}

std::optional<std::streamsize> content_length(std::string_view header) {
  constexpr std::string_view name = "content-length:";
  const std::string line = lower_case(header);
  const std::size_t at = line.rfind(name);
  if (at == std::string::npos) return std::nullopt;
  const std::size_t start = line.find_first_not_of(" \t", at + name.size());
  if (start == std::string::npos) return std::nullopt;
  const char* end = line.data() + line.find_last_not_of(" \t") + 1;
  std::streamsize length = 0;
  const auto read = std::from_chars(line.data() + start, end, length);
  if (read.ec != std::errc{} || read.ptr != end || length < 0) return std::nullopt;
  return length;
}

}  // namespace

std::string screen(std::string_view message, std::size_t max_size) {
  check_size(message.size(), max_size);
  std::string text{message};
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t at = 0, step = 1; at < text.size(); at += step, step = 1) {
    const char byte = text[at];
    if (byte == '\0') {  // The JSON parser would take it for the end.
      throw Refusal(Code::parse_error, fmt::format("byte {} of the message is NUL", at));
    }
    if (byte == '"') {
      in_string = !in_string;
    } else if (in_string) {
      if (byte == '\\') step = mend_escape(text, at);
      if (static_cast<unsigned char>(byte) >= 0x80) step = mend_character(text, at);
    } else if ((byte == '[' || byte == '{') && ++depth > max_nesting) {
      throw Refusal(Code::parse_error,
                    fmt::format("the message nests more than {} deep at byte {}", max_nesting, at));
    } else if ((byte == ']' || byte == '}') && depth > 0) {
      --depth;
    }
  }
  return text;
}

std::optional<std::string> read_message(std::istream& in, std::size_t max_size) {
  std::optional<std::streamsize> length;
  for (bool has_begun = false;;) {
    const auto line = read_header_line(in);
    if (!line) return std::nullopt;
    if (line->empty() && has_begun) break;
    has_begun = !line->empty();
    if (const auto found = content_length(*line)) length = found;
  }
  if (!length) throw Refusal(Code::parse_error, "the header has no valid Content-Length");

  const auto size = static_cast<std::size_t>(*length);
  if (size > max_size) in.ignore(*length);
  check_size(size, max_size);
  // Memory is taken as the bytes arrive, not on the header's word.
  constexpr std::size_t block = 1 << 16;
  std::string message;
  while (message.size() < size) {
    const std::size_t have = message.size();
    message.resize(std::min(size, have + block));
    if (!in.read(&message[have], static_cast<std::streamsize>(message.size() - have))) {
      return std::nullopt;
    }
  }
  return message;
}

void write_message(std::ostream& out, std::string_view message) {
  out << fmt::format("Content-Length: {}\r\n\r\n", message.size()) << message << std::flush;
}

}  // namespace aubade::detail::lsp
