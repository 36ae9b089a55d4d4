#include "recovery/strategies/quotes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace aubade::detail {
namespace {

struct Pair {
  std::string_view open;
  std::string_view close;
};

/// The most usual first. The escaped ones are left by a text that was itself once in a string.
constexpr std::array<Pair, 11> pairs{{{"\"", "\""},
                                      {"'", "'"},
                                      {"`", "`"},
                                      {"“", "”"},
                                      {"‘", "’"},
                                      {"«", "»"},
                                      {"„", "“"},
                                      {"`", "´"},
                                      {"´", "´"},
                                      {"＂", "＂"},
                                      {"\\\"", "\\\""}}};

/// Writes a text inside one form of string, a character or an escape at a time.
class Escaper {
 public:
  Escaper(const ErrorSite& site, const StringForm& form) : site_(site), form_(form) {}

  /// What cannot be held is left out if `may_cut`.
  [[nodiscard]] std::optional<std::string> spell(std::string_view content, bool may_cut) const {
    if (holds(content)) return enclose(content);
    std::string inside;
    while (!content.empty()) {
      if (const std::size_t length = sound_length(content)) {
        inside += content.substr(0, length);
        content.remove_prefix(length);
        continue;
      }
      // A quote of another kind needs its backslash no longer.
      if (content.front() == '\\' && !quote_at(content.substr(1)).empty()) content.remove_prefix(1);
      const std::string_view character = content.substr(0, character_size(content));
      const std::string written = escaped(character);
      if (written.empty() && !may_cut) return std::nullopt;
      inside += written;
      content.remove_prefix(character.size());
    }
    return holds(inside) ? std::optional(enclose(inside)) : std::nullopt;
  }

 private:
  [[nodiscard]] std::string enclose(std::string_view inside) const {
    return fmt::format("{}{}{}", form_.open, inside, form_.close);
  }
  [[nodiscard]] bool holds(std::string_view inside) const {
    return site_.matches(form_.terminal, enclose(inside));
  }

  /// The length of the character or escape that `content` starts with, or 0 if it cannot be held.
  [[nodiscard]] std::size_t sound_length(std::string_view content) const {
    constexpr std::size_t longest_escape = 12;
    const std::size_t first = character_size(content);
    const std::size_t last = content.front() == '\\' ? longest_escape : first;
    for (std::size_t length = first; length <= std::min(last, content.size()); ++length) {
      if (holds(content.substr(0, length))) return length;
    }
    return 0;
  }

  /// Empty if there is no way to write it.
  [[nodiscard]] std::string escaped(std::string_view character) const {
    std::vector<std::string> ways{std::string(character)};
    if (holds(fmt::format("\\{}", form_.close))) {
      const std::size_t named = std::string_view("\n\r\t\b\f").find(character);
      if (named != std::string_view::npos) ways.push_back({'\\', "nrtbf"[named]});
      if (is_mark_byte(character.front())) {
        ways.push_back(fmt::format("\\{}", character));
      } else if (is_ascii(character.front())) {
        ways.push_back(fmt::format("\\u{:04x}", static_cast<int>(character.front())));
        ways.push_back(fmt::format("\\x{:02x}", static_cast<int>(character.front())));
      }
    }
    if (is_mark_byte(character.front())) ways.push_back(fmt::format("{0}{0}", character));
    const auto way = std::ranges::find_if(ways, [&](const std::string& one) { return holds(one); });
    return way == ways.end() ? "" : *way;
  }

  const ErrorSite& site_;
  const StringForm& form_;
};

}  // namespace

std::string_view quote_at(std::string_view text) {
  if (text.empty() || (is_ascii(text.front()) && !is_mark_byte(text.front()))) return {};
  for (const auto& [open, close] : pairs) {
    if (text.starts_with(open)) return open;
    if (text.starts_with(close)) return close;
  }
  return {};
}

bool are_paired(std::string_view open, std::string_view close) {
  return open == close || std::ranges::any_of(pairs, [&](const Pair& pair) {
           return pair.open == open && pair.close == close;
         });
}

std::vector<PlacedQuote> quotes_in(std::string_view text, std::size_t start) {
  std::vector<PlacedQuote> quotes;
  for (std::size_t at = start; at < text.size();) {
    const std::string_view mark = quote_at(text.substr(at));
    if (!mark.empty()) quotes.push_back({at, mark});
    at += !mark.empty() ? mark.size() : text[at] == '\\' ? 2 : 1;
  }
  return quotes;
}

std::optional<std::string> StringForm::spell(const ErrorSite& site,
                                             std::string_view content) const {
  return Escaper(site, *this).spell(content, false);
}

std::optional<std::string> StringForm::spell_part(const ErrorSite& site,
                                                  std::string_view content) const {
  return Escaper(site, *this).spell(content, true);
}

std::vector<StringForm> string_forms(const ErrorSite& site, Symbol terminal) {
  std::vector<StringForm> forms;
  if (terminal.literal()) return forms;
  for (const auto& [open, close] : pairs) {
    const std::string begun = std::string(open) + "xy";
    // Free text takes quotes too, but does not need them.
    if (site.matches(terminal, begun + std::string(close)) && !site.matches(terminal, begun)) {
      forms.push_back({terminal, open, close});
    }
  }
  return forms;
}

}  // namespace aubade::detail
