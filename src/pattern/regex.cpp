// Measures and classifies pattern trees.
#include "pattern/regex.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

bool is_one_character(const Regex& regex) {
  return regex.kind == Regex::Kind::set ||
         (regex.kind == Regex::Kind::choice && std::ranges::all_of(regex.items, is_one_character));
}

/// `first` says that the match may begin with `regex`, and `last` that nothing can come after it.
bool is_regular(const Regex& regex, bool first, bool last) {
  switch (regex.kind) {
    case Regex::Kind::set: return true;
    case Regex::Kind::lookahead: return last && is_one_character(regex.items[0]);
    case Regex::Kind::lookbehind: return !first && is_one_character(regex.items[0]);
    case Regex::Kind::repeat: return is_regular(regex.items[0], first, last && regex.max <= 1);
    case Regex::Kind::choice:
      return std::ranges::all_of(regex.items,
                                 [&](const Regex& item) { return is_regular(item, first, last); });
    case Regex::Kind::sequence:
    case Regex::Kind::capture:
      for (const Regex& item : regex.items) {
        if (!is_regular(item, first, last && &item == &regex.items.back())) return false;
        first = first && item.min_width == 0;
      }
      return true;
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

bool is_regular(const Regex& regex) { return is_regular(regex, true, true); }

CharSet characters_of(const Regex& regex) {
  CharSet set = regex.set;
  for (const Regex& item : regex.items) set = set | characters_of(item);
  return set;
}

std::size_t lookbehind_width(const Regex& regex) {
  if (regex.kind == Regex::Kind::anchor) return 1;
  std::size_t inner = 0;
  for (const Regex& item : regex.items) inner = std::max(inner, lookbehind_width(item));
  return regex.kind == Regex::Kind::lookbehind ? inner + regex.items[0].max_width : inner;
}

}  // namespace aubade::detail
