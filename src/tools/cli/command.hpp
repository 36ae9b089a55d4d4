// A subcommand of `aubade`: the options it takes, as plain data, and what it does with them.
// To add one, write a file that defines its factory, and name that here and in main.cpp.
#pragma once

#include <memory>

#include "tools/common/options.hpp"

namespace aubade::cli {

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
[[nodiscard]] std::unique_ptr<Command> make_query_command();
[[nodiscard]] std::unique_ptr<Command> make_format_command();
[[nodiscard]] std::unique_ptr<Command> make_check_command();
[[nodiscard]] std::unique_ptr<Command> make_generate_command();
[[nodiscard]] std::unique_ptr<Command> make_test_command();
[[nodiscard]] std::unique_ptr<Command> make_diagram_command();
[[nodiscard]] std::unique_ptr<Command> make_convert_command();
[[nodiscard]] std::unique_ptr<Command> make_learn_command();
[[nodiscard]] std::unique_ptr<Command> make_lsp_command();
[[nodiscard]] std::unique_ptr<Command> make_serve_command();

/// Reads the command line into the options of the command that it names, and returns that command.
/// If there is nothing to run, it has printed the help, the version or a mistake.
[[nodiscard]] std::variant<Command*, Status> read_command_line(
    int argc, const char* const* argv, const std::vector<std::unique_ptr<Command>>& commands);

}  // namespace aubade::cli
