// "Did you mean": the known name that is closest to a mistyped one.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace aubade::detail {

/// The fewest insertions, deletions, replacements and swaps of neighbouring bytes that turn one
/// text into the other, no byte being edited twice. The case of ASCII letters is ignored.
[[nodiscard]] std::size_t edit_distance(std::string_view from, std::string_view to);

/// The candidate nearest to `name`, the earliest of equals. There is none if every candidate needs
/// more than one edit for each three bytes of `name`.
[[nodiscard]] std::optional<std::string_view> closest_name(
    std::string_view name, std::span<const std::string_view> candidates);

}  // namespace aubade::detail
