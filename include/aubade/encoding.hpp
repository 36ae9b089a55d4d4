// From files as people save them to the UTF-8 that a parser reads.
#pragma once

#include <aubade/diagnostic.hpp>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace aubade {

/// A byte-order mark overrides all of these but `bytes`, which leaves everything as it is.
enum class Encoding { utf8, utf16le, utf16be, latin1, windows1252, bytes };

struct Decoded {
  /// With no byte-order mark. Line ends are as they were, since they are the grammar's business.
  std::string text{};
  /// The first place that could not be decoded, and what the encoding is likely to be. Each such
  /// place stays in the text as a byte that is not UTF-8.
  std::optional<Diagnostic> error{};
};

/// `name` is what the error calls the text.
[[nodiscard]] Decoded decode(std::string bytes, Encoding encoding = Encoding::utf8,
                             const std::string& name = {});

/// A file's text. Throws `std::runtime_error` if it cannot be read or decoded, and `LimitError` if
/// it is over the default `Limits::input_bytes`.
[[nodiscard]] std::string read_text(const std::filesystem::path& path,
                                    Encoding encoding = Encoding::utf8);
/// Replaces a file's text in one step: it is never left half written. A symbolic link is followed,
/// and permissions and a byte-order mark are kept; the mark overrides `encoding`, as in reading.
/// Throws `std::system_error` if the file cannot be written, or its encoding lacks a character.
void save_text(const std::filesystem::path& path, std::string_view text,
               Encoding encoding = Encoding::utf8);

}  // namespace aubade
