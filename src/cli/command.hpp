// A subcommand of `aubade`: the options it takes, as plain data, and what it does with them.
// To add one, write a file that defines its factory, and name that here and in main.cpp.
#pragma once

#include <cstddef>
#include <memory>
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
  /// `--name`, or a word in capitals for an argument known by its position.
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

class Command {
 public:
  virtual ~Command() = default;

  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::string summary() const = 0;
  virtual void declare(Options& options) = 0;
  /// An exception ends the program with its message, and a status of 2 or 3.
  [[nodiscard]] virtual Status run() = 0;
};

[[nodiscard]] std::unique_ptr<Command> make_parse_command();
[[nodiscard]] std::unique_ptr<Command> make_complete_command();
[[nodiscard]] std::unique_ptr<Command> make_check_command();
[[nodiscard]] std::unique_ptr<Command> make_generate_command();
[[nodiscard]] std::unique_ptr<Command> make_test_command();
[[nodiscard]] std::unique_ptr<Command> make_diagram_command();
[[nodiscard]] std::unique_ptr<Command> make_lsp_command();
[[nodiscard]] std::unique_ptr<Command> make_serve_command();

/// Reads the command line into the options of the command that it names, and returns that command.
/// If there is nothing to run, it has printed the help, the version or a mistake.
[[nodiscard]] std::variant<Command*, Status> read_command_line(
    int argc, const char* const* argv, const std::vector<std::unique_ptr<Command>>& commands);

}  // namespace aubade::cli
