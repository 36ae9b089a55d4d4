// Matches the patterns that no finite automaton can, with PCRE2.
//
// PCRE2 is given our own spelling of the parsed pattern, never the author's, so that the places
// where its dialect differs from Python's do not show.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "pattern/regex.hpp"

namespace aubade::detail {

/// Safe to share between threads. Matching throws `LimitError` if PCRE2 runs out of steps
/// or of stack.
class Backtracker {
 public:
  /// `name` says whose pattern it is, for messages. `regex` has passed `check`.
  Backtracker(const Regex& regex, std::string name, bool bytes, std::size_t most_steps);
  ~Backtracker();

  /// Throws a `PatternError` about `span` if PCRE2 cannot take `regex`.
  static void check(const Regex& regex, Span span);
  [[nodiscard]] static bool knows_property(const std::string& name);

  /// The end of the match that starts at `offset`.
  [[nodiscard]] std::optional<std::size_t> match(std::string_view text, std::size_t offset) const;
  /// Whether more text could change the outcome of `match`.
  [[nodiscard]] bool hits_end(std::string_view text, std::size_t offset) const;
  /// No byte from the result on affects `match`, the end of the text counting as a byte.
  [[nodiscard]] std::size_t reach(std::string_view text, std::size_t offset) const;

 private:
  struct Compiled;

  std::unique_ptr<Compiled> compiled_;
};

}  // namespace aubade::detail
