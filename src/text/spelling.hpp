// "Did you mean": the known name that is closest to a mistyped one.
#pragma once

#include <aubade/text.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::detail {

/// The candidate nearest to `name`, the earliest of equals. There is none if every candidate needs
/// more than one edit for each three bytes of `name`.
[[nodiscard]] std::optional<std::string_view> closest_name(
    std::string_view name, std::span<const std::string_view> candidates);

/// "did you mean 'x'?" for the closest name, or nothing if there is none.
[[nodiscard]] std::string did_you_mean(std::string_view name,
                                       std::span<const std::string_view> candidates);

/// The same for the keys of a map.
[[nodiscard]] std::string did_you_mean_key(std::string_view name, const auto& map) {
  std::vector<std::string_view> keys;
  for (const auto& entry : map) keys.emplace_back(entry.first);
  return did_you_mean(name, keys);
}

}  // namespace aubade::detail
