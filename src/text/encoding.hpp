// What the library itself needs besides <aubade/encoding.hpp>.
#pragma once

#include <aubade/encoding.hpp>
#include <string_view>

namespace aubade::detail {

/// How a file was saved.
struct Saving {
  Encoding encoding = Encoding::utf8;
  /// The byte-order mark, if it has one.
  std::string_view mark{};
};

[[nodiscard]] Saving saving_of(std::string_view bytes, Encoding given);
/// The reverse of `decode`. Nothing if the encoding lacks one of the characters.
[[nodiscard]] std::optional<std::string> encode(std::string_view text, Saving saving);
void append_utf8(std::string& text, char32_t character);

/// Stops soon after `most` bytes, as a file may be endless. Throws `std::system_error`.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path, std::size_t most);

}  // namespace aubade::detail
