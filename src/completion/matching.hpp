// Whether a name is offered for what has been typed. Letter case never counts.
//
// A word of a name begins after a character that is no letter or digit, and at a capital after a
// small letter: `"In Progress"`, `in_progress` and `inProgress` all have the word `progress`.
#pragma once

#include <aubade/completion.hpp>
#include <string>
#include <string_view>

#include "text/letter_case.hpp"

namespace aubade::detail {

inline constexpr std::string_view quotes = "\"'`";

/// Without the quotes round it, or the one before it if it is not closed.
[[nodiscard]] inline std::string_view unquoted(std::string_view text) {
  if (text.empty() || quotes.find(text.front()) == std::string_view::npos) return text;
  if (text.size() > 1 && text.back() == text.front()) text.remove_suffix(1);
  return text.substr(1);
}

[[nodiscard]] inline bool begins_word(std::string_view name, std::size_t offset) {
  if (offset == 0) return true;
  const auto is_small = [](char byte) { return byte >= 'a' && byte <= 'z'; };
  const auto is_capital = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
  const auto is_in_word = [&](char byte) {
    return is_small(byte) || is_capital(byte) || (byte >= '0' && byte <= '9') || (byte & 0x80) != 0;
  };
  const char before = name[offset - 1];
  return is_in_word(before) ? is_small(before) && is_capital(name[offset])
                            : is_in_word(name[offset]);
}

/// What has been typed, made ready to be tried on many names.
class Prefix {
 public:
  explicit Prefix(std::string_view typed) : whole_(lower_case(typed)), bare_(unquoted(whole_)) {}

  /// Whether the name starts with it, as it is or with the quotes of both left aside.
  [[nodiscard]] bool starts(std::string_view name) const {
    return begins(whole_, name) || begins(bare_, unquoted(name));
  }

  [[nodiscard]] bool starts_a_word_of(std::string_view name) const {
    if (starts(name)) return true;
    for (std::size_t offset = 1; offset < name.size(); ++offset) {
      if (begins_word(name, offset) && begins(bare_, name.substr(offset))) return true;
    }
    return false;
  }

  [[nodiscard]] bool matches(std::string_view name, Matching matching) const {
    if (matching == Matching::prefix) return begins(whole_, name);
    return matching == Matching::always || starts_a_word_of(name);
  }

 private:
  static bool begins(std::string_view lowered, std::string_view text) {
    for (std::size_t i = 0; i < lowered.size(); ++i) {
      if (i == text.size()) return false;
      const char byte = text[i];
      if ((byte & 0x80) != 0) return lower_case(text.substr(i)).starts_with(lowered.substr(i));
      if ((byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte) != lowered[i]) return false;
    }
    return true;
  }

  std::string whole_;
  std::string bare_;
};

}  // namespace aubade::detail
