// A pattern as a tree, with its flags already applied: a caseless letter is a set of letters.
//
// Invariant: a tree's depth and its size with repeats written out are both bounded, so code may
// recurse over it and expand it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "pattern/char_set.hpp"
#include "pattern/pattern.hpp"

namespace aubade::detail {

struct Regex {
  enum class Kind {
    set,            ///< One character of `set`.
    sequence,       ///< Of `items`.
    choice,         ///< Among `items`, tried in order.
    repeat,         ///< `items[0]`, from `min` to `max` times.
    capture,        ///< `items[0]`, remembered as the next group.
    atomic,         ///< The first match of `items[0]`, and no other.
    lookahead,      ///< Of `items[0]`; may be `negated`.
    lookbehind,     ///< Likewise.
    backreference,  ///< To `group`; may be `caseless`.
    call,           ///< The first match of the enclosing capture whose `group` is the same.
    conditional,    ///< `items[0]` if `group` has matched, or else `items[1]`.
    anchor,         ///< A test of the position: PCRE2's `spelling`, or else `\b`, maybe `negated`.
    property,       ///< One character of `set` or of PCRE2's `spelling`; may be `negated`.
  };
  static constexpr std::size_t unbounded = PatternFacts::unbounded;

  Kind kind = Kind::sequence;
  std::vector<Regex> items{};
  CharSet set{};
  std::string spelling{};
  std::size_t min = 0;
  std::size_t max = 0;
  std::size_t group = 0;
  bool lazy = false;
  bool negated = false;
  bool caseless = false;
  /// For a backreference or a boundary: whether only ASCII has cases and words.
  bool ascii = false;
  /// For a set that was written as one character, which may match in any case: that character.
  char32_t written = no_character;

  /// The fewest and the most characters in a match.
  std::size_t min_width = 0;
  std::size_t max_width = 0;
  /// The number of nodes once repeats are written out.
  std::size_t expanded_size = 1;
};

/// Reads a pattern in the dialect of Python 3.11's `re`, plus `\p{...}`. Throws `PatternError`.
[[nodiscard]] Regex parse_regex(std::string_view pattern, const GrammarLimits& limits);
/// The same for one that has been examined.
[[nodiscard]] Regex parse_regex(std::string_view pattern);

/// Whether a finite automaton that sees one character past the match can stand in for `regex`.
[[nodiscard]] bool is_regular(const Regex& regex);
/// For a set, or a choice among sets, which is all that a regular pattern's lookarounds hold.
[[nodiscard]] CharSet characters_of(const Regex& regex);

/// Whether it has a capture that can be called, and one that can be before it has taken anything.
[[nodiscard]] bool has_calls(const Regex& regex);
[[nodiscard]] bool is_left_recursive(const Regex& regex);

/// The most characters before the start of a match that can affect it.
[[nodiscard]] std::size_t lookbehind_width(const Regex& regex);

}  // namespace aubade::detail
