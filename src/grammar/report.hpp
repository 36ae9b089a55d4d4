// The mistakes found in a grammar. Every check adds to one report and carries on, so that the
// author sees them all at once.
#pragma once

#include <functional>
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
  Report() = default;
  explicit Report(const GrammarLimits& limits);

  [[nodiscard]] const GrammarLimits& limits() const { return limits_; }

  void error(const Origin& origin, std::string message, Advice advice = {});
  /// An error that is due to a limit: a field of `GrammarLimits`, or if empty one that is fixed.
  void too_large(const Origin& origin, std::string message, std::string_view limit,
                 Advice advice = {});
  void warning(const Origin& origin, std::string message, Advice advice = {});

  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }

  /// Throws the errors as a `GrammarError` if there are any, and otherwise returns the warnings.
  /// Both come in source order.
  [[nodiscard]] std::vector<Diagnostic> conclude() &&;

 private:
  GrammarLimits limits_;
  bool limit_reached_ = false;
  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
};

/// Calls `make` under a budget. Any limit that it reaches is a `GrammarError` about `name`.
[[nodiscard]] Grammar within_limits(const GrammarLimits& limits, const std::string& name,
                                    const std::function<Grammar()>& make);

/// Throws the report if the grammar called `name` has too much text to go on with.
void check_source_size(std::size_t bytes, const std::string& name, Report& report);

/// The line that `origin` is on.
[[nodiscard]] std::size_t line_of(const Origin& origin);

}  // namespace aubade::detail
