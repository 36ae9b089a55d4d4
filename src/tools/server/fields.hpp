// The body of a POST: one JSON object.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/server/offsets.hpp"

namespace aubade::server {

/// The fields of all routes. One that is null counts as left out.
struct Fields {
  std::optional<std::string> text;
  std::optional<std::string> language;
  std::optional<std::string> grammar;
  std::optional<std::string> start;
  std::optional<std::string> recovery;
  std::vector<std::string> show;
  std::optional<std::size_t> best;
  std::optional<std::size_t> at;
  std::optional<std::size_t> limit;
  Unit offsets = Unit::bytes;
  /// The JSON of a names file.
  std::optional<std::string> names;
};

/// Throws `Refusal` unless the body is an object with only `known` fields, each of the right type.
[[nodiscard]] Fields read_fields(std::string_view body,
                                 std::initializer_list<std::string_view> known);

}  // namespace aubade::server
