// What the strategies that work inside tokens share. Like them, it uses the public interface alone.
#pragma once

#include <cctype>

#include "recovery/strategies/common.hpp"

namespace aubade::detail {

inline bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
inline bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
inline bool is_line_break(char byte) { return byte == '\n' || byte == '\r'; }
inline bool is_digit(char byte) { return '0' <= byte && byte <= '9'; }
/// Any character beyond ASCII is taken for a letter.
inline bool is_in_word(char byte) {
  return !is_ascii(byte) || byte == '_' || std::isalnum(static_cast<unsigned char>(byte)) != 0;
}
inline bool is_mark_byte(char byte) { return byte > ' ' && !is_in_word(byte); }

/// How many bytes at the start of `text` pass the test.
template <class Test>
std::size_t run_length(std::string_view text, Test test) {
  std::size_t length = 0;
  while (length < text.size() && test(text[length])) ++length;
  return length;
}

/// In bytes, of the character that `text` starts with. It must not be empty.
inline std::size_t character_size(std::string_view text) {
  return 1 + run_length(text.substr(1, 3), [](char byte) { return (byte & 0xC0) == 0x80; });
}

/// Without the blanks and line breaks at its end.
inline std::string_view trim_end(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// The tokens that a repair may start at: up to `window` before the error, and the one at it.
[[nodiscard]] std::vector<Token> tokens_up_to_error(const ErrorSite& site, std::size_t window);

/// The text from `start` to the end of its line, or of a later one; of long lines, the beginning.
/// It asks for the tokens there, so it may be looked at.
[[nodiscard]] std::string_view lines_from(const ErrorSite& site, std::size_t start,
                                          std::size_t count = 1);

/// Whether `word` is one of the tokens shortly before or after `span`, and so probably a name.
[[nodiscard]] bool is_used_near(const ErrorSite& site, std::string_view word, Span span);

/// Offers a repair that is sure enough to stand if one more token fits. If nothing is left of the
/// text after it, what is open is closed too.
bool offer_sure(ErrorSite& site, Repair repair);

}  // namespace aubade::detail
