// The manual page and the shells' completions, written from the options that the commands declare.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/common/options.hpp"

namespace aubade::cli {

struct Usage {
  std::string name;
  std::string summary;
  Options options;
};

/// In the language of man(7).
[[nodiscard]] std::string manual_page(const std::vector<Usage>& commands);

/// `shell` is bash, zsh or fish.
[[nodiscard]] std::string completion_script(std::string_view shell,
                                            const std::vector<Usage>& commands);

[[nodiscard]] inline bool is_positional(const Option& option) {
  return !option.name.starts_with('-');
}

[[nodiscard]] inline bool takes_value(const Option& option) {
  return !std::holds_alternative<bool*>(option.target);
}

[[nodiscard]] inline bool is_repeatable(const Option& option) {
  return std::holds_alternative<std::vector<std::string>*>(option.target);
}

}  // namespace aubade::cli
