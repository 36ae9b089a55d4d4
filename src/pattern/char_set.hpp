// Sets of Unicode characters, and the classes that patterns name.
//
// Invariant: a set's ranges are sorted, and neither overlap nor touch.
#pragma once

#include <bitset>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

namespace aubade::detail {

inline constexpr char32_t last_character = 0x10FFFF;
/// What is read at the end of a text, or where it is not UTF-8. It is in no set.
inline constexpr char32_t no_character = last_character + 1;

using AsciiSet = std::bitset<128>;

struct DecodedCharacter {
  char32_t character;
  std::size_t size;
};

/// The first character of `text`; if there is none, `no_character` with a size of one.
[[nodiscard]] DecodedCharacter first_character(std::string_view text);

class CharSet {
 public:
  /// Both ends are included.
  struct Range {
    char32_t first;
    char32_t last;
  };

  CharSet() = default;
  /// The ranges may come in any order, and may overlap.
  explicit CharSet(std::vector<Range> ranges);
  CharSet(std::initializer_list<Range> ranges) : CharSet(std::vector(ranges)) {}

  /// Python's `\d`, `\s` and `\w`.
  [[nodiscard]] static CharSet digits(bool ascii);
  [[nodiscard]] static CharSet spaces(bool ascii);
  [[nodiscard]] static CharSet word(bool ascii);
  /// A general category by its short name, such as "L" or "Nd".
  [[nodiscard]] static std::optional<CharSet> category(std::string_view name);

  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }
  [[nodiscard]] bool contains(char32_t character) const { return meets({character, character}); }
  /// Whether the set has some character of `range`, and whether it has them all.
  [[nodiscard]] bool meets(Range range) const;
  [[nodiscard]] bool covers(Range range) const;
  [[nodiscard]] AsciiSet ascii() const;

  [[nodiscard]] CharSet operator|(const CharSet& other) const;
  [[nodiscard]] CharSet operator~() const;
  [[nodiscard]] CharSet operator-(const CharSet& other) const { return ~(~*this | other); }
  /// With every character that differs from one of these only in case.
  [[nodiscard]] CharSet caseless(bool ascii) const;

 private:
  std::vector<Range> ranges_;
};

}  // namespace aubade::detail
