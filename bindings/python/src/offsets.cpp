#include "offsets.hpp"

#include <algorithm>

namespace aubade::python {
namespace {

constexpr std::size_t offsets_block = 64;

bool begins_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

bool has_surrogate(std::string_view utf8) {
  for (auto at = utf8.find('\xED'); at != std::string_view::npos; at = utf8.find('\xED', at + 1)) {
    if (at + 1 < utf8.size() && static_cast<unsigned char>(utf8[at + 1]) >= 0xA0) return true;
  }
  return false;
}

}  // namespace

std::size_t count_characters(std::string_view utf8) {
  return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), begins_character));
}

Offsets::Offsets(std::string_view utf8) : text_(utf8) {
  std::size_t characters = 0;
  for (std::size_t start = 0; start <= utf8.size(); start += offsets_block) {
    before_block_.push_back(static_cast<std::uint32_t>(characters));
    characters += count_characters(utf8.substr(start, offsets_block));
  }
  if (has_surrogate(utf8)) find_lines();
}

void Offsets::find_lines() {
  line_starts_.push_back(0);
  for (std::size_t at = 0; at < text_.size(); ++at) {
    const bool ends_line =
        text_[at] == '\n' || (text_[at] == '\r' && text_.substr(at, 2) != "\r\n");
    if (ends_line) line_starts_.push_back(index_of(at + 1));
  }
}

std::size_t Offsets::index_of(std::size_t byte) const {
  if (before_block_.empty()) return byte;
  byte = std::min(byte, text_.size());
  const std::size_t block = byte / offsets_block;
  return before_block_[block] +
         count_characters(text_.substr(block * offsets_block, byte % offsets_block));
}

std::size_t Offsets::byte_of(std::size_t index) const {
  if (before_block_.empty()) return index;
  const auto block = std::upper_bound(before_block_.begin(), before_block_.end(), index) - 1;
  std::size_t byte = static_cast<std::size_t>(block - before_block_.begin()) * offsets_block;
  for (std::size_t seen = *block; byte < text_.size(); ++byte) {
    if (begins_character(text_[byte]) && seen++ == index) break;
  }
  return byte;
}

Position Offsets::corrected(Position position, std::size_t byte) const {
  if (position.line == 0 || position.line > line_starts_.size()) return position;
  return {position.line, index_of(byte) - line_starts_[position.line - 1] + 1};
}

}  // namespace aubade::python
