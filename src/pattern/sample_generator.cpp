#include "pattern/sample_generator.hpp"

#include <algorithm>
#include <optional>
#include <random>

#include "text/encoding.hpp"

namespace aubade::detail {
namespace {

constexpr CharSet::Range printable_ascii{U' ', U'~'};

/// Whether some match is all printable ASCII, as far as can be told without its assertions.
bool can_be_ascii(const Regex& regex) {
  switch (regex.kind) {
    case Regex::Kind::set:
    case Regex::Kind::property: return regex.set.meets(printable_ascii);
    case Regex::Kind::choice:
    case Regex::Kind::conditional: return std::ranges::any_of(regex.items, can_be_ascii);
    case Regex::Kind::repeat: return regex.min == 0 || can_be_ascii(regex.items[0]);
    case Regex::Kind::lookahead:
    case Regex::Kind::lookbehind: return true;
    default: return std::ranges::all_of(regex.items, can_be_ascii);
  }
}

/// The members of the first of these groups that the set has any of.
std::u32string readable_members(const CharSet& set) {
  constexpr char32_t first_visible_after_ascii = 0xA1;
  std::u32string members;
  for (const std::u32string_view group :
       {U"xyzabcdefXYZABCDEF012 \"",
        U"ghijklmnopqrstuvwGHIJKLMNOPQRSTUVW3456789!#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
        U"éñüÉαβΩяжЖ字あアक한", U"Ａａ😀"}) {
    for (const char32_t character : group) {
      if (set.contains(character)) members += character;
    }
    if (!members.empty()) return members;
  }
  for (const auto& [first, last] : set.ranges()) {
    members += std::clamp(first_visible_after_ascii, first, last);
  }
  return members;
}

/// The one character that a set stands for, in whatever case: `f` for `(?i:f)` and for `[Ff]`.
std::optional<char32_t> sole_character(const Regex& regex) {
  if (regex.written != no_character) return regex.written;
  const std::vector<CharSet::Range>& ranges = regex.set.ranges();
  if (regex.kind != Regex::Kind::set || ranges.size() != 2) return std::nullopt;
  const auto [upper, lower] = std::pair(ranges[0], ranges[1]);
  const bool is_pair = upper.first == upper.last && lower.first == lower.last &&
                       U'A' <= upper.first && upper.first <= U'Z' &&
                       lower.first - upper.first == U'a' - U'A';
  return is_pair ? std::optional(lower.first) : std::nullopt;
}

using Words = std::vector<std::string>;

/// Lists the matches of a pattern. Each answer is nothing if there are more than `most`.
class WordLister {
 public:
  explicit WordLister(std::size_t most) : most_(most) {}

  [[nodiscard]] std::optional<Words> list(const Regex& regex) const {
    switch (regex.kind) {
      case Regex::Kind::set: return members(regex);
      case Regex::Kind::choice: return either(regex.items);
      case Regex::Kind::repeat: return repeats(regex);
      case Regex::Kind::sequence:
      case Regex::Kind::capture:
      case Regex::Kind::atomic: return in_turn(regex.items);
      case Regex::Kind::lookahead:
      case Regex::Kind::lookbehind:
      case Regex::Kind::anchor: return Words{""};
      default: return std::nullopt;
    }
  }

 private:
  [[nodiscard]] std::optional<Words> members(const Regex& regex) const {
    const auto sole = sole_character(regex);
    const CharSet set = sole ? CharSet{{*sole, *sole}} : regex.set;
    Words words;
    for (const auto& [first, last] : set.ranges()) {
      if (words.size() + (last - first) >= most_) return std::nullopt;
      for (char32_t member = first; member <= last; ++member) {
        append_utf8(words.emplace_back(), member);
      }
    }
    return words;
  }

  [[nodiscard]] std::optional<Words> either(const std::vector<Regex>& items) const {
    Words words;
    for (const Regex& item : items) {
      const auto more = list(item);
      if (!more || words.size() + more->size() > most_) return std::nullopt;
      words.insert(words.end(), more->begin(), more->end());
    }
    return words;
  }

  [[nodiscard]] std::optional<Words> in_turn(const std::vector<Regex>& items) const {
    Words words{""};
    for (const Regex& item : items) {
      if (!extend(words, list(item))) return std::nullopt;
    }
    return words;
  }

  [[nodiscard]] std::optional<Words> repeats(const Regex& regex) const {
    if (regex.max > most_) return std::nullopt;
    const auto once = list(regex.items[0]);
    Words words;
    Words longest{""};
    for (std::size_t count = 0; count <= regex.max; ++count) {
      if (count > 0 && !extend(longest, once)) return std::nullopt;
      if (count >= regex.min) words.insert(words.end(), longest.begin(), longest.end());
      if (words.size() > most_) return std::nullopt;
    }
    return words;
  }

  bool extend(Words& words, const std::optional<Words>& endings) const {
    if (!endings || words.size() * endings->size() > most_) return false;
    Words longer;
    for (const std::string& word : words) {
      for (const std::string& ending : *endings) longer.push_back(word + ending);
    }
    words = std::move(longer);
    return true;
  }

