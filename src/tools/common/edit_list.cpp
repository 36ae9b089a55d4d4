#include "tools/common/edit_list.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace aubade::cli {
namespace {

Edit read_edit(const std::string& line, const std::string& place) {
  const auto json = nlohmann::json::parse(line, nullptr, false);
  const auto has = [&](const char* key, bool (nlohmann::json::*is_right)() const noexcept) {
    return !json.contains(key) || (json[key].*is_right)();
  };
  if (!json.is_object() || !json.contains("offset") ||
      !has("offset", &nlohmann::json::is_number_unsigned) ||
      !has("delete", &nlohmann::json::is_number_unsigned) ||
      !has("insert", &nlohmann::json::is_string)) {
    throw std::runtime_error(
        place + R"(: expected an edit such as {"offset": 0, "delete": 1, "insert": "x"})");
  }
  const auto offset = json["offset"].get<std::size_t>();
  return {offset, offset + json.value("delete", std::size_t{0}), json.value("insert", "")};
}

}  // namespace

std::vector<ListedEdit> read_edit_list(const std::string& text, const std::string& name) {
  std::vector<ListedEdit> edits;
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string line = text.substr(start, end - start);
    const std::string place = name + ":" + std::to_string(number);
    if (line.find_first_not_of(" \t") != std::string::npos)
      edits.push_back({read_edit(line, place), place});
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
  }
  return edits;
}

}  // namespace aubade::cli
