// The mistakes found in a grammar. Every check adds to one report and carries on, so that the
// author sees them all at once.
#pragma once

#include <string>
#include <vector>

#include "grammar/definition.hpp"

namespace aubade::detail {

/// What a message says after its first line.
struct Advice {
  std::string note{};
  std::string help{};
};

class Report {
 public:
  void error(const Origin& origin, std::string message, Advice advice = {});
  void warning(const Origin& origin, std::string message, Advice advice = {});

  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }

  /// Throws the errors as a `GrammarError` if there are any, and otherwise returns the warnings.
  /// Both come in source order.
  [[nodiscard]] std::vector<Diagnostic> conclude() &&;

 private:
  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
};

/// The line that `origin` is on.
[[nodiscard]] std::size_t line_of(const Origin& origin);

}  // namespace aubade::detail
