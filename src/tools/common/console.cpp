// Standard error is tied to standard output, so the two keep their order on a terminal.
#include "tools/common/console.hpp"

#include <aubade/print.hpp>
#include <cerrno>
#include <cstdlib>
#include <iostream>
#include <system_error>

#include "tools/common/system.hpp"

namespace aubade::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

}  // namespace

void complain(std::string_view message, std::ostream& err) {
  err << "aubade: " + printable(message) + '\n';
}

void write_text(std::ostream& out, std::string_view text) {
  if (!is_terminal(stdout)) {
    out << text;
    return;
  }
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t end = std::min(rest.find_first_of("\t\r\n"), rest.size());
    out << printable(rest.substr(0, end));
    if (end < rest.size() && !rest.substr(end).starts_with("\r\n")) {
      out << (rest[end] == '\t' ? '\t' : '\n');
    }
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  if (!text.ends_with('\n')) out << '\n';
}

void flush_output(std::ostream& out) {
  if (out.flush()) return;
  throw std::system_error(errno, std::generic_category(), "cannot write the output");
}

bool errors_go_to_terminal() { return is_terminal(stderr) && environment("TERM") != "dumb"; }

void Console::declare(Options& options) {
  options.push_back({.name = "--color",
                     .target = &when_,
                     .help = "When to colour diagnostics (default: auto, on a terminal)",
                     .choices = {"auto", "always", "never"}});
}

void Console::report(const Diagnostic& diagnostic, std::ostream& err) const {
  err << to_string(diagnostic, color());
}

Color Console::color() const {
  if (when_ != "auto") return when_ == "always" ? Color::on : Color::off;
  return environment("NO_COLOR").empty() && errors_go_to_terminal() ? Color::on : Color::off;
}

}  // namespace aubade::cli
