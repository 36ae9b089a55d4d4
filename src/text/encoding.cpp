// Only a byte-order mark or the caller decides an encoding. A guess goes into a message, and is
// never acted on.
#include "text/encoding.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <aubade/limits.hpp>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "support/budget.hpp"
#include "support/replace_file.hpp"
#include "text/display.hpp"
#include "text/text.hpp"

namespace aubade {
namespace detail {
namespace {

using namespace std::string_view_literals;

constexpr std::array marked_savings{Saving{Encoding::utf8, "\xEF\xBB\xBF"},
                                    Saving{Encoding::utf16le, "\xFF\xFE"},
                                    Saving{Encoding::utf16be, "\xFE\xFF"}};

/// Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9F.
constexpr std::u16string_view windows_characters =
    u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(windows_characters.size() == 32);

char32_t character_of(unsigned char byte, Encoding encoding) {
  const bool differs = encoding == Encoding::windows1252 && byte >= 0x80 && byte < 0xA0;
  return differs ? windows_characters[byte - 0x80U] : byte;
}

std::string from_code_page(std::string_view bytes, Encoding encoding) {
  std::string text;
  text.reserve(bytes.size());
  for (const char byte : bytes)
    append_utf8(text, character_of(static_cast<unsigned char>(byte), encoding));
  return text;
}

std::string from_utf16(std::string_view bytes, Encoding encoding) {
  const std::size_t high = encoding == Encoding::utf16le ? 1 : 0;
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return 0xD800;
    return static_cast<unsigned char>(bytes[at + high]) * 256U +
           static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    const char32_t first = unit(at);
    if ((first & 0xF800U) != 0xD800) {
      append_utf8(text, first);
    } else if (first < 0xDC00 && (unit(at + 2) & 0xFC00U) == 0xDC00) {
      append_utf8(text, 0x10000 + ((first & 0x3FFU) << 10U | (unit(at += 2) & 0x3FFU)));
    } else {
      text += '\xFF';
    }
  }
  return text;
}

/// The size of the text if all of it is UTF-8.
std::size_t first_invalid_byte(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const bool is_ascii = static_cast<unsigned char>(text[at]) < 0x80;
    const std::size_t size = is_ascii ? 1 : first_code_point(text.substr(at)).size;
    if (size == 0) break;
    at += size;
  }
  return at;
}

/// Text in a wide encoding starts with zeros in a pattern, and may well be valid UTF-8.
std::string_view wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  std::string zeros;
  for (const char byte : bytes.substr(0, 4)) zeros += byte == 0 ? '0' : 'x';
  if (zeros == "x000" || zeros == "000x") return "UTF-32";
  if (zeros == "x0x0") return "UTF-16LE";
  return zeros == "0x0x" ? "UTF-16BE" : "";
}

/// What the encoding seems to be, and what to do about it.
std::pair<std::string, std::string> guess(std::string_view text, std::size_t invalid) {
  const auto byte = static_cast<unsigned char>(text[invalid]);
  if (text.find('\0') != std::string_view::npos) {
    return {"the text looks binary", "for a grammar of raw bytes, use %bytes or --encoding bytes"};
  }
  const auto is_high = [](char each) { return (each & 0x80) != 0; };
  if (std::ranges::any_of(text.substr(0, invalid), is_high)) {
    return {"the text is UTF-8 up to there, so it is damaged or mixed with Windows-1252",
            "mend the text, and save all of it as UTF-8"};
  }
  if (std::ranges::count_if(text.substr(invalid, 4), is_high) >= 3) {
    return {"the text is probably in a code page for another script, such as Windows-1251 or GBK",
            "convert it to UTF-8, with iconv for example"};
  }
  std::string meant;
  append_utf8(meant, character_of(byte, Encoding::windows1252));
  return {fmt::format("the text is probably {}, where it is {}",
                      byte < 0xA0 ? "Windows-1252" : "Latin-1 or Windows-1252", in_quotes(meant)),
          "save it as UTF-8, or read it with --encoding windows-1252"};
}

Diagnostic encoding_error(const Decoded& decoded, const std::string& name, std::size_t at,
                          std::string message, std::string help) {
  Diagnostic error = Text(decoded.text, name).diagnose({at, at + 1}, std::move(message));
  error.help = std::move(help);
  return error;
}

}  // namespace

Saving saving_of(std::string_view bytes, Encoding given) {
  for (const Saving& saving : marked_savings) {
    if (given != Encoding::bytes && bytes.starts_with(saving.mark)) return saving;
  }
  return {given};
}

