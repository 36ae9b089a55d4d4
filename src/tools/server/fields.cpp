// Nesting is refused as the parser meets it, so no deep value is ever built.
#include "tools/server/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tools/common/grammar_options.hpp"
#include "tools/common/views.hpp"
#include "tools/server/answer.hpp"

namespace aubade::server {
namespace {

using Json = nlohmann::json;

[[noreturn]] void refuse(const std::string& reason) { throw Refusal(Code::bad_request, reason); }

bool check_nesting(int depth, Json::parse_event_t event, Json& /*value*/) {
  if (depth == 0 &&
      (event == Json::parse_event_t::array_start || event == Json::parse_event_t::value)) {
    refuse("the body must be a JSON object");
  }
  if ((event == Json::parse_event_t::object_start && depth > 0) ||
      (event == Json::parse_event_t::array_start && depth > 1)) {
    refuse("the body is nested too deeply: a field is a string, a number or a list of strings");
  }
  return true;
}

Json parse_object(std::string_view body) try {
  return Json::parse(body, check_nesting);
} catch (const Json::exception& error) {
  // Leave out the library's tag at the front, and its copy of the body at the end.
  std::string_view reason = error.what();
  reason.remove_prefix(reason.find(' ') + 1);
  refuse(fmt::format("the body is not JSON: {}", reason.substr(0, reason.find("; last read"))));
}

std::string take_string(const std::string& name, Json& value) {
  if (!value.is_string()) refuse(fmt::format("'{}' must be a string", name));
  return std::move(value.get_ref<std::string&>());
}

std::size_t take_number(const std::string& name, const Json& value) {
  if (!value.is_number_unsigned())
    refuse(fmt::format("'{}' must be a whole number from 0 up", name));
  return value.get<std::size_t>();
}

std::vector<std::string> take_strings(const std::string& name, const Json& value) {
  const auto is_string = [](const Json& item) { return item.is_string(); };
  if (!value.is_array() || !std::all_of(value.begin(), value.end(), is_string)) {
    refuse(fmt::format("'{}' must be a list of strings", name));
  }
  return value.get<std::vector<std::string>>();
}

void check_choice(const std::string& name, const std::string& value,
                  const std::vector<std::string>& choices) {
  if (std::ranges::count(choices, value) != 0) return;
  refuse(fmt::format("'{}' takes {}, not '{}'", name, fmt::join(choices, " or "), value));
}

}  // namespace

Fields read_fields(std::string_view body, std::initializer_list<std::string_view> known) {
  Json object = parse_object(body);
  Fields fields;
  for (auto& [name, value] : object.get_ref<Json::object_t&>()) {
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      refuse(fmt::format("unknown field '{}': this route takes {}", name, fmt::join(known, ", ")));
    }
    if (value.is_null()) continue;
    if (name == "text") fields.text = take_string(name, value);
    if (name == "grammar") fields.grammar = take_string(name, value);
    if (name == "start") fields.start = take_string(name, value);
    if (name == "recovery") fields.recovery = take_string(name, value);
    if (name == "show") fields.show = take_strings(name, value);
    if (name == "best") fields.best = take_number(name, value);
    if (name == "at") fields.at = take_number(name, value);
  }
  if (fields.recovery) check_choice("recovery", *fields.recovery, cli::recovery_choices());
  for (const std::string& view : fields.show) check_choice("show", view, cli::Views::choices());
  return fields;
}

}  // namespace aubade::server
