#include "tools/editing/names_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <aubade/encoding.hpp>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "text/spelling.hpp"
#include "text/text.hpp"
#include "tools/editing/json_places.hpp"

namespace aubade::detail {
namespace {

constexpr int names_version = 1;
constexpr std::array<std::string_view, 4> name_keys{"text", "detail", "score", "when"};

struct BadNames {
  JsonPlace place;
  std::string message;
};

class NamesReader {
 public:
  explicit NamesReader(const Grammar& grammar) : grammar_(grammar) {}

  NameLists read(const nlohmann::json& object) {
    require(object.is_object(), object, "an object that maps rules and terminals to their names");
    if (object.contains("$version") && object["$version"] != names_version) {
      path_ = {"$version"};
      fail(fmt::format("this program reads only version {} of the format", names_version));
    }
    NameLists lists;
    for (const auto& member : object.items()) {
      if (member.key() == "$version") continue;
      path_ = {member.key()};
      lists.emplace(member.key(), read_list(member.key(), member.value()));
    }
    return lists;
  }

 private:
  NameList read_list(const std::string& symbol, const nlohmann::json& list) {
    require(list.is_array(), list, "an array of names");
    std::vector<ListedName> names;
    for (const nlohmann::json& item : list) {
      path_ = {symbol, std::to_string(names.size())};
      names.push_back(read_name(item));
    }
    const auto mistake = check_names(grammar_, symbol, names);
    if (!mistake) return NameList(std::move(names));
    if (!mistake->index) throw BadNames{{{symbol}, true}, mistake->message};
    path_ = {symbol, std::to_string(*mistake->index)};
    if (mistake->condition) {
      path_.insert(path_.end(), {"when", *mistake->condition});
    } else if (list[*mistake->index].is_object()) {
      path_.emplace_back("text");
    }
    throw BadNames{{path_, mistake->condition.has_value()}, mistake->message};
  }

  ListedName read_name(const nlohmann::json& item) {
    if (item.is_string()) return {item.get<std::string>()};
    require(item.is_object(), item, "a string, or an object with a 'text'");
    ListedName name;
    for (const auto& member : item.items()) {
      path_.push_back(member.key());
      read_member(member.key(), member.value(), name);
      path_.pop_back();
    }
    if (!item.contains("text")) fail("this name has no 'text'");
    return name;
  }

  void read_member(const std::string& key, const nlohmann::json& value, ListedName& name) {
    if (key == "text") {
      name.text = read_string(value);
    } else if (key == "detail") {
      name.detail = read_string(value);
    } else if (key == "score") {
      require(value.is_number(), value, "a number");
      name.score = value.get<double>();
    } else if (key == "when") {
      require(value.is_object(), value, "an object that maps children to their texts");
      for (const auto& condition : value.items()) {
        path_.push_back(condition.key());
        name.when[condition.key()] = read_string(condition.value());
        path_.pop_back();
      }
    } else {
      std::string hint = did_you_mean(key, name_keys);
      if (hint.empty()) hint = fmt::format("its keys are {}", fmt::join(name_keys, ", "));
      throw BadNames{{path_, true}, fmt::format("a name has no key {}; {}", in_quotes(key), hint)};
    }
  }

  [[nodiscard]] std::string read_string(const nlohmann::json& value) const {
    require(value.is_string(), value, "a string");
    return value.get<std::string>();
  }

  void require(bool holds, const nlohmann::json& value, std::string_view wanted) const {
    if (holds) return;
    const char* article = value.is_null() ? "" : value.is_structured() ? "an " : "a ";
    fail(fmt::format("expected {}, not {}{}", wanted, article, value.type_name()));
  }

  [[noreturn]] void fail(std::string message) const { throw BadNames{{path_}, std::move(message)}; }

  const Grammar& grammar_;
  std::vector<std::string> path_;
};

}  // namespace

NameLists load_names(const std::filesystem::path& path, const Grammar& grammar) {
  const Text text(read_text(path), path.string());
  const auto error_at = [&](std::size_t offset, const std::string& message) {
    const Position at = text.position(offset);
    return std::runtime_error(
        fmt::format("{}:{}:{}: {}", text.name(), at.line, at.column, message));
  };
  if (const auto mistake = find_json_mistake(text.whole()))
    throw error_at(mistake->offset, mistake->message);
  try {
    return NamesReader(grammar).read(nlohmann::json::parse(text.whole()));
  } catch (const BadNames& bad) {
    throw error_at(offset_of(bad.place, text.whole()), bad.message);
  }
}

NameLists read_names(const nlohmann::json& object, const Grammar& grammar) {
  try {
    return NamesReader(grammar).read(object);
  } catch (const BadNames& bad) {
    std::string place = "names";
    for (const std::string& step : bad.place.path) place.append("/").append(step);
    throw std::invalid_argument(place + ": " + bad.message);
  }
}

void add_names(std::map<std::string, Provider>& providers, const NameLists& lists,
               std::size_t limit) {
  for (const auto& entry : lists) {
    Provider& provider = providers[entry.first];
    provider = [earlier = provider, list = entry.second.with_limit(limit)](const Inquiry& inquiry) {
      if (!earlier) return list(inquiry);
      std::vector<ProvidedName> names = earlier(inquiry);
      for (ProvidedName& name : list(inquiry)) names.push_back(std::move(name));
      return names;
    };
  }
}

}  // namespace aubade::detail
