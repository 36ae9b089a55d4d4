#include "tools/lsp/buffer.hpp"

#include <algorithm>

#include "text/display.hpp"

namespace aubade::detail::lsp {

Buffer::Buffer(std::string text, ColumnUnit unit) : unit_(unit) { apply({0, 0, std::move(text)}); }

void Buffer::apply(const Edit& edit) {
  text_.replace(edit.start, edit.end - edit.start, edit.text);

  // Whether a line starts at an offset depends on the bytes on both sides of it, for CR LF.
  const std::size_t from = std::max<std::size_t>(edit.start, 1);
  const std::size_t new_end = edit.start + edit.text.size();
  std::vector<std::size_t> fresh;
  for (std::size_t at = from; at <= new_end; ++at) {
    if (text_[at - 1] == '\n' || (text_[at - 1] == '\r' && text_[at] != '\n')) fresh.push_back(at);
  }
  const auto first = std::lower_bound(line_starts_.begin(), line_starts_.end(), from);
  const auto last = std::upper_bound(first, line_starts_.end(), edit.end);
  std::for_each(last, line_starts_.end(), [&](std::size_t& start) { start += new_end - edit.end; });
  line_starts_.insert(line_starts_.erase(first, last), fresh.begin(), fresh.end());
  block_units_.resize(std::min(block_units_.size(), edit.start / block_size + 1));
}

std::size_t Buffer::line_at(std::size_t offset) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  return static_cast<std::size_t>(next - line_starts_.begin()) - 1;
}

Span Buffer::line(std::size_t index) const {
  Span span{line_starts_[index],
            index + 1 < line_starts_.size() ? line_starts_[index + 1] : text_.size()};
  while (!span.empty() && (text_[span.end - 1] == '\n' || text_[span.end - 1] == '\r')) --span.end;
  return span;
}

Place Buffer::place(std::size_t offset) const {
  const std::size_t index = line_at(offset);
  const Span span = line(index);
  offset = character_start(text_, std::min(offset, span.end));
  return {index, units_before(offset) - units_before(span.start)};
}

std::size_t Buffer::units_before(std::size_t offset) const {
  const std::size_t block = offset / block_size;
  while (block_units_.size() <= block) {
    const std::size_t end = block_units_.size() * block_size;
    block_units_.push_back(block_units_.back() + width(end - block_size, end));
  }
  return block_units_[block] + width(block * block_size, offset);
}

std::size_t Buffer::offset(Place place) const {
  if (place.line >= line_starts_.size()) return text_.size();
  const Span span = line(place.line);
  std::size_t at = span.start;
  for (std::size_t passed = 0; at < span.end; ++at) {
    if ((passed += width(at, at + 1)) > place.character) break;
  }
  return character_start(text_, at);
}

/// A character's whole width goes to its first byte, unless bytes are the unit.
std::size_t Buffer::width(std::size_t start, std::size_t end) const {
  if (unit_ == ColumnUnit::bytes) return end - start;
  std::size_t units = 0;
  for (const char each : text().substr(start, end - start)) {
    const auto byte = static_cast<unsigned char>(each);
    if (byte < 0x80 || byte >= 0xC0) ++units;
    if (byte >= 0xF0 && unit_ == ColumnUnit::utf16) ++units;
  }
  return units;
}

}  // namespace aubade::detail::lsp
