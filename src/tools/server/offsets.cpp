// Answers are converted once they are written, so no view has to know of units and none is missed.
// A key cannot be mistaken: inside a JSON string, every quote has a backslash before it.
#include "tools/server/offsets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace aubade::server {

Offsets::Offsets(std::string_view text, Unit unit) : unit_(unit), size_(text.size()) {
  if (unit == Unit::bytes) return;
  converted_.reserve(text.size() + 1);
  std::size_t start = 0;
  std::size_t next = 0;
  for (const char each : text) {
    const auto byte = static_cast<unsigned char>(each);
    if (const bool continues = (byte & 0xC0U) == 0x80U; !continues) {
      const bool is_surrogate_pair = unit == Unit::utf16 && byte >= 0xF0U;
      start = next;
      next += is_surrogate_pair ? 2 : 1;
    }
    converted_.push_back(start);
  }
  converted_.push_back(next);
}

std::string Offsets::length() const {
  if (unit_ == Unit::bytes) return fmt::format("{} bytes", size_);
  return fmt::format("{} {}", converted_.back(),
                     unit_ == Unit::utf16 ? "UTF-16 code units" : "characters");
}

std::optional<std::size_t> Offsets::to_bytes(std::size_t offset) const {
  if (unit_ == Unit::bytes) return offset <= size_ ? std::optional{offset} : std::nullopt;
  if (offset > converted_.back()) return std::nullopt;
  const std::size_t start = *(std::ranges::upper_bound(converted_, offset) - 1);
  return static_cast<std::size_t>(std::ranges::lower_bound(converted_, start) - converted_.begin());
}

std::string Offsets::convert_json(std::string json) const {
  if (unit_ == Unit::bytes) return json;
  std::string out;
  out.reserve(json.size());
  std::string_view rest = json;
  for (std::size_t colon = 0; (colon = rest.find("\":")) != std::string_view::npos;) {
    const std::string_view before = rest.substr(0, colon);
    out += rest.substr(0, colon + 2);
    rest.remove_prefix(colon + 2);
    if (!before.ends_with("\"start") && !before.ends_with("\"end")) continue;
    std::size_t offset = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), offset);
    if (error != std::errc{}) continue;
    // What a completion adds to finish a text lies past its end.
    const std::size_t within = std::min(offset, size_);
    out += std::to_string(converted_[within] + offset - within);
    rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
  }
  return out.append(rest);
}

}  // namespace aubade::server
