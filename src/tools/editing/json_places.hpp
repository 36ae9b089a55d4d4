// Places in a JSON text, which a parsed value does not remember.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::detail {

struct JsonPlace {
  /// The keys and indices that lead to a value.
  std::vector<std::string> path;
  /// Whether its key is meant.
  bool is_key = false;
};

struct JsonMistake {
  std::size_t offset;
  std::string message;
};

/// The first syntax error, or key that its object has had already.
[[nodiscard]] std::optional<JsonMistake> find_json_mistake(std::string_view text);

/// Where the place starts, in a text that has no mistake.
[[nodiscard]] std::size_t offset_of(const JsonPlace& place, std::string_view text);

}  // namespace aubade::detail
