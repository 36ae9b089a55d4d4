// The Unicode tables are read from utf8proc once, when a pattern first needs them.
#include "pattern/char_set.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

#include "support/budget.hpp"
#include "text/display.hpp"

namespace aubade::detail {
namespace {

using Range = CharSet::Range;

/// The last character that is sure to share the category of `character`. The upper planes are
/// unassigned or private, apart from the start of plane 14 and two noncharacters in each.
char32_t end_of_stretch(char32_t character) {
  const bool varied = character < 0x40000 || (character >= 0xE0000 && character < 0xE1000);
  return varied ? character : std::max<char32_t>(character, (character | 0xFFFF) - 2);
}

struct Category {
  std::string_view name;
  std::vector<Range> ranges;
};

const auto& categories() {
  static const auto table = [] {
    std::array<Category, UTF8PROC_CATEGORY_CO + 1> result;
    for (char32_t first = 0; first <= last_character;) {
      const auto code = static_cast<utf8proc_int32_t>(first);
      const char32_t last = end_of_stretch(first);
      auto& [name, ranges] = result[utf8proc_category(code)];
      if (ranges.empty()) name = utf8proc_category_string(code);
      if (ranges.empty() || ranges.back().last + 1 != first) ranges.push_back({first, last});
      ranges.back().last = last;
      first = last + 1;
    }
    return result;
  }();
  return table;
}

using CharacterPair = std::pair<char32_t, char32_t>;

/// Every ordered pair of characters that differ only in case, sorted.
const std::vector<CharacterPair>& case_pairs() {
  static const auto table = [] {
    // These three share an upper case of several characters, which simple mappings do not show.
    std::vector<CharacterPair> folds = {{0x390, 0x1FD3}, {0x3B0, 0x1FE3}, {0xFB05, 0xFB06}};
    for (const auto& [name, ranges] : categories()) {
      constexpr std::string_view cased = "Lu Ll Lt Mn Nl So";
      if (cased.find(name) == std::string_view::npos) continue;
      for (const Range range : ranges) {
        for (char32_t character = range.first; character <= range.last; ++character) {
          const auto folded = static_cast<char32_t>(
              utf8proc_tolower(utf8proc_toupper(static_cast<utf8proc_int32_t>(character))));
          if (folded != character) folds.emplace_back(folded, character);
        }
      }
    }
    std::sort(folds.begin(), folds.end());
    std::vector<CharacterPair> pairs;
    std::vector<char32_t> alike;
    for (const auto& [folded, character] : folds) {
      if (alike.empty() || alike.front() != folded) alike = {folded};
      for (const char32_t other : alike) {
        pairs.insert(pairs.end(), {{character, other}, {other, character}});
      }
      alike.push_back(character);
    }
    std::sort(pairs.begin(), pairs.end());
    return pairs;
  }();
  return table;
}

auto first_reaching(const std::vector<Range>& ranges, char32_t character) {
  return std::partition_point(ranges.begin(), ranges.end(),
                              [&](Range range) { return range.last < character; });
}

}  // namespace

DecodedCharacter first_character(std::string_view text) {
  const auto [character, size] = first_code_point(text);
  return size == 0 ? DecodedCharacter{no_character, 1} : DecodedCharacter{character, size};
}

CharSet::CharSet(std::vector<Range> ranges) {
  Budget::spend(ranges.size());
  std::sort(ranges.begin(), ranges.end(), [](Range a, Range b) { return a.first < b.first; });
  for (const Range range : ranges) {
    if (ranges_.empty() || ranges_.back().last + 1 < range.first) ranges_.push_back(range);
    ranges_.back().last = std::max(ranges_.back().last, range.last);
  }
}

CharSet CharSet::digits(bool ascii) { return ascii ? CharSet{{'0', '9'}} : *category("Nd"); }

CharSet CharSet::spaces(bool ascii) {
  if (ascii) return {{'\t', '\r'}, {' ', ' '}};
  return CharSet{{'\t', '\r'}, {0x1C, 0x1F}, {0x85, 0x85}} | *category("Z");
}

CharSet CharSet::word(bool ascii) {
  if (ascii) return {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  static const CharSet unicode = *category("L") | *category("N") | CharSet{{'_', '_'}};
  return unicode;
}

std::optional<CharSet> CharSet::category(std::string_view name) {
  std::vector<Range> ranges;
  for (const Category& category : categories()) {
    if (name.empty() || !category.name.starts_with(name)) continue;
    ranges.insert(ranges.end(), category.ranges.begin(), category.ranges.end());
  }
  if (ranges.empty()) return std::nullopt;
  return CharSet(std::move(ranges));
}

bool CharSet::meets(Range range) const {
  const auto found = first_reaching(ranges_, range.first);
  return found != ranges_.end() && found->first <= range.last;
}

bool CharSet::covers(Range range) const {
  const auto found = first_reaching(ranges_, range.last);
  return found != ranges_.end() && found->first <= range.first;
}

AsciiSet CharSet::ascii() const {
  AsciiSet result;
  for (const auto [first, last] : ranges_) {
    for (char32_t member = first; member <= last && member < result.size(); ++member) {
      result.set(member);
    }
  }
  return result;
}

CharSet CharSet::operator|(const CharSet& other) const {
  std::vector<Range> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharSet(std::move(both));
}

CharSet CharSet::operator~() const {
  CharSet gaps;
  char32_t from = 0;
  for (const auto [first, last] : ranges_) {
    if (from < first) gaps.ranges_.push_back({from, first - 1});
    from = last + 1;
  }
  if (from <= last_character) gaps.ranges_.push_back({from, last_character});
  return gaps;
}

CharSet CharSet::caseless(bool ascii) const {
  const auto& pairs = case_pairs();
  std::vector<Range> result = ranges_;
  for (const auto [first, last] : ranges_) {
    for (auto pair = std::lower_bound(pairs.begin(), pairs.end(), CharacterPair{first, 0});
         pair != pairs.end() && pair->first <= last; ++pair) {
      if (ascii && std::max(pair->first, pair->second) >= 0x80) continue;
      result.push_back({pair->second, pair->second});
    }
  }
  return CharSet(std::move(result));
}

}  // namespace aubade::detail
