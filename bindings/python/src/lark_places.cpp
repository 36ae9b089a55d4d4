#include "lark_places.hpp"

#include <algorithm>

namespace aubade::python {
namespace {

std::uint32_t characters_in(std::string_view bytes) {
  return static_cast<std::uint32_t>(
      std::ranges::count_if(bytes, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

}  // namespace

LarkPlaces::LarkPlaces(std::string_view text) : text_(text) {
  if (characters_in(text) != text.size()) {
    indices_.push_back(0);
    for (std::size_t start = 0; start + block <= text.size(); start += block) {
      indices_.push_back(indices_.back() + characters_in(text.substr(start, block)));
    }
  }
  for (std::size_t feed = 0; (feed = text.find('\n', feed)) != std::string_view::npos;) {
    lines_.push_back(static_cast<std::uint32_t>(index(++feed)));
  }
  lines_.push_back(UINT32_MAX);
}

std::size_t LarkPlaces::index(std::size_t offset) const {
  if (indices_.empty()) return offset;
  return indices_[offset / block] +
         characters_in(text_.substr(offset / block * block, offset % block));
}

LarkPlace LarkPlaces::at(std::size_t offset) {
  const std::size_t place = index(offset);
  if (place < lines_[line_] || place >= lines_[line_ + 1]) {
    line_ = static_cast<std::size_t>(std::ranges::upper_bound(lines_, place) - lines_.begin()) - 1;
  }
  return {place, line_ + 1, place - lines_[line_] + 1};
}

}  // namespace aubade::python
