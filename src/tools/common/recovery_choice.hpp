// `--recovery`, and the field of that name in a request.
#pragma once

#include <aubade/recovery.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aubade::cli {

[[nodiscard]] inline std::vector<std::string> recovery_choices() {
  return {"auto", "burke-fisher", "insertion", "none"};
}

[[nodiscard]] inline std::optional<Recovery> recovery_named(std::string_view choice) {
  if (choice == "none") return std::nullopt;
  Recovery recovery;
  if (choice == "burke-fisher") recovery.strategies = {BurkeFisher{}};
  if (choice == "insertion") recovery.strategies = {InsertionOnly{}};
  return recovery;
}

}  // namespace aubade::cli
