// The characters of a pattern: a cursor over it that reads escapes and bracketed classes.
// The structure above them is read in regex_parser.cpp.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "pattern/regex.hpp"

namespace aubade::detail {

struct RegexFlags {
  bool ascii = false;
  bool caseless = false;
  bool multiline = false;
  bool dot_all = false;
  bool verbose = false;
};

class RegexReader {
 protected:
  static constexpr std::string_view decimal_digits = "0123456789";

  explicit RegexReader(std::string_view pattern) : pattern_(pattern) {}

  [[nodiscard]] bool at_end() const { return position_ == pattern_.size(); }
  [[nodiscard]] std::string_view rest() const { return pattern_.substr(position_); }
  [[nodiscard]] std::string since(std::size_t start) const;
  /// Whether the next byte is one of `bytes`.
  [[nodiscard]] bool sees(std::string_view bytes) const;
  bool take(std::string_view text);
  std::string_view take_while(std::string_view bytes, std::size_t most = SIZE_MAX);
  char32_t take_character();
  /// Throws a `PatternError` about the text from `start` to here.
  [[noreturn]] void fail(std::size_t start, std::string message, std::string help = {}) const;

  /// Whether three octal digits come next; after a backslash, fewer are a group's number.
  [[nodiscard]] bool sees_octal_escape() const;
  /// Reads a literal character, an escape that stands for one character, or a `[...]` class.
  Regex read_set();

  std::string_view pattern_;
  std::size_t position_ = 0;
  RegexFlags flags_;

 private:
  struct ClassParts;

  void read_class_range(ClassParts& parts);
  /// Returns a single character, or adds a named class to `parts` and returns nothing.
  std::optional<char32_t> read_member(ClassParts& parts);
  void read_property(std::size_t start, bool negated, ClassParts& parts);
  char32_t read_character_escape(std::size_t start);
  char32_t read_hexadecimal(std::size_t start, std::size_t length);
};

}  // namespace aubade::detail
