// Results go to standard output, and everything about problems to standard error.
#pragma once

#include <aubade/diagnostic.hpp>
#include <iostream>
#include <string>
#include <string_view>

#include "tools/common/options.hpp"

namespace aubade::cli {

/// Prints one line about a problem that has no place in any text.
void complain(std::string_view message, std::ostream& err = std::cerr);

/// Writes a user's text to standard output: exactly, unless that is a terminal, where control
/// characters other than line breaks and tabs are escaped and the last line is ended.
void write_text(std::ostream& out, std::string_view text);

/// Throws `std::runtime_error` if any output could not be written.
void flush_output(std::ostream& out = std::cout);

/// Whether standard error is a terminal that understands escape sequences.
[[nodiscard]] bool errors_go_to_terminal();

/// Prints diagnostics, in colour if `--color` or the terminal calls for it.
class Console {
 public:
  void declare(Options& options);
  void report(const Diagnostic& diagnostic, std::ostream& err = std::cerr) const;

 private:
  [[nodiscard]] Color color() const;

  std::string when_ = "auto";
};

}  // namespace aubade::cli
