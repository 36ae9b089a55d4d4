// Scripts with which bash, zsh and fish complete commands, options, choices and shipped grammars.
// Any other word is completed as a file.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <filesystem>
#include <set>
#include <sstream>

#include "tools/cli/reference.hpp"
#include "tools/common/grammar_options.hpp"

namespace aubade::cli {
namespace {

/// `-j` and `--jobs`, of `-j,--jobs`. An argument known by its position has none.
std::vector<std::string> option_spellings(const Option& option) {
  std::vector<std::string> spellings;
  std::istringstream list(is_positional(option) ? "" : option.name);
  for (std::string each; std::getline(list, each, ',');) spellings.push_back(each);
  return spellings;
}

std::string shipped_grammar_names() {
  std::set<std::string> names;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator{shipped_directory(), ignored}) {
    if (entry.path().extension() == ".lark") names.insert(entry.path().stem().string());
  }
  return fmt::format("{}", fmt::join(names, " "));
}

std::string bash_case(const Usage& command) {
  std::vector<std::string> all{"--help"};
  std::string values;
  for (const Option& option : command.options) {
    const auto spellings = option_spellings(option);
    all.insert(all.end(), spellings.begin(), spellings.end());
    if (spellings.empty() || option.choices.empty()) continue;
    values += fmt::format("      [[ $before == {} ]] && choices='{}'\n",
                          fmt::join(spellings, " || $before == "), fmt::join(option.choices, " "));
  }
  return fmt::format("    {})\n      options='{}'\n{}      ;;\n", command.name, fmt::join(all, " "),
                     values);
}

std::string bash_script(const std::vector<Usage>& commands) {
  std::string names;
  std::string cases;
  for (const Usage& command : commands) {
    names += command.name + " ";
    cases += bash_case(command);
  }
  return fmt::format(R"sh(_aubade() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} options='' choices=''
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && choices='{}--help --version'
  [[ -z $choices && $word == -* ]] && choices=$options
  local kinds=(-f)
  ((COMP_CWORD == 2)) && kinds+=(-W '{}')
  [[ $choices ]] && kinds=(-W "$choices")
  local match
  COMPREPLY=()
  while IFS= read -r match; do COMPREPLY+=("$match"); done < <(compgen "${{kinds[@]}}" -- "$word")
}}
complete -o filenames -F _aubade aubade
)sh",
                     cases, names, shipped_grammar_names());
}

/// For use between single quotes, in a specification for `_arguments`.
std::string zsh_text(std::string text) {
  for (const std::string special : {"\\", "[", "]", ":"})
    boost::replace_all(text, special, "\\" + special);
  return boost::replace_all_copy(text, "'", "'\\''");
}

std::string zsh_specifications(const Option& option) {
  const char* const repeat = is_repeatable(option) ? "*" : "";
  std::string action = option.name == "GRAMMAR" ? "_aubade_grammars" : "_files";
  if (!option.choices.empty()) action = fmt::format("({})", fmt::join(option.choices, " "));
  if (is_positional(option))
    return fmt::format(" \\\n      '{}:{}:{}'", repeat, option.name, action);

  const std::string value =
      takes_value(option) ? fmt::format(":{} :{}", zsh_text(option.value_name), action) : "";
  std::string lines;
  for (const std::string& spelling : option_spellings(option)) {
    lines += fmt::format(" \\\n      '{}{}[{}]{}'", repeat, spelling, zsh_text(option.help), value);
  }
  return lines;
}

std::string zsh_script(const std::vector<Usage>& commands) {
  std::string names;
  std::string cases;
  for (const Usage& command : commands) {
    names += fmt::format("    '{}:{}'\n", command.name, zsh_text(command.summary));
    cases += fmt::format("  {})\n    _arguments '--help[List the options]'", command.name);
    for (const Option& option : command.options) cases += zsh_specifications(option);
    cases += "\n    ;;\n";
  }
  return fmt::format(R"sh(#compdef aubade

_aubade_grammars() {{ _alternative 'grammars:shipped grammar:({})' 'files:file:_files' }}

if ((CURRENT == 2)); then
  local -a subcommands=(
{}  )
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh",
                     shipped_grammar_names(), names, cases);
}

std::string fish_quoted(std::string text) {
  boost::replace_all(text, "\\", "\\\\");
  return "'" + boost::replace_all_copy(text, "'", "\\'") + "'";
}

std::string fish_arguments(const Option& option) {
  std::string arguments;
  for (const std::string& spelling : option_spellings(option)) {
    arguments +=
        spelling.starts_with("--") ? " -l " + spelling.substr(2) : " -s " + spelling.substr(1);
  }
  if (!option.choices.empty()) {
    arguments += fmt::format(" -x -a '{}'", fmt::join(option.choices, " "));
  } else if (takes_value(option)) {
    arguments += " -r";
  }
  return arguments + " -d " + fish_quoted(option.help);
}

std::string fish_script(const std::vector<Usage>& commands) {
  std::string script = fmt::format(
      "complete -c aubade -l help -d 'List the options'\n"
      "complete -c aubade -n 'test (count (commandline -opc)) = 2' -a '{}' -d 'Shipped grammar'\n",
      shipped_grammar_names());
  for (const Usage& command : commands) {
    script += fmt::format("complete -c aubade -n __fish_use_subcommand -f -a {} -d {}\n",
                          command.name, fish_quoted(command.summary));
    for (const Option& option : command.options) {
      if (is_positional(option)) continue;
      script += fmt::format("complete -c aubade -n '__fish_seen_subcommand_from {}'{}\n",
                            command.name, fish_arguments(option));
    }
  }
  return script;
}

}  // namespace

std::string completion_script(std::string_view shell, const std::vector<Usage>& commands) {
  if (shell == "bash") return bash_script(commands);
  return shell == "zsh" ? zsh_script(commands) : fish_script(commands);
}

}  // namespace aubade::cli
