// Places as Lark counts them: in characters, with lines that only a line feed ends.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "offsets.hpp"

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
  [[nodiscard]] std::size_t index(std::size_t offset) const { return offsets_.index_of(offset); }
  /// It is quickest near the last place that was asked for.
  [[nodiscard]] LarkPlace at(std::size_t offset);

 private:
  Offsets offsets_;
  /// The index of each line's start, and one beyond all.
  std::vector<std::uint32_t> lines_{0};
  std::size_t line_ = 0;
};

}  // namespace aubade::python
