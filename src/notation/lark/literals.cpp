#include "notation/lark/literals.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

#include "text/display.hpp"
#include "text/encoding.hpp"

namespace aubade::detail::lark {
namespace {

Term broken(const Origin& origin) { return {.kind = Term::Kind::broken, .origin = origin}; }

/// How many hexadecimal digits follow this letter in an escape.
std::size_t digits_after(char letter) {
  switch (letter) {
    case 'x': return 2;
    case 'u': return 4;
    case 'U': return 8;
    default: return 0;
  }
}

std::string unescape(char letter) {
  switch (letter) {
    case 'n': return "\n";
    case 't': return "\t";
    case 'r': return "\r";
    case 'f': return "\f";
    case '"':
    case '\\': return {letter};
    default: return {'\\', letter};
  }
}

/// The UTF-8 for a code point given as exactly `count` digits.
std::optional<std::string> character_from(std::string_view digits, std::size_t count) {
  std::uint32_t number = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), number, 16).ptr;
  const auto code_point = static_cast<utf8proc_int32_t>(number);
  if (static_cast<std::size_t>(end - digits.data()) != count ||
      !utf8proc_codepoint_valid(code_point)) {
    return std::nullopt;
  }
  std::string text;
  append_utf8(text, number);
  return text;
}

/// One character, as it is written between the brackets of a class.
std::string class_member(const std::string& character) {
  const auto byte = static_cast<unsigned char>(character.front());
  if (byte < ' ') return fmt::format("\\x{:02x}", byte);
  const bool is_special = std::string_view("\\[]^-").find(character.front()) != std::string::npos;
  return is_special ? "\\" + character : character;
}

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

/// Lark decodes escapes twice over, so a string's backslashes pair up however they were written.
std::string pair_backslashes(std::string_view text) {
  std::string paired;
  for (std::size_t at = 0; at < text.size(); ++at) {
    paired += text[at];
    if (text.substr(at).starts_with(R"(\\)")) ++at;
  }
  return paired;
}

/// Replaces the escapes that Lark decodes before a pattern is parsed: `\x2e` becomes a dot, which
/// then matches anything. Those for characters that mean only themselves stay, and are only counted
/// as one. A malformed one stays too, for the pattern's parser to report.
void decode_as_lark_does(Term& pattern) {
  const std::string written = std::exchange(pattern.text, {});
  const bool may_be_verbose =
      pattern.flags.ends_with('x') || written.find("x:") != std::string::npos;
  std::size_t spared = 0;
  for (std::size_t at = 0; at < written.size(); ++at) {
    if (written[at] != '\\' || at + 1 == written.size()) {
      pattern.text += written[at];
      continue;
    }
    const char letter = written[at + 1];
    const std::size_t count = digits_after(letter);
    const std::string escape = written.substr(at, 2 + count);
    at += escape.size() - 1;
    const std::string decoded =
        count == 0 ? unescape(letter) : character_from(escape.substr(2), count).value_or(escape);
    const auto first = static_cast<unsigned char>(decoded.front());
    if (letter == '\\') {
      // Lark takes the second backslash to escape a quote that follows.
      pattern.text += written.compare(at + 1, 1, "\"") == 0 ? decoded : escape;
    } else if (std::isprint(first) != 0 || (may_be_verbose && std::isspace(first) != 0)) {
      pattern.text += decoded;
    } else {
      pattern.text += escape;
      spared += escape.size() - 1;
    }
  }
  pattern.lark_length = count_characters(pattern.text) - spared;
}

}  // namespace

Term read_string(const Origin& word, Dialect dialect, Report& report) {
  const std::string_view written = word.text->view(word.span);
  const std::string_view open = written.substr(0, written.rfind('"'));
  Term term{.kind = Term::Kind::literal,
            .flags = std::string(written.substr(open.size() + 1)),
            .origin = word};
  for (std::size_t at = 1; at < open.size(); ++at) {
    if (open[at] != '\\') {
      term.text += open[at];
      continue;
    }
    const std::size_t escape_start = word.span.start + at;
    const char letter = open[++at];
    const std::size_t count = digits_after(letter);
    const std::string_view digits = open.substr(at + 1, count);
    const auto character = count == 0 ? unescape(letter) : character_from(digits, count);
    if (!character) {
      report.error(
          {word.text, {escape_start, escape_start + 2 + digits.size()}},
          fmt::format("'\\{}' needs {} hexadecimal digits that name a character", letter, count),
          {.help = "for a backslash, write '\\\\'"});
      return broken(word);
    }
    term.text += *character;
    if (dialect == Dialect::lark && letter == '\\') term.text += letter;
    at += count;
  }
  if (dialect == Dialect::lark) term.text = pair_backslashes(term.text);
  return term;
}

Term read_range(const Origin& first, const Origin& last, Dialect dialect, Report& report) {
  const Origin whole{first.text, {first.span.start, last.span.end}};
  const Term low = read_string(first, dialect, report);
  const Term high = read_string(last, dialect, report);
  for (const Term* end : {&low, &high}) {
    if (end->kind == Term::Kind::broken) return broken(whole);
    if (end->text.empty() || first_glyph(end->text).size != end->text.size() ||
        !end->flags.empty()) {
      report.error(end->origin, "each end of a range must be one character, with no flag");
      return broken(whole);
    }
  }
  // UTF-8 sorts as its code points do.
  if (low.text > high.text) {
    report.error(whole, "this range runs backwards", {.help = "swap its ends"});
    return broken(whole);
  }
  return {.kind = Term::Kind::pattern,
          .text = fmt::format("[{}-{}]", class_member(low.text), class_member(high.text)),
          // Lark keeps the ends as they are written, with three marks in place of four quotes.
          .lark_length = count_characters(first.text->view(first.span)) +
                         count_characters(last.text->view(last.span)) - 1,
          .origin = whole};
}

Term read_pattern(const Origin& word, Dialect dialect, Report& report) {
  const std::string_view written = word.text->view(word.span);
  const std::size_t closer = written.rfind('/');
  const auto has = [&](char flag) { return written.find(flag, closer) != std::string_view::npos; };
  if (has('l')) {
    report.error(word, "the flag 'l' is not supported",
                 {.help = "remove it: patterns follow Unicode, whatever the locale"});
    return broken(word);
  }
  Term term{.kind = Term::Kind::pattern,
            .text = std::string(written.substr(1, closer - 1)),
            .origin = word};
  for (const char flag : {'i', 'm', 's', 'x'}) {
    if (has(flag)) term.flags += flag;
  }
  if (dialect == Dialect::lark) decode_as_lark_does(term);
  return term;
}

}  // namespace aubade::detail::lark
