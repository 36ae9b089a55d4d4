#include "lark_places.hpp"

#include <algorithm>

namespace aubade::python {

LarkPlaces::LarkPlaces(std::string_view text)
    : offsets_(count_characters(text) == text.size() ? Offsets() : Offsets(text)) {
  for (std::size_t feed = 0; (feed = text.find('\n', feed)) != std::string_view::npos;) {
    lines_.push_back(static_cast<std::uint32_t>(index(++feed)));
  }
  lines_.push_back(UINT32_MAX);
}

LarkPlace LarkPlaces::at(std::size_t offset) {
  const std::size_t place = index(offset);
  if (place < lines_[line_] || place >= lines_[line_ + 1]) {
    line_ = static_cast<std::size_t>(std::ranges::upper_bound(lines_, place) - lines_.begin()) - 1;
  }
  return {place, line_ + 1, place - lines_[line_] + 1};
}

}  // namespace aubade::python
