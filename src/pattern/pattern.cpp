#include "pattern/pattern.hpp"

#include "pattern/backtracker.hpp"
#include "pattern/regex.hpp"

namespace aubade::detail {

PatternFacts examine_pattern(std::string_view pattern, const GrammarLimits& limits) {
  try {
    const Regex regex = parse_regex(pattern, limits);
    if (is_left_recursive(regex))
      return {.error = std::nullopt, .has_calls = true, .is_left_recursive = true};
    if (!is_regular(regex)) Backtracker::check(regex, {0, pattern.size()});
    return {std::nullopt, regex.min_width, regex.max_width, has_calls(regex)};
  } catch (const PatternError& error) {
    return {error};
  }
}

std::string callable_pattern(std::size_t number, std::string_view body) {
  return std::string("(?&").append(std::to_string(number)).append(":").append(body).append(")");
}

std::string call_pattern(std::size_t number) {
  return std::string("(?&").append(std::to_string(number)).append(")");
}

std::string escape_pattern(std::string_view text) {
  // Blanks and '#' are special under the `x` flag.
  constexpr std::string_view special = "\\.^$*+?{}[]()|-# ";
  constexpr std::string_view controls = "\t\n\v\f\r";
  std::string pattern;
  for (const char byte : text) {
    const std::size_t control = controls.find(byte);
    const bool named = control != std::string_view::npos;
    if (named || special.find(byte) != std::string_view::npos) pattern += '\\';
    pattern += named ? "tnvfr"[control] : byte;
  }
  return pattern;
}

}  // namespace aubade::detail