  std::size_t most_;
};

/// Writes one text.
class SampleGenerator {
 public:
  SampleGenerator(unsigned attempt, unsigned seed, std::optional<Alphabet> alphabet = {})
      : attempt_(attempt), random_(seed), alphabet_(alphabet) {}

  std::string spell(const Regex& regex, bool bytes) && {
    write(regex);
    if (bytes) return encode(text_, {Encoding::latin1}).value_or("");
    return std::move(text_);
  }

 private:
  /// A sample mixes cases only as a last resort.
  [[nodiscard]] bool keeps_case() const {
    constexpr unsigned last_resort = 96;
    return !alphabet_ && attempt_ < last_resort;
  }

  std::size_t stray(std::size_t choices) { return attempt_ == 0 ? 0 : random_() % choices; }

  const Regex& choose(const std::vector<Regex>& items) {
    if (attempt_ == 0) return *std::ranges::min_element(items, {}, &Regex::min_width);
    std::vector<const Regex*> readable;
    for (const Regex& item : items) {
      if (alphabet_ == Alphabet::readable && can_be_ascii(item)) readable.push_back(&item);
    }
    return readable.empty() ? items[stray(items.size())] : *readable[stray(readable.size())];
  }

  void write(const Regex& regex) {
    switch (regex.kind) {
      case Regex::Kind::set:
      case Regex::Kind::property:
        if (const auto sole = sole_character(regex); sole && keeps_case()) {
          return append_utf8(text_, *sole);
        }
        return write(regex.set);
      case Regex::Kind::choice: return write(choose(regex.items));
      case Regex::Kind::repeat:
        if (alphabet_ == Alphabet::readable && regex.min == 0 && !can_be_ascii(regex.items[0]))
          return;
        for (auto n = std::min(regex.max, regex.min + stray(2 + attempt_ / 32)); n > 0; --n) {
          write(regex.items[0]);
        }
        return;
      case Regex::Kind::capture: {
        const std::size_t group = groups_.size();
        const std::size_t start = text_.size();
        groups_.emplace_back();
        write(regex.items[0]);
        groups_[group] = text_.substr(start);
        return;
      }
      case Regex::Kind::backreference:
        if (regex.group < groups_.size()) text_ += groups_[regex.group];
        return;
      case Regex::Kind::conditional: return write(regex.items[stray(regex.items.size())]);
      case Regex::Kind::sequence:
      case Regex::Kind::atomic:
        for (const Regex& item : regex.items) write(item);
        return;
      case Regex::Kind::call:
      case Regex::Kind::lookahead:
      case Regex::Kind::lookbehind:
      case Regex::Kind::anchor: return;
    }
  }

  [[nodiscard]] static std::u32string plain_members(const CharSet& set) {
    std::u32string members;
    for (const char32_t plain : std::u32string_view(U"xyzabcdefXYZABCDEF012 \n\"")) {
      if (set.contains(plain)) members += plain;
    }
    if (!members.empty()) return members;
    for (const auto& [first, last] : set.ranges()) members += {std::clamp(U'!', first, last), last};
    return members;
  }

  /// The two ends of one of its ranges, and a character between them that is no surrogate.
  std::u32string any_members(const CharSet& set) {
    if (set.ranges().empty()) return {};
    const auto [first, last] = set.ranges()[stray(set.ranges().size())];
    std::u32string members{first, last, static_cast<char32_t>(first + stray(last - first + 1))};
    std::erase_if(members, [](char32_t member) { return member >= 0xD800 && member <= 0xDFFF; });
    return members;
  }

  void write(const CharSet& set) {
    std::u32string choices = !alphabet_                        ? plain_members(set)
                             : alphabet_ == Alphabet::readable ? readable_members(set)
                                                               : any_members(set);
    // A script's name is known to PCRE2 alone; these are letters of the commonest.
    if (choices.empty()) choices = U"xαя字あアאبक한";
    append_utf8(text_, choices[stray(choices.size())]);
  }

  unsigned attempt_;
  std::minstd_rand random_;
  /// With none, it writes a sample.
  std::optional<Alphabet> alphabet_;
  std::string text_;
  std::vector<std::string> groups_{""};
};

}  // namespace

std::string sample_text(const Regex& regex, bool bytes, unsigned attempt) {
  return SampleGenerator(attempt, attempt + 1).spell(regex, bytes);
}

std::vector<std::string> words_of(const Regex& regex, bool bytes, std::size_t most) {
  constexpr std::size_t longest_word = 256;
  Words words;
  if (regex.max_width > longest_word) return words;
  for (std::string& word : WordLister(most).list(regex).value_or(Words())) {
    if (bytes) word = encode(word, {Encoding::latin1}).value_or("");
    if (!word.empty() && std::ranges::count(words, word) == 0) words.push_back(std::move(word));
  }
  return words;
}

std::string random_sample_text(const Regex& regex, bool bytes, Alphabet alphabet, unsigned seed) {
  return SampleGenerator(64, seed, alphabet).spell(regex, bytes);
}

}  // namespace aubade::detail
