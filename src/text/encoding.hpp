// What the library itself needs besides <aubade/encoding.hpp>.
#pragma once

#include <aubade/encoding.hpp>
#include <string_view>

#include "text/text.hpp"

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

/// A few words on text that no grammar expects and no reader sees; for other text, none.
[[nodiscard]] std::string note_on_stray(const Text& text, Span span);

}  // namespace aubade::detail
