#include "text/letter_case.hpp"

#include <utf8proc.h>

#include <array>

namespace aubade::detail {
namespace {

std::string convert(std::string_view text, utf8proc_int32_t (*map)(utf8proc_int32_t)) {
  std::string converted;
  while (!text.empty()) {
    utf8proc_int32_t character = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &character);
    std::array<utf8proc_uint8_t, 4> bytes{static_cast<utf8proc_uint8_t>(text.front())};
    const auto written = size < 0 ? 1 : utf8proc_encode_char(map(character), bytes.data());
    converted.append(reinterpret_cast<const char*>(bytes.data()),
                     static_cast<std::size_t>(written));
    text.remove_prefix(size < 0 ? 1 : static_cast<std::size_t>(size));
  }
  return converted;
}

}  // namespace

std::string lower_case(std::string_view text) { return convert(text, utf8proc_tolower); }
std::string upper_case(std::string_view text) { return convert(text, utf8proc_toupper); }

}  // namespace aubade::detail
