#include "support/pitfalls.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

template <class T>
void read(const nlohmann::json& row, const char* key, std::optional<T>& value) {
  if (row.contains(key)) value = row[key].get<T>();
}

std::vector<Pitfall> read_pitfalls() {
  std::vector<Pitfall> cases;
  std::ifstream file(AUBADE_SOURCE_DIR "/tests/support/pitfalls.jsonl");
  for (std::string line; std::getline(file, line);) {
    const auto row = nlohmann::json::parse(line);
    Pitfall& pitfall = cases.emplace_back();
    pitfall.id = row["id"];
    pitfall.grammar = row["grammar"];
    pitfall.accept = row["accept"];
    if (row.contains("repeat")) {
      const auto& parts = row["repeat"];
      const auto text = [&](std::size_t divisor) {
        return parts[0].get<std::string>() +
               repeated(parts[1].get<std::string>(), parts[2].get<std::size_t>() / divisor) +
               parts[3].get<std::string>();
      };
      pitfall.text = text(1);
      pitfall.tenth = text(10);
    } else {
      pitfall.text = row["text"];
    }
    read(row, "error_offset", pitfall.error_offset);
    read(row, "trees", pitfall.trees);
    read(row, "expected", pitfall.expected);
  }
  if (cases.empty()) throw std::runtime_error("pitfalls.jsonl is missing");
  return cases;
}

}  // namespace

const std::vector<Pitfall>& pitfalls() {
  static const std::vector<Pitfall> cases = read_pitfalls();
  return cases;
}

}  // namespace aubade::test
