// What the commands and the server share: options as plain data, and the exit status.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace aubade::cli {

/// The exit status. Of several, the highest counts.
enum class Status { valid = 0, syntax_errors = 1, unusable = 2, limit_reached = 3 };

/// Thrown to end the program, when the reason has been printed already.
struct Reported {
  Status status;
};

/// Where an option's value goes, which also says what it takes: nothing, a value, one value each
/// time it is given, or a positive number. The target keeps its value if the option is not given.
using Target = std::variant<bool*, std::string*, std::optional<std::string>*,
                            std::vector<std::string>*, std::size_t*>;

struct Option {
  /// `--name`, `-n,--name`, or a word in capitals for an argument known by its position.
  std::string name;
  Target target;
  std::string help;
  /// What the help calls the value, unless there are choices.
  std::string value_name{};
  std::vector<std::string> choices{};
  bool required = false;
  /// Earlier options that must, or must not, come with this one.
  std::vector<std::string> needs{};
  std::vector<std::string> excludes{};
  /// The heading that the help lists it under, if not the usual one.
  std::string group{};
};

using Options = std::vector<Option>;

}  // namespace aubade::cli
