// `std::from_chars`, which libc++ has for floating point only from version 20.
#pragma once

#include <charconv>
#include <concepts>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

namespace aubade::detail {

/// `digits` is known to be a decimal number, perhaps with a minus sign, a fraction or an exponent.
template <class Number>
std::from_chars_result read_number(std::string_view digits, Number& value) {
  const char* const end = digits.data() + digits.size();
  if constexpr (std::integral<Number>) {
    return std::from_chars(digits.data(), end, value);
  } else {
    std::istringstream in{std::string(digits)};
    in.imbue(std::locale::classic());
    return {end, in >> value ? std::errc{} : std::errc::result_out_of_range};
  }
}

}  // namespace aubade::detail
