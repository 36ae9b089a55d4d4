#include "pattern/regex_reader.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "pattern/backtracker.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

constexpr std::string_view octal_digits = "01234567";
constexpr std::string_view letters_and_digits =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

char32_t number(std::string_view digits, int base) {
  return static_cast<char32_t>(std::stoul(std::string(digits), nullptr, base));
}

}  // namespace

/// Only `written` is affected by the `i` flag.
struct RegexReader::ClassParts {
  std::vector<CharSet::Range> written;
  CharSet named;
  std::string properties;
};

std::string RegexReader::since(std::size_t start) const {
  return std::string(pattern_.substr(start, position_ - start));
}

bool RegexReader::sees(std::string_view bytes) const {
  return !at_end() && bytes.find(pattern_[position_]) != std::string_view::npos;
}

bool RegexReader::take(std::string_view text) {
  if (!rest().starts_with(text)) return false;
  position_ += text.size();
  return true;
}

std::string_view RegexReader::take_while(std::string_view bytes, std::size_t most) {
  const std::size_t start = position_;
  while (position_ - start < most && sees(bytes)) ++position_;
  return pattern_.substr(start, position_ - start);
}

char32_t RegexReader::take_character() {
  if (at_end()) fail(position_, "the pattern ends too soon");
  const auto [character, size] = first_character(rest());
  position_ += size;
  if (character == no_character) fail(position_ - size, "the pattern is not valid UTF-8");
  return character;
}

void RegexReader::fail(std::size_t start, std::string message, std::string help) const {
  throw PatternError{{start, position_}, std::move(message), std::move(help)};
}

bool RegexReader::sees_octal_escape() const {
  return rest().size() >= 3 &&
         rest().substr(0, 3).find_first_not_of(octal_digits) == std::string_view::npos;
}

Regex RegexReader::read_set() {
  const std::size_t start = position_;
  ClassParts parts;
  bool negated = false;
  if (take("[")) {
    negated = take("^");
    do {
      if (at_end()) fail(start, "this '[' is never closed", "add ']', or write '\\[' to match it");
      read_class_range(parts);
    } while (!take("]"));
  } else if (const auto character = read_member(parts)) {
    parts.written.push_back({*character, *character});
  }

  CharSet set(std::move(parts.written));
  Budget::spend(4 + set.ranges().size());
  const bool is_one = !negated && parts.named.ranges().empty() && parts.properties.empty() &&
                      set.ranges().size() == 1 && set.ranges()[0].first == set.ranges()[0].last;
  const char32_t written = is_one ? set.ranges()[0].first : no_character;
  if (flags_.caseless) set = set.caseless(flags_.ascii);
  if (!parts.named.ranges().empty()) set = set | parts.named;
  Regex result{.kind = Regex::Kind::set, .set = std::move(set), .min_width = 1, .max_width = 1};
  result.written = written;
  if (!parts.properties.empty()) {
    result.kind = Regex::Kind::property;
    result.spelling = std::move(parts.properties);
    result.negated = negated;
  } else if (negated) {
    result.set = ~result.set;
  }
  return result;
}

void RegexReader::read_class_range(ClassParts& parts) {
  const std::size_t start = position_;
  const auto first = read_member(parts);
  if (rest() == "-" || rest().starts_with("-]") || !take("-")) {
    if (first) parts.written.push_back({*first, *first});
    return;
  }
  const auto last = read_member(parts);
  if (!first || !last || *last < *first) {
    fail(start,
         "the range '" + since(start) +
             (first && last ? "' runs backwards" : "' needs one character at each end"),
         "write '\\-' to match a hyphen");
  }
  parts.written.push_back({*first, *last});
}

std::optional<char32_t> RegexReader::read_member(ClassParts& parts) {
  const std::size_t start = position_;
  if (!take("\\")) return take_character();
  if (!sees("dDsSwWpP")) return read_character_escape(start);

  const bool negated = sees("DSWP");
  const char32_t letter = take_character() | 0x20;
  if (letter == 'p') {
    read_property(start, negated, parts);
    return std::nullopt;
  }
  const auto named = letter == 'd'   ? CharSet::digits
                     : letter == 's' ? CharSet::spaces
                                     : CharSet::word;
  parts.named = parts.named | (negated ? ~named(flags_.ascii) : named(flags_.ascii));
  return std::nullopt;
}

void RegexReader::read_property(std::size_t start, bool negated, ClassParts& parts) {
  const std::string help = "name a general category or a script, as in \\p{Lu} or \\p{Greek}";
  std::string name;
  if (take("{")) {
    if (take("^")) negated = !negated;
    name = take_while(std::string(letters_and_digits) + "_-=:& ");
    if (!take("}")) fail(start, "this property's name is never closed", help);
  } else {
    name = take_while(letters_and_digits, 1);
  }
  if (const auto category = CharSet::category(name)) {
    parts.named = parts.named | (negated ? ~*category : *category);
  } else if (Backtracker::knows_property(name)) {
    parts.properties += (negated ? "\\P{" : "\\p{") + name + "}";
  } else {
    fail(start, "unknown Unicode property '" + name + "'", help);
  }
}

char32_t RegexReader::read_character_escape(std::size_t start) {
  if (at_end()) fail(start, "the pattern ends in a backslash", "write '\\\\' to match one");
  if (sees(octal_digits)) {
    const char32_t character = number(take_while(octal_digits, 3), 8);
    if (character > 0377) fail(start, "an octal escape goes no higher than \\377");
    return character;
  }
  if (!sees(letters_and_digits)) return take_character();
  switch (take_character()) {
    case 'a': return '\a';
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case 'x': return read_hexadecimal(start, 2);
    case 'u': return read_hexadecimal(start, 4);
    case 'U': return read_hexadecimal(start, 8);
    case 'N':
      fail(start, "characters cannot be given by name",
           "write the character itself, or its number as in \\u2014");
    case 'z': fail(start, "unknown escape '\\z'", "the end of the text is '\\Z'");
    default:
      fail(start, "unknown escape '" + since(start) + "'",
           "remove the backslash, or double it to match a backslash");
  }
}

char32_t RegexReader::read_hexadecimal(std::size_t start, std::size_t length) {
  const std::string_view digits = take_while("0123456789abcdefABCDEF", length);
  if (digits.size() < length) {
    fail(start, "this escape needs " + std::to_string(length) + " hexadecimal digits",
         "the forms are \\xE9, \\u00E9 and \\U000000E9");
  }
  const char32_t character = number(digits, 16);
  if (character > last_character) fail(start, "Unicode ends at \\U0010FFFF");
  return character;
}

}  // namespace aubade::detail
