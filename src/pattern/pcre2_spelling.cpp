#include "pattern/pcre2_spelling.hpp"

#include <fmt/format.h>

#include <map>
#include <string_view>

#include "pattern/pcre2_class.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using Kind = Regex::Kind;

std::size_t count_captures(const Regex& regex) {
  std::size_t count = regex.kind == Kind::capture ? 1 : 0;
  for (const Regex& item : regex.items) count += count_captures(item);
  return count;
}

std::string callout(Callout kind, std::string_view operand = {}) {
  return fmt::format("(?C'{}{}')", static_cast<char>(kind), operand);
}

class Pcre2Speller {
 public:
  explicit Pcre2Speller(const SpellingOptions& options)
      : options_(options), absent_(options.bytes ? CharSet{{0x100, last_character}} : CharSet{}) {}

  /// Subroutines come last, so that the pattern's own groups keep their numbers.
  std::string spell_whole(const Regex& regex) {
    const std::string body = spell(regex);
    return subroutines_.empty() ? body : body + "(?(DEFINE)" + subroutines_ + ")";
  }

 private:
  std::string spell(const Regex& regex) {
    Budget::spend(1);
    switch (regex.kind) {
      case Kind::set: return spell_set(regex.set);
      case Kind::sequence: return joined(regex);
      case Kind::choice:
        return &regex == options_.slice.choice ? spell_slice() : group("(?:", regex, "|");
      case Kind::capture: return group("(", regex);
      case Kind::atomic: return group("(?>", regex);
      case Kind::lookahead: return group(regex.negated ? "(?!" : "(?=", regex);
      case Kind::lookbehind: return group(regex.negated ? "(?<!" : "(?<=", regex);
      case Kind::conditional: return group(fmt::format("(?({})", regex.group), regex, "|");
      case Kind::call: return fmt::format("(?>(?{}))", regex.group);
      case Kind::anchor: return regex.spelling.empty() ? spell_boundary(regex) : regex.spelling;
      case Kind::backreference: return spell_backreference(regex);
      case Kind::property:
        return shared((regex.negated ? "[^" : "[") + regex.spelling +
                      spell_members(regex.set - absent_) + "]");
      case Kind::repeat: break;
    }
    return fmt::format("{}{{{},{}}}{}",
                       regex.items[0].kind == Kind::set ? joined(regex) : group("(?:", regex),
                       regex.min, regex.max == Regex::unbounded ? "" : std::to_string(regex.max),
                       regex.lazy ? "?" : "");
  }

  std::string joined(const Regex& parent, std::string_view separator = {}) {
    std::string result;
    for (const Regex& item : parent.items) {
      if (&item != &parent.items.front()) result += separator;
      result += spell(item);
    }
    return result;
  }

  std::string group(const std::string& opener, const Regex& parent,
                    std::string_view separator = {}) {
    return opener + joined(parent, separator) + ")";
  }

  /// The groups of the other alternatives stay, where nothing reaches them.
  std::string spell_slice() {
    const auto [choice, first, end] = options_.slice;
    std::string result = "(?:(?!)";
    for (std::size_t i = 0; i < choice->items.size(); ++i) {
      if (i == end) result += "|(?!)";
      if (first <= i && i < end) {
        result.append("|").append(spell(choice->items[i]));
      } else {
        for (std::size_t left = count_captures(choice->items[i]); left > 0; --left) result += "()";
      }
    }
    return result + ")";
  }

  std::string spell_set(const CharSet& set) {
    std::u32string key;
    for (const auto [first, last] : set.ranges()) key += {first, last};
    const auto [entry, is_new] = classes_.try_emplace(key);
    if (is_new) entry->second = spell_class(set, absent_);
    const bool is_one_character = key.size() == 2 && key[0] == key[1];
    return is_one_character ? entry->second : shared(entry->second);
  }

  std::string spell_boundary(const Regex& boundary) {
    const auto [entry, is_new] = boundaries_.try_emplace({boundary.ascii, boundary.negated});
    if (is_new) {
      entry->second = fmt::format("(?(?<={0})(?{1}{0})|(?{2}{0}))",
                                  spell_class(CharSet::word(boundary.ascii), absent_),
                                  boundary.negated ? '=' : '!', boundary.negated ? '!' : '=');
    }
    return shared(entry->second);
  }

  [[nodiscard]] std::string spell_backreference(const Regex& reference) const {
    const std::string number = std::to_string(reference.group);
    if (!reference.caseless) return "\\g{" + number + "}";
    const bool ascii = reference.ascii || options_.bytes;
    const std::string compare =
        callout(ascii ? Callout::compare_ascii : Callout::compare_unicode, number);
    // A lookbehind needs to see the width.
    if (reference.min_width == reference.max_width)
      return fmt::format("{}(?s:.{{{}}})", compare, reference.min_width);
    return fmt::format("{}(?s:{}.)*+{}", compare, callout(Callout::before_end),
                       callout(Callout::at_end));
  }

  std::string shared(const std::string& spelling) {
    // More than this would not fit anyway, and could be a thousand times the pattern's size.
    constexpr std::size_t most_inline_bytes = std::size_t{256} << 10U;
    if (!options_.shares && inline_bytes_ < most_inline_bytes) {
      inline_bytes_ += spelling.size();
      return spelling;
    }
    const auto [entry, is_new] = numbers_.try_emplace(spelling, numbers_.size());
    if (is_new) subroutines_ += fmt::format("(?<s{}>{})", entry->second, spelling);
    return fmt::format("(?&s{})", entry->second);
  }

  const SpellingOptions& options_;
  const CharSet absent_;
  /// What has been spelled: by the ends of a set's ranges, and by `ascii` and `negated`.
  std::map<std::u32string, std::string> classes_;
  std::map<std::pair<bool, bool>, std::string> boundaries_;
  std::map<std::string, std::size_t> numbers_;
  std::string subroutines_;
  std::size_t inline_bytes_ = 0;
};

}  // namespace

/// All ways through what comes before the choice must be as good as each other, and the choice must
/// be made just once.
Slice sliceable_choice(const Regex& regex) {
  if (regex.kind == Kind::choice) return {&regex, 0, regex.items.size()};
  const bool is_plain_group = regex.kind == Kind::capture && regex.group == 0;
  if (regex.kind != Kind::sequence && !is_plain_group) return {};
  Slice largest;
  for (const Regex& item : regex.items) {
    if (const Slice slice = sliceable_choice(item); slice.end > largest.end) largest = slice;
    if (item.min_width != item.max_width || count_captures(item) > 0) break;
  }
  return largest;
}

std::string spell_for_pcre2(const Regex& regex, const SpellingOptions& options) {
  return Pcre2Speller(options).spell_whole(regex);
}

}  // namespace aubade::detail
