// Nesting is refused as the parser meets it, so no deep value is ever built.
#include "tools/server/fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tools/common/recovery_choice.hpp"
#include "tools/common/views.hpp"
#include "tools/server/answer.hpp"

namespace aubade::server {
namespace {

using Json = nlohmann::json;

[[noreturn]] void refuse(const std::string& reason) { throw Refusal(Code::bad_request, reason); }

/// In `names`: a symbol's list, a name in it, and its `when`.
constexpr int deepest_in_names = 4;

class NestingCheck {
 public:
  bool operator()(int depth, Json::parse_event_t event, const Json& value) {
    using Event = Json::parse_event_t;
    if (depth == 0 && (event == Event::array_start || event == Event::value)) {
      refuse("the body must be a JSON object");
    }
    if (depth == 1 && event == Event::key) is_in_names_ = value == "names";
    if (event != Event::object_start && event != Event::array_start) return true;
    if (is_in_names_) {
      if (depth > deepest_in_names) refuse("'names' is nested too deeply");
    } else if (depth > (event == Event::array_start ? 1 : 0)) {
      refuse("the body is nested too deeply: a field is a string, a number or a list of strings");
    }
    return true;
  }

 private:
  bool is_in_names_ = false;
};

Json parse_object(std::string_view body) try {
  return Json::parse(body, NestingCheck{});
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

Unit take_unit(const std::string& name, Json& value) {
  const std::string unit = take_string(name, value);
  check_choice(name, unit, {"bytes", "utf-16", "characters"});
  if (unit == "bytes") return Unit::bytes;
  return unit == "utf-16" ? Unit::utf16 : Unit::characters;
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
    if (name == "limit") fields.limit = take_number(name, value);
    if (name == "language") fields.language = take_string(name, value);
    if (name == "offsets") fields.offsets = take_unit(name, value);
    if (name == "names") fields.names = value.dump();
  }
  if (fields.recovery) check_choice("recovery", *fields.recovery, cli::recovery_choices());
  std::vector<std::string> views = cli::Views::choices();
  views.emplace_back("warnings");
  for (const std::string& view : fields.show) check_choice("show", view, views);
  return fields;
}

}  // namespace aubade::server
