// What the grammar checks need to know about a pattern, which is a regular expression in the
// dialect of Python's `re`.
#pragma once

#include <aubade/limits.hpp>
#include <aubade/text.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace aubade::detail {

struct PatternError {
  /// Within the pattern.
  Span span;
  std::string message;
  std::string help;
  /// If it is too large: for which field of `GrammarLimits`, or empty for a limit that is fixed.
  std::optional<std::string_view> limit{};
};

struct PatternFacts {
  static constexpr std::size_t unbounded = SIZE_MAX;

  std::optional<PatternError> error;
  /// The fewest and the most characters in a match.
  std::size_t min_width = 0;
  std::size_t max_width = 0;
  /// Whether it has a part from `callable_pattern`, and whether one can begin with itself.
  bool has_calls = false;
  bool is_left_recursive = false;
};

[[nodiscard]] PatternFacts examine_pattern(std::string_view pattern,
                                           const GrammarLimits& limits = {});

/// For terminals that contain themselves: `body` under a number, and a use of it within itself. The
/// inner match is the one that `body` would make there alone; no other is tried.
[[nodiscard]] std::string callable_pattern(std::size_t number, std::string_view body);
[[nodiscard]] std::string call_pattern(std::size_t number);

/// A pattern that matches exactly `text`.
[[nodiscard]] std::string escape_pattern(std::string_view text);

}  // namespace aubade::detail
