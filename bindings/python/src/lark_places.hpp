// Places as Lark counts them: in characters, with lines that only a line feed ends.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace aubade::python {

struct LarkPlace {
  std::size_t index;
  std::size_t line;
  std::size_t column;
};

class LarkPlaces {
 public:
  explicit LarkPlaces(std::string_view text);

  /// Of a byte in the `str`.
  [[nodiscard]] std::size_t index(std::size_t offset) const;
  /// It is quickest near the last place that was asked for.
  [[nodiscard]] LarkPlace at(std::size_t offset);

 private:
  static constexpr std::size_t block = 32;

  std::string_view text_;
  /// The index at the start of each block; empty for a text in ASCII.
  std::vector<std::uint32_t> indices_;
  /// The index of each line's start, and one beyond all.
  std::vector<std::uint32_t> lines_{0};
  std::size_t line_ = 0;
};

}  // namespace aubade::python
