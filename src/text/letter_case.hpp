// Upper and lower case, one character at a time. Invalid bytes are left as they are.
#pragma once

#include <string>
#include <string_view>

namespace aubade::detail {

[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] std::string upper_case(std::string_view text);

[[nodiscard]] inline bool is_upper_case(std::string_view text) { return upper_case(text) == text; }
[[nodiscard]] inline bool has_case(std::string_view text) {
  return upper_case(text) != lower_case(text);
}

}  // namespace aubade::detail
