// A pattern's tree, in PCRE2's notation.
//
// A compiled pattern has at most 64 KiB, and a class takes tens or hundreds of bytes. So a large
// pattern is written with each class once, as a subroutine; and a larger one in several parts, each
// with a slice of its longest list of alternatives.
#pragma once

#include <cstddef>
#include <string>

#include "pattern/regex.hpp"

namespace aubade::detail {

/// The alternatives of `choice` from `first` up to `end`.
struct Slice {
  const Regex* choice = nullptr;
  std::size_t first = 0;
  std::size_t end = 0;
};

/// The whole of the largest choice whose slices, tried in turn, match as `regex` does; or nothing.
[[nodiscard]] Slice sliceable_choice(const Regex& regex);

/// PCRE2 folds case in its own way, so a caseless backreference is written as callouts. Each has a
/// string that starts with one of these.
enum class Callout : char {
  compare_ascii = 'a',    ///< Finds where the text of the group whose number follows ends, if here.
  compare_unicode = 'u',  ///< Likewise.
  before_end = '<',       ///< Holds before that place.
  at_end = '=',           ///< Holds there.
};

struct SpellingOptions {
  bool bytes = false;
  /// Makes subroutines of classes and boundaries, which is smaller and slower.
  bool shares = false;
  Slice slice{};
};

[[nodiscard]] std::string spell_for_pcre2(const Regex& regex, const SpellingOptions& options);

}  // namespace aubade::detail
