#include "notation/lark/scanner.hpp"

#include <algorithm>

#include "text/display.hpp"

namespace aubade::detail::lark {
namespace {

using Kind = Word::Kind;

constexpr std::string_view line_breaks = "\r\n";
constexpr std::string_view blanks = " \t\f";
constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
constexpr std::size_t nowhere = std::string_view::npos;

/// The first offset from `from` on whose byte is not in `set`.
std::size_t skip(std::string_view text, std::size_t from, std::string_view set) {
  return std::min(text.find_first_not_of(set, from), text.size());
}

std::size_t line_length(std::string_view text) {
  return std::min(text.find_first_of(line_breaks), text.size());
}

/// The offset after the unescaped twin of the first byte, if it comes before any of `stops`.
std::size_t after_closer(std::string_view text, std::string_view stops) {
  bool escaped = false;
  for (std::size_t at = 1; at < text.size() && stops.find(text[at]) == nowhere; ++at) {
    if (text[at] == text.front() && !escaped) return at + 1;
    escaped = !escaped && text[at] == '\\';
  }
  return nowhere;
}

/// How many bytes of blank, comment or line continuation `rest` starts with.
std::size_t gap_length(std::string_view rest) {
  if (rest.starts_with("//") || rest.starts_with('#')) return line_length(rest);
  if (!rest.starts_with('\\')) return skip(rest, 0, blanks);
  const std::size_t end = skip(rest, 1, blanks);
  if (rest.substr(end).starts_with("\r\n")) return end + 2;
  return end < rest.size() && line_breaks.find(rest[end]) != nowhere ? end + 1 : 0;
}

struct Match {
  Kind kind;
  std::size_t length;
};

Match match_string(std::string_view rest) {
  const std::size_t end = after_closer(rest, line_breaks);
  if (end == nowhere) return {Kind::unclosed_string, line_length(rest)};
  return {Kind::string, rest.substr(end).starts_with('i') ? end + 1 : end};
}

Match match_pattern(std::string_view rest) {
  if (const std::size_t closed = after_closer(rest, ""); closed != nowhere) {
    const std::size_t end = skip(rest, closed, "imslux");
    const bool verbose = rest.substr(closed, end - closed).find('x') != nowhere;
    if (verbose || line_length(rest.substr(0, closed)) == closed) return {Kind::pattern, end};
  }
  return {Kind::unclosed_pattern, line_length(rest)};
}

Match match_word(std::string_view rest) {
  const char first = rest.front();
  if (line_breaks.find(first) != nowhere) return {Kind::line_end, 1};
  if (first == '"') return match_string(rest);
  if (first == '/') return match_pattern(rest);
  if (first == '\'') {
    const std::size_t end = after_closer(rest, line_breaks);
    if (end != nowhere) return {Kind::single_quoted, end};
  }
  const std::size_t sign = first == '+' || first == '-' ? 1 : 0;
  if (const std::size_t end = skip(rest, sign, decimal_digits); end > sign) {
    const std::size_t fraction =
        rest.substr(end).starts_with('.') ? skip(rest, end + 1, decimal_digits) : 0;
    return {Kind::number, fraction > end + 1 ? fraction : end};
  }
  const std::size_t percent = first == '%' ? 1 : 0;
  if (const std::size_t end = skip(rest, percent, name_characters); end > percent) {
    return {percent != 0 ? Kind::directive : Kind::name, end};
  }
  for (const std::string_view long_sign : {"::=", ":=", "->", "<-", ".."}) {
    if (rest.starts_with(long_sign)) return {Kind::sign, long_sign.size()};
  }
  return {Kind::sign, first_glyph(rest).size};
}

}  // namespace

std::vector<Word> scan(std::string_view text) {
  std::vector<Word> words;
  const auto after_line_end = [&] { return !words.empty() && words.back().kind == Kind::line_end; };
  const auto end_line = [&] {
    // It sits right after the last word, where something may be missing.
    const std::size_t end = words.empty() ? 0 : words.back().span.end;
    if (!after_line_end()) words.push_back({Kind::line_end, {end, end}});
  };
  for (std::size_t offset = 0; offset < text.size();) {
    const std::string_view rest = text.substr(offset);
    if (const std::size_t gap = gap_length(rest); gap > 0) {
      offset += gap;
      continue;
    }
    const auto [kind, length] = match_word(rest);
    if (kind == Kind::line_end) {
      end_line();
    } else {
      if (rest.front() == '|' && after_line_end()) words.pop_back();
      words.push_back({kind, {offset, offset + length}, rest.substr(0, length)});
    }
    offset += length;
  }
  end_line();
  words.push_back({Kind::file_end, {text.size(), text.size()}});
  return words;
}

}  // namespace aubade::detail::lark
