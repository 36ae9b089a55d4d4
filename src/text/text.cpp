// Positions come from a sparse index: the position of every `block_size`th byte. It is built on
// the first request, so a parse that reports nothing never pays for it.
#include "text/text.hpp"

#include <algorithm>
#include <utility>

#include "text/display.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t block_size = 256;
/// Bytes kept on each side of a span's start. More than is ever shown, so a printer sees the cut.
constexpr std::size_t excerpt_reach = 480;
constexpr std::size_t max_quoted_characters = 40;

/// The position after the bytes of `span`, given the position before them.
Position advance(Position position, std::string_view text, Span span) {
  // Most stretches are plain ASCII with LF, and this loop is vectorised.
  const std::string_view stretch = text.substr(span.start, span.size());
  std::uint8_t is_odd = 0;
  std::uint16_t breaks = 0;
  if (stretch.size() == block_size) {
    for (std::size_t i = 0; i < block_size; ++i) {
      is_odd |= static_cast<std::uint8_t>((stretch[i] & 0x80) | (stretch[i] == '\r' ? 1 : 0));
      breaks = static_cast<std::uint16_t>(breaks + (stretch[i] == '\n' ? 1 : 0));
    }
    if (is_odd == 0 && breaks == 0) return {position.line, position.column + block_size};
    if (is_odd == 0) return {position.line + breaks, block_size - stretch.rfind('\n')};
  }
  for (std::size_t offset = span.start; offset < span.end; ++offset) {
    const char byte = text[offset];
    if (byte == '\n' || (byte == '\r' && text.substr(offset + 1, 1) != "\n")) {
      position = {position.line + 1, 1};
    } else if (static_cast<unsigned char>(byte) < 0x80 || character_start(text, offset) == offset) {
      ++position.column;
    }
  }
  return position;
}

/// The line that holds `offset`, without its line break and within reach of `offset`.
Span line_around(std::string_view text, std::size_t offset) {
  if (offset > 0 && text.substr(offset - 1, 2) == "\r\n") --offset;
  const auto is_break = [&](std::size_t at) { return text[at] == '\n' || text[at] == '\r'; };
  const std::size_t lowest = character_start(text, offset - std::min(offset, excerpt_reach));
  const std::size_t highest = character_start(text, offset + excerpt_reach);
  Span line{offset, offset};
  while (line.start > lowest && !is_break(line.start - 1)) --line.start;
  while (line.end < highest && !is_break(line.end)) ++line.end;
  return line;
}

}  // namespace

Text::Text(std::string bytes, std::string name)
    : bytes_(std::move(bytes)), name_(std::move(name)) {}

void Text::index() const {
  indexed_.run([this] {
    block_starts_.assign(1, Position{});
    for (std::size_t end = block_size; end <= size(); end += block_size) {
      block_starts_.push_back(advance(block_starts_.back(), bytes_, {end - block_size, end}));
    }
    end_ = advance(block_starts_.back(), bytes_, {size() - size() % block_size, size()});
  });
}

Position Text::end() const {
  index();
  return end_;
}

Position Text::position(std::size_t offset) const {
  index();
  offset = character_start(bytes_, offset);
  const std::size_t block = offset / block_size;
  return advance(block_starts_[block], bytes_, {block * block_size, offset});
}

Diagnostic Text::diagnose(Span span, std::string message) const {
  const std::size_t offset = std::min(span.start, size());
  // A few more bytes, to see where the outermost characters start.
  const std::size_t from = offset - std::min(offset, excerpt_reach + 8);
  const std::string nearby = copy({from, std::min(size(), offset + excerpt_reach + 8)});
  const Span line = line_around(nearby, offset - from);
  return {.message = std::move(message),
          .file = name_,
          .span = span,
          .position = position(span.start),
          .excerpt = nearby.substr(line.start, line.size()),
          .excerpt_start = from + line.start};
}

}  // namespace aubade::detail

std::string aubade::in_quotes(std::string_view text) {
  using namespace detail;
  std::size_t kept = 0;
  for (std::size_t count = 0; count < max_quoted_characters && kept < text.size(); ++count) {
    kept += first_glyph(text.substr(kept)).size;
  }
  const bool meets_quote = text.starts_with('\'') || text.ends_with('\'');
  const char mark = meets_quote && text.find('"') == std::string_view::npos ? '"' : '\'';
  return mark + printable(text.substr(0, kept)) + (kept < text.size() ? "..." : "") + mark;
}
