#include "pattern/pcre2_class.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <string_view>
#include <vector>

#include "pattern/pcre2_api.hpp"

namespace aubade::detail {
namespace {

constexpr CharSet::Range surrogates{0xD800, 0xDFFF};
constexpr std::array<std::string_view, 13> probed_categories{
    "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "P", "S"};

/// In order, all that may be in a probed category. The rest is unassigned or private.
std::string assignable_characters() {
  constexpr std::array<CharSet::Range, 3> assignable{
      {{0, surrogates.first - 1}, {surrogates.last + 1, 0x3FFFF}, {0xE0000, 0xE0FFF}}};
  std::string text;
  for (const auto [first, last] : assignable) {
    constexpr std::size_t longest_character = 4;
    std::size_t size = text.size();
    text.resize(size + longest_character * (last - first + 1));
    for (char32_t character = first; character <= last; ++character) {
      size += static_cast<std::size_t>(
          utf8proc_encode_char(static_cast<utf8proc_int32_t>(character),
                               reinterpret_cast<utf8proc_uint8_t*>(&text[size])));
    }
    text.resize(size);
  }
  return text;
}

/// The ranges of each probed category, by one pass of PCRE2 over the characters.
auto probe_categories() {
  std::string runs;
  for (const std::string_view name : probed_categories) runs += fmt::format("(\\p{{{}}}++)|", name);
  runs += R"(\p{Cn}++|\p{Co}++|(?s:.))";
  int error = 0;
  PCRE2_SIZE where = 0;
  const Pcre2Code code(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(runs.data()), runs.size(),
                                     PCRE2_UTF | PCRE2_ANCHORED, &error, &where, nullptr));
  const Pcre2MatchData data(pcre2_match_data_create(probed_categories.size() + 1, nullptr));
  if (!code || !data) throw std::bad_alloc();

  const std::string text = assignable_characters();
  std::array<std::vector<CharSet::Range>, probed_categories.size()> ranges;
  for (std::string_view rest = text; !rest.empty();) {
    const int groups = pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(rest.data()),
                                   rest.size(), 0, PCRE2_NO_UTF_CHECK, data.get(), nullptr);
    if (groups < 1) throw std::bad_alloc();
    const char32_t first = first_character(rest).character;
    rest.remove_prefix(pcre2_get_ovector_pointer(data.get())[1]);
    // Each gap in the text, and its end, comes after an unassigned character.
    if (groups > 1) {
      ranges.at(static_cast<std::size_t>(groups - 2))
          .push_back({first, first_character(rest).character - 1});
    }
  }
  return ranges;
}

/// What PCRE2 means by `\p{name}`.
CharSet pcre2_category(std::string_view name) {
  static const auto probed = probe_categories();
  std::vector<CharSet::Range> ranges;
  for (std::size_t i = 0; i < probed.size(); ++i) {
    if (probed_categories[i].starts_with(name))
      ranges.insert(ranges.end(), probed[i].begin(), probed[i].end());
  }
  return CharSet(std::move(ranges));
}

}  // namespace

std::string spell_members(CharSet set) {
  constexpr std::size_t few_ranges = 16;
  std::string result;
  for (const char* name : {"L", "M", "N", "P", "S", "Lu", "Ll", "Lo", "Mn", "Mc", "Nd"}) {
    if (set.ranges().size() <= few_ranges) break;
    const CharSet category = pcre2_category(name);
    if (!std::ranges::all_of(category.ranges(), [&](auto range) { return set.covers(range); }))
      continue;
    result += fmt::format("\\p{{{}}}", name);
    set = set - category;
  }
  set = set - CharSet{surrogates};
  for (const auto [first, last] : set.ranges()) {
    result += fmt::format("\\x{{{:x}}}", std::uint32_t{first});
    if (last != first) result += fmt::format("-\\x{{{:x}}}", std::uint32_t{last});
  }
  return result;
}

std::string spell_class(const CharSet& set, const CharSet& absent) {
  const std::string members = spell_members(set - absent);
  const std::string others = spell_members(~set - absent);
  if (members.empty()) return "[^\\s\\S]";
  if (others.empty()) return "(?s:.)";
  return members.size() <= others.size() ? "[" + members + "]" : "[^" + others + "]";
}

}  // namespace aubade::detail
