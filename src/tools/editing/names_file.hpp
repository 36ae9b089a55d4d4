// Names to complete, from JSON. docs/names.md has the format.
#pragma once

#include <aubade/names.hpp>
#include <filesystem>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace aubade::detail {

/// By rule or terminal.
using NameLists = std::map<std::string, NameList>;

/// Throws `std::runtime_error` with the line, the column and the cause of the first mistake.
[[nodiscard]] NameLists load_names(const std::filesystem::path& path, const Grammar& grammar);

/// Throws `std::invalid_argument` with the cause, and the place as in `names/value/2/text`.
[[nodiscard]] NameLists read_names(const nlohmann::json& object, const Grammar& grammar);

/// A provider that is there already is asked too, and first.
void add_names(std::map<std::string, Provider>& providers, const NameLists& lists,
               std::size_t limit = NameList::default_limit);

}  // namespace aubade::detail
