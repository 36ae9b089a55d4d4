// Hands the commands' options to CLI11. No other file includes it, as it is slow to compile.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <aubade/print.hpp>
#include <charconv>
#include <iostream>

#include "tools/cli/command.hpp"
#include "tools/cli/reference.hpp"

namespace aubade::cli {
namespace {

std::string join_choices(const Option& option, std::string_view separator) {
  std::string joined;
  for (const auto& choice : option.choices) {
    if (!joined.empty()) joined += separator;
    joined += choice;
  }
  return joined;
}

[[noreturn]] void refuse(const Option& option, const std::string& value,
                         const std::string& wanted) {
  throw CLI::ValidationError(option.name + " takes " + wanted + ", not '" + value + "'");
}

void store(const Option& option, const std::string& value) {
  const auto& choices = option.choices;
  if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
    refuse(option, value, join_choices(option, " or "));
  }
  if (const auto* text = std::get_if<std::string*>(&option.target)) {
    **text = value;
  } else if (const auto* maybe = std::get_if<std::optional<std::string>*>(&option.target)) {
    **maybe = value;
  } else if (const auto* list = std::get_if<std::vector<std::string>*>(&option.target)) {
    (*list)->push_back(value);
  } else {
    std::size_t& number = *std::get<std::size_t*>(option.target);
    const char* end = value.data() + value.size();
    const auto read = std::from_chars(value.data(), end, number);
    if (read.ec != std::errc{} || read.ptr != end || number == 0) {
      refuse(option, value, "a whole number from 1 up");
    }
  }
}

CLI::Option* add_valued(CLI::App& app, const Option& option) {
  const CLI::callback_t store_all = [option](const CLI::results_t& values) {
    for (const auto& value : values) store(option, value);
    return true;
  };
  CLI::Option* added = app.add_option(option.name, store_all, option.help);
  added->type_name(option.choices.empty() ? option.value_name : join_choices(option, "|"));
  if (std::holds_alternative<std::vector<std::string>*>(option.target)) {
    added->take_all();
    // Only a positional list takes several words at once: `--show tree a.lua` has a file.
    if (added->get_positional()) added->expected(1, -1)->allow_extra_args();
  }
  return added;
}

void add(CLI::App& app, const Option& option) {
  const auto* flag = std::get_if<bool*>(&option.target);
  CLI::Option* added = flag ? app.add_flag_callback(
                                  option.name, [on = *flag] { *on = true; }, option.help)
                            : add_valued(app, option);
  added->required(option.required);
  if (!option.group.empty()) added->group(option.group);
  for (const auto& other : option.needs) added->needs(app.get_option(other));
  for (const auto& other : option.excludes) added->excludes(app.get_option(other));
}

Usage usage_of(Command& command) {
  Usage usage{command.name(), command.summary(), {}};
  command.declare(usage.options);
  return usage;
}

std::vector<Usage> usages_of(const std::vector<std::unique_ptr<Command>>& commands) {
  std::vector<Usage> usages;
  usages.reserve(commands.size());
  for (const auto& command : commands) usages.push_back(usage_of(*command));
  return usages;
}

}  // namespace

std::variant<Command*, Status> read_command_line(
    int argc, const char* const* argv, const std::vector<std::unique_ptr<Command>>& commands) {
  CLI::App app{"Parses text with any context-free grammar.", "aubade"};
  app.set_version_flag("--version", "aubade " AUBADE_VERSION);
  bool wants_manual = false;
  std::string shell;
  add(app, {"--manual", &wants_manual, "Print the manual page, for man"});
  add(app, {.name = "--completions",
            .target = &shell,
            .help = "Print a script with which this shell completes the command",
            .choices = {"bash", "zsh", "fish"}});
  app.require_subcommand(0, 1);
  for (const auto& command : commands) {
    CLI::App* subcommand = app.add_subcommand(command->name(), command->summary());
    // Setting up every command's options would take longer than to parse a small file.
    if (std::find(argv, argv + argc, command->name()) == argv + argc) continue;
    for (const auto& option : usage_of(*command).options) add(*subcommand, option);
  }

  if (const std::string word = argc > 1 ? argv[1] : "-"; word == "help") {
    std::cout << app.help();
    return Status::valid;
  } else if (!word.starts_with('-') && std::ranges::count(commands, word, &Command::name) == 0) {
    std::cerr << "aubade: there is no command '" << printable(word) << "'\nTry 'aubade --help'.\n";
    return Status::unusable;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::valid;
  } catch (const CLI::ParseError& mistake) {
    const auto chosen = app.get_subcommands();
    std::cerr << "aubade: " << printable(mistake.what()) << "\nTry 'aubade "
              << (chosen.empty() ? "" : chosen.front()->get_name() + " ") << "--help'.\n";
    return Status::unusable;
  }
  if (wants_manual || !shell.empty()) {
    const std::vector<Usage> usages = usages_of(commands);
    std::cout << (wants_manual ? manual_page(usages) : completion_script(shell, usages));
    return Status::valid;
  }
  for (const auto& command : commands) {
    if (app.got_subcommand(command->name())) return command.get();
  }
  std::cerr << app.help();
  return Status::unusable;
}

}  // namespace aubade::cli
