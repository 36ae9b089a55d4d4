#include "text/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "support/budget.hpp"
#include "text/text.hpp"

namespace aubade::detail {
namespace {

bool alike(char left, char right) {
  const auto lower = [](char byte) { return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte; };
  return lower(left) == lower(right);
}

}  // namespace

std::optional<std::string_view> closest_name(std::string_view name,
                                             std::span<const std::string_view> candidates) {
  Budget::spend(candidates.size());
  std::optional<std::string_view> closest;
  std::size_t to_beat = name.size() / 3 + 1;
  for (const std::string_view candidate : candidates) {
    const std::size_t longer = std::max(name.size(), candidate.size());
    if (longer - std::min(name.size(), candidate.size()) >= to_beat) continue;
    if (const std::size_t distance = edit_distance(name, candidate); distance < to_beat) {
      closest = candidate;
      to_beat = distance;
    }
  }
  return closest;
}

std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates) {
  const auto closest = closest_name(name, candidates);
  return closest ? fmt::format("did you mean {}?", in_quotes(*closest)) : "";
}

}  // namespace aubade::detail

std::size_t aubade::edit_distance(std::string_view from, std::string_view to) {
  using namespace detail;
  Budget::spend(4 + from.size() * to.size() / 4);
  // The last three rows of the table of distances between prefixes.
  std::vector<std::size_t> current(to.size() + 1);
  std::iota(current.begin(), current.end(), std::size_t{0});
  std::vector<std::size_t> previous = current;
  std::vector<std::size_t> earlier = current;
  for (std::size_t row = 1; row <= from.size(); ++row) {
    earlier.swap(previous);
    previous.swap(current);
    current[0] = row;
    for (std::size_t column = 1; column <= to.size(); ++column) {
      const std::size_t replacement = alike(from[row - 1], to[column - 1]) ? 0 : 1;
      current[column] = std::min(
          {previous[column] + 1, current[column - 1] + 1, previous[column - 1] + replacement});
      if (row > 1 && column > 1 && alike(from[row - 1], to[column - 2]) &&
          alike(from[row - 2], to[column - 1])) {
        current[column] = std::min(current[column], earlier[column - 2] + 1);
      }
    }
  }
  return current.back();
}
