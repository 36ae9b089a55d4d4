#include "print/lark_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <aubade/print.hpp>

#include "text/letter_case.hpp"

namespace aubade::detail::convert {
namespace {

bool is_small(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
bool is_letter(char byte) { return is_small(byte) || is_capital(byte); }
bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_in_name(char byte) { return is_letter(byte) || is_digit(byte) || byte == '_'; }

/// `parseHTMLTag` and `parse-HTML-Tag` both become `parse_HTML_Tag`.
std::string join_words(const std::string& name) {
  std::string joined;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_within_word = !joined.empty() && joined.back() != '_';
    if (is_within_word && is_capital(name[at]) &&
        (is_small(name[at - 1]) || is_small(name[at + 1]))) {
      joined += '_';
    }
    if (is_letter(name[at]) || is_digit(name[at])) {
      joined += name[at];
    } else if (is_within_word) {
      joined += '_';
    }
  }
  return joined;
}

}  // namespace

bool Names::is_good(const std::string& name) const {
  if (name.empty() || is_digit(name[0]) || !std::ranges::all_of(name, is_in_name)) return false;
  if (kind_ == Kind::other) return true;
  if (kind_ == Kind::alias) return std::ranges::any_of(name, is_small);
  return is_letter(name[name[0] == '_' ? 1 : 0]) &&
         std::ranges::none_of(name, kind_ == Kind::rule ? is_capital : is_small);
}

/// A first `_` shapes the tree, so it is neither lost nor gained.
std::string Names::respell(const std::string& name) const {
  if (is_good(name)) return name;
  std::string words = join_words(name);
  if (!is_letter(words[0])) words.insert(0, "x");
  if (name.starts_with('_')) words.insert(0, "_");
  return kind_ == Kind::terminal ? upper_case(words) : lower_case(words);
}

void Names::reserve(const std::string& name) {
  if (is_good(name) && taken_.insert(name).second) unclaimed_.insert(name);
}

std::string Names::claim(const std::string& name) {
  if (unclaimed_.erase(name) != 0) return name;
  const std::string regular = respell(name);
  std::string spelling = invent(regular);
  has_respelt_ |= regular != name;
  if (spelling != regular) {
    exceptions_.push_back(
        fmt::format("{}{} is {}", regular == name ? "another " : "", printable(name), spelling));
  }
  return spelling;
}

const std::string& Names::share(const std::string& name) {
  const auto [entry, is_new] = shared_.try_emplace(name);
  if (is_new) entry->second = claim(name);
  return entry->second;
}

std::string Names::invent(const std::string& stem) {
  std::string name = stem;
  std::size_t& number = last_number_.try_emplace(stem, 1).first->second;
  while (!taken_.insert(name).second) name = fmt::format("{}_{}", stem, ++number);
  return name;
}

}  // namespace aubade::detail::convert
