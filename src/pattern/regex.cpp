// Measures and classifies pattern trees.
#include "pattern/regex.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

/// `last` says that nothing in the pattern can come after `regex`.
bool is_regular(const Regex& regex, bool last) {
  switch (regex.kind) {
    case Regex::Kind::set: return true;
    case Regex::Kind::lookahead: return last && regex.items[0].kind == Regex::Kind::set;
    case Regex::Kind::repeat: return is_regular(regex.items[0], last && regex.max <= 1);
    case Regex::Kind::sequence:
    case Regex::Kind::choice:
    case Regex::Kind::capture:
      return std::all_of(regex.items.begin(), regex.items.end(), [&](const Regex& item) {
        const bool ends = regex.kind == Regex::Kind::choice || &item == &regex.items.back();
        return is_regular(item, last && ends);
      });
    default: return false;
  }
}

bool can_begin_with_call(const Regex& regex, std::size_t group) {
  if (regex.kind == Regex::Kind::call) return regex.group == group;
  for (const Regex& item : regex.items) {
    if (can_begin_with_call(item, group)) return true;
    if (regex.kind == Regex::Kind::sequence && item.min_width > 0) break;
  }
  return false;
}

bool is_callable(const Regex& regex) {
  return regex.kind == Regex::Kind::capture && regex.group != 0;
}

}  // namespace

bool has_calls(const Regex& regex) {
  return is_callable(regex) || std::ranges::any_of(regex.items, has_calls);
}

bool is_left_recursive(const Regex& regex) {
  return (is_callable(regex) && can_begin_with_call(regex, regex.group)) ||
         std::ranges::any_of(regex.items, is_left_recursive);
}

bool is_regular(const Regex& regex) { return is_regular(regex, true); }

std::size_t lookbehind_width(const Regex& regex) {
  if (regex.kind == Regex::Kind::anchor) return 1;
  std::size_t inner = 0;
  for (const Regex& item : regex.items) inner = std::max(inner, lookbehind_width(item));
  return regex.kind == Regex::Kind::lookbehind ? inner + regex.items[0].max_width : inner;
}

}  // namespace aubade::detail