std::optional<std::string> encode(std::string_view text, Saving saving) {
  std::string bytes(saving.mark);
  if (saving.encoding == Encoding::utf8 || saving.encoding == Encoding::bytes) return bytes += text;
  const auto add_unit = [&](char32_t unit) {
    const auto [high, low] = std::pair(static_cast<char>(unit >> 8U), static_cast<char>(unit));
    bytes += saving.encoding == Encoding::utf16le ? std::string{low, high} : std::string{high, low};
  };
  while (!text.empty()) {
    const auto [character, size] = first_code_point(text);
    if (size == 0) return std::nullopt;
    text.remove_prefix(size);
    if (saving.encoding == Encoding::utf16le || saving.encoding == Encoding::utf16be) {
      if (character > 0xFFFF) add_unit(0xD800 + ((character - 0x10000) >> 10U));
      add_unit(character > 0xFFFF ? 0xDC00 + (character & 0x3FFU) : character);
      continue;
    }
    const auto special = windows_characters.find(static_cast<char16_t>(character));
    const auto byte = static_cast<unsigned char>(character < 0x100 ? character : 0x80 + special);
    if (character_of(byte, saving.encoding) != character) return std::nullopt;
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

void append_utf8(std::string& text, char32_t character) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  text.append(bytes.begin(), bytes.begin() + size);
}

static std::FILE* open_to_read(const std::filesystem::path& path) {
#ifdef _WIN32
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    errno = EISDIR;  // Windows would say that permission is denied.
    return nullptr;
  }
  return _wfopen(path.c_str(), L"rb");
#else
  return std::fopen(path.c_str(), "rb");
#endif
}

std::string read_bytes(const std::filesystem::path& path, std::size_t most) {
  const auto failure = [&] {
    const std::error_code cause(errno, std::generic_category());
    return std::system_error(cause, fmt::format("cannot read '{}'", printable(path.string())));
  };
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(open_to_read(path), close);
  if (!file) throw failure();
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    if (bytes.append(buffer.data(), count).size() > most) break;
  }
  if (std::ferror(file.get()) != 0) throw failure();
  return bytes;
}

}  // namespace detail

using namespace detail;

Decoded decode(std::string bytes, Encoding encoding, const std::string& name) {
  if (encoding == Encoding::bytes) return {std::move(bytes)};
  const Saving saving = saving_of(bytes, encoding);
  if (saving.encoding == Encoding::latin1 || saving.encoding == Encoding::windows1252) {
    return {from_code_page(bytes, encoding)};
  }
  const std::string_view wide = wide_encoding_of(bytes);
  bytes.erase(0, saving.mark.size());
  const bool is_utf8 = saving.encoding == Encoding::utf8;
  Decoded decoded{is_utf8 ? std::move(bytes) : from_utf16(bytes, saving.encoding)};

  const std::size_t invalid = first_invalid_byte(decoded.text);
  if (wide == "UTF-32") {
    decoded.error = encoding_error(
        decoded, name, 0, "the text looks like UTF-32, which is not supported", "save it as UTF-8");
  } else if (is_utf8 && !wide.empty()) {
    decoded.error = encoding_error(
        decoded, name, decoded.text.find('\0'),
        fmt::format("byte 0x00 is unexpected; the text is probably {} with no byte-order mark",
                    wide),
        fmt::format("save it as UTF-8, or read it with --encoding utf-16{}",
                    wide.ends_with("LE") ? "le" : "be"));
  } else if (invalid < decoded.text.size() && !is_utf8) {
    decoded.error = encoding_error(decoded, name, invalid, "the UTF-16 text has half a character",
                                   "the file is damaged or cut short");
  } else if (invalid < decoded.text.size()) {
    auto [likely, help] = guess(decoded.text, invalid);
    decoded.error = encoding_error(decoded, name, invalid,
                                   fmt::format("byte 0x{:02X} at offset {} is not valid UTF-8; {}",
                                               static_cast<unsigned char>(decoded.text[invalid]),
                                               invalid + saving.mark.size(), likely),
                                   std::move(help));
  }
  return decoded;
}

std::string read_text(const std::filesystem::path& path, Encoding encoding) {
  std::string bytes = read_bytes(path, Limits{}.input_bytes);
  check_text_size(bytes.size(), {});
  Decoded decoded = decode(std::move(bytes), encoding, path.string());
  if (decoded.error) throw std::runtime_error(to_string(*decoded.error));
  return std::move(decoded.text);
}

void save_text(const std::filesystem::path& path, std::string_view text, Encoding encoding) {
  const std::string failure = "cannot write " + printable(path.string());
  std::error_code error;
  const std::string start =
      std::filesystem::is_regular_file(path, error) ? read_bytes(path, 0) : "";
  const std::optional<std::string> bytes = encode(text, saving_of(start, encoding));
  if (!bytes) {
    throw std::system_error(std::make_error_code(std::errc::illegal_byte_sequence),
                            failure + ", whose encoding lacks a character of the new text");
  }
  error = replace_file(path, *bytes);
  if (error) throw std::system_error(error, failure);
}

}  // namespace aubade
