// The digits of a number that is said in words.
//
// Each word comes as its own digits, so "three hundred and five" is 3, 100 and 5. A scale, such as
// "hundred", multiplies what has been said since the last scale that was as large. Other words fill
// the zeros that the word before left open, or else follow it: "twenty one" is 21, and "nineteen
// eighty four" is 1984. It all works on text, so no number is too large.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace spoken_math {

class Number {
 public:
  /// Digits that were typed, which stay as they are.
  void add_typed(std::string_view digits) { parts_.push_back({std::string(digits)}); }

  /// The digits of a word: "7", "20", "1000" or ".".
  void add_word(std::string_view digits) {
    if (digits.size() > 2) return scale(digits.size() - 1);
    const bool is_tens = digits.size() == 2 && digits[0] != '1';
    parts_.push_back({std::string(digits), is_tens ? 1U : 0U});
  }

  [[nodiscard]] std::string digits() const { return joined(0); }

 private:
  struct Part {
    std::string digits;
    /// How many of its last digits are zeros that the next part may fill.
    std::size_t room = 0;
    /// The zeros of the scale that ended it, if one did.
    std::size_t scale = 0;
  };

  [[nodiscard]] std::string joined(std::size_t first) const {
    std::string text;
    for (std::size_t index = first, room = 0; index < parts_.size(); room = parts_[index++].room) {
      const std::string& digits = parts_[index].digits;
      if (digits.size() <= room && digits[0] != '0' && digits.find('.') == std::string::npos)
        text.resize(text.size() - digits.size());
      text += digits;
    }
    return text;
  }

  void scale(std::size_t zeros) {
    if (parts_.empty()) add_word("1");
    std::size_t first = parts_.size() - 1;
    while (first > 0 && parts_[first - 1].scale < zeros) --first;
    std::string text = joined(first);
    // The point moves right, and zeros make up for the decimals that are lacking.
    const std::size_t point = std::min(text.find('.'), text.size());
    text.erase(point, 1);
    const std::size_t room = zeros - std::min(zeros, text.size() - point);
    text.append(room, '0');
    if (point + zeros < text.size()) text.insert(point + zeros, 1, '.');
    text.erase(0, std::min(text.find_first_not_of('0'), point + zeros - 1));
    parts_.resize(first);
    parts_.push_back({text, std::min(room, text.size() - 1), zeros});
  }

  std::vector<Part> parts_;
};

}  // namespace spoken_math
