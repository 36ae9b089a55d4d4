// The known traps of general parsers, from pitfalls.jsonl.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace aubade::test {

struct Pitfall {
  std::string id;
  std::string grammar;
  std::string text;
  /// For a large case: the same text with a tenth of the repetitions.
  std::optional<std::string> tenth;
  bool accept = false;
  std::optional<std::size_t> error_offset;
  std::optional<std::string> trees;
  std::optional<std::vector<std::string>> expected;
};

[[nodiscard]] const std::vector<Pitfall>& pitfalls();

}  // namespace aubade::test
