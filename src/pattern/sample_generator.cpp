#include "pattern/sample_generator.hpp"

#include <algorithm>
#include <random>

#include "text/encoding.hpp"

namespace aubade::detail {
namespace {

/// Writes one text.
class SampleGenerator {
 public:
  SampleGenerator(unsigned attempt, unsigned seed) : attempt_(attempt), random_(seed) {}

  std::string spell(const Regex& regex, bool bytes) && {
    write(regex);
    if (bytes) return encode(text_, {Encoding::latin1}).value_or("");
    return std::move(text_);
  }

 private:
  std::size_t stray(std::size_t choices) { return attempt_ == 0 ? 0 : random_() % choices; }

  void write(const Regex& regex) {
    switch (regex.kind) {
      case Regex::Kind::set:
      case Regex::Kind::property: return write(regex.set);
      case Regex::Kind::choice: {
        const auto shortest = std::ranges::min_element(regex.items, {}, &Regex::min_width);
        return write(attempt_ == 0 ? *shortest : regex.items[stray(regex.items.size())]);
      }
      case Regex::Kind::repeat:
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

  void write(const CharSet& set) {
    std::u32string choices;
    for (const char32_t plain : std::u32string_view(U"xyzabcdefXYZABCDEF012 \n\"")) {
      if (set.contains(plain)) choices += plain;
    }
    if (choices.empty()) {
      for (const auto& [first, last] : set.ranges())
        choices += {std::clamp(U'!', first, last), last};
    }
    // A script's name is known to PCRE2 alone; these are letters of the commonest.
    if (choices.empty()) choices = U"xαя字あアאبक한";
    append_utf8(text_, choices[stray(choices.size())]);
  }

  unsigned attempt_;
  std::minstd_rand random_;
  std::string text_;
  std::vector<std::string> groups_{""};
};

}  // namespace

std::string sample_text(const Regex& regex, bool bytes, unsigned attempt) {
  return SampleGenerator(attempt, attempt + 1).spell(regex, bytes);
}

std::string random_sample_text(const Regex& regex, bool bytes, unsigned seed) {
  return SampleGenerator(64, seed).spell(regex, bytes);
}

}  // namespace aubade::detail
