// A request's fields are the command line's options under another syntax. They are checked against
// the same declarations and stored in the same objects, so the two cannot drift apart.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "cli/command.hpp"
#include "server/answer.hpp"

namespace aubade::server {

/// The options of one object, such as a `cli::Views`, by name. It must not outlive the object.
class Declared {
 public:
  template <class Group>
  explicit Declared(Group& group) {
    group.declare(options_);
  }

  template <class Value = std::string>
  [[nodiscard]] Value& value(std::string_view name) const {
    return *std::get<Value*>(find(name).target);
  }

  /// Returns `choice` if the option `--field` offers it, and otherwise throws `Refusal`.
  [[nodiscard]] std::string checked(std::string_view field, const std::string& choice) const {
    const auto& choices = find(fmt::format("--{}", field)).choices;
    if (std::ranges::count(choices, choice) != 0) return choice;
    throw Refusal(Code::bad_request, fmt::format("'{}' takes {}, not '{}'", field,
                                                 fmt::join(choices, " or "), choice));
  }

 private:
  [[nodiscard]] const cli::Option& find(std::string_view name) const {
    const auto found = std::ranges::find(options_, name, &cli::Option::name);
    if (found == options_.end()) throw std::logic_error(fmt::format("no option {}", name));
    return *found;
  }

  cli::Options options_;
};

}  // namespace aubade::server
