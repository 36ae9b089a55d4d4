// The library counts the bytes of UTF-8, and Python counts characters. This goes between the two.
#pragma once

#include <aubade/text.hpp>
#include <cstdint>
#include <string_view>
#include <vector>

namespace aubade::python {

/// Knows how many characters begin before each block of a text, which must outlive it.
class Offsets {
 public:
  /// For ASCII and for raw bytes, where both count alike.
  Offsets() = default;
  explicit Offsets(std::string_view utf8);

  /// In constant time.
  [[nodiscard]] std::size_t index_of(std::size_t byte) const;
  /// In logarithmic time. An index past the end gives a byte that is not before the end.
  [[nodiscard]] std::size_t byte_of(std::size_t index) const;
  /// The library's position of a byte, with a lone surrogate as one column rather than three.
  [[nodiscard]] Position corrected(Position position, std::size_t byte) const;

 private:
  void find_lines();

  std::string_view text_;
  std::vector<std::uint32_t> before_block_;
  /// In characters. Only a text with a surrogate has them.
  std::vector<std::size_t> line_starts_;
};

/// The characters in UTF-8, in which a lone surrogate is one.
[[nodiscard]] std::size_t count_characters(std::string_view utf8);

}  // namespace aubade::python
