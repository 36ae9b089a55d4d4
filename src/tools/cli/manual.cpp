// aubade(1): a synopsis, and a section for each command with the help of its options.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include "tools/cli/reference.hpp"

namespace aubade::cli {
namespace {

constexpr std::string_view manual_opening =
    R"(.TH AUBADE 1 "" "aubade )" AUBADE_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
aubade \- parse text with any context-free grammar
.SH SYNOPSIS
)";

constexpr std::string_view manual_description = R"(.B aubade
\fB\-\-help\fR | \fB\-\-version\fR | \fB\-\-manual\fR | \fB\-\-completions\fR \fIbash|zsh|fish\fR
.SH DESCRIPTION
Aubade reads a grammar, and with it parses, repairs and completes texts.
Each command lists its options when given
.BR \-\-help .
.SH COMMANDS
)";

constexpr std::string_view manual_closing = R"(.SH EXIT STATUS
.TP
0
All is well.
.TP
1
A text has syntax errors, or a check or a test has failed.
.TP
2
The command line, a grammar or a file cannot be used.
.TP
3
A limit was reached.
.SH SEE ALSO
The full manual is installed in
.IR share/doc/aubade .
)";

/// Text that roff prints as it is, even at the start of a line.
std::string roff(std::string text) {
  boost::replace_all(text, "\\", "\\e");
  boost::replace_all(text, "-", "\\-");
  boost::replace_all(text, "'", "\\(aq");
  boost::replace_all(text, "\n", " ");
  return text.starts_with('.') ? "\\&" + text : text;
}

std::string synopsis(const Usage& command) {
  std::string line = fmt::format(".B aubade {}\n", roff(command.name));
  for (const Option& option : command.options) {
    if (!is_positional(option)) continue;
    const std::string word =
        fmt::format("\\fI{}\\fR{}", roff(option.name), is_repeatable(option) ? "..." : "");
    line += option.required ? word + " " : "[" + word + "] ";
  }
  return line + "[\\fIOPTIONS\\fR]\n.br\n";
}

std::string manual_entry(const Option& option) {
  std::string tag =
      fmt::format("\\fB{}\\fR", roff(boost::replace_all_copy(option.name, ",", ", ")));
  if (takes_value(option) && !is_positional(option)) {
    const std::string choices = fmt::format("{}", fmt::join(option.choices, "|\n"));
    // A long list of choices may break after any bar.
    tag += fmt::format(
        " \\fI{}\\fR",
        boost::replace_all_copy(roff(choices.empty() ? option.value_name : choices), "| ", "|\\:"));
  }
  return fmt::format(".TP\n{}\n{}{}\n", tag, roff(option.help),
                     option.required ? " (required)" : "");
}

}  // namespace

std::string manual_page(const std::vector<Usage>& commands) {
  std::string page{manual_opening};
  for (const Usage& command : commands) page += synopsis(command);
  page += manual_description;
  for (const Usage& command : commands) {
    page += fmt::format(".SS aubade {}\n{}.\n", roff(command.name), roff(command.summary));
    for (const Option& option : command.options) page += manual_entry(option);
  }
  return page.append(manual_closing);
}

}  // namespace aubade::cli
