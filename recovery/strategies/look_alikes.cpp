// Characters that look like plain ones, or like nothing: they come from word processors, web pages
// and input methods. A run of them at the error is written plainly, and read again together with
// the text that touches it.

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <aubade/push_parser.hpp>
#include <cstdlib>
#include <memory>

#include "recovery/costs.hpp"
#include "recovery/strategies/characters.hpp"

namespace aubade {
namespace {

using namespace detail;

struct LookAlike {
  utf8proc_int32_t character = 0;
  std::string twin;
  std::string_view name;
  /// In bytes.
  std::size_t size = 0;
};

struct Known {
  utf8proc_int32_t character;
  std::string_view twin;
  std::string_view name;
};

/// Those that are common enough to name, and those whose twin Unicode does not give.
constexpr auto known = std::to_array<Known>({
    {0x00A0, " ", "a no-break space"},
    {0x00AD, "", "a soft hyphen"},
    {0x00B4, "'", "an acute accent"},
    {0x00D7, "*", "a multiplication sign"},
    {0x00F7, "/", "a division sign"},
    {0x037E, ";", "a Greek question mark"},
    {0x200B, "", "a zero-width space"},
    {0x2013, "-", "an en dash"},
    {0x2014, "-", "an em dash"},
    {0x2018, "'", "a curly quote"},
    {0x2019, "'", "a curly quote"},
    {0x201C, "\"", "a curly quote"},
    {0x201D, "\"", "a curly quote"},
    {0x201E, "\"", "a low quote"},
    {0x2026, "...", "an ellipsis"},
    {0x202F, " ", "a narrow no-break space"},
    {0x2032, "'", "a prime"},
    {0x2033, "\"", "a double prime"},
    {0x2044, "/", "a fraction slash"},
    {0x2212, "-", "a typographic minus"},
    {0x2217, "*", "an asterisk operator"},
    {0x2264, "<=", "a less-or-equal sign"},
    {0x2265, ">=", "a greater-or-equal sign"},
    {0x3000, " ", "an ideographic space"},
    {0x3001, ",", "an ideographic comma"},
    {0x3002, ".", "an ideographic full stop"},
    {0xFEFF, "", "a byte-order mark"},
});

/// The character that `text` starts with, if it has a plain twin.
std::optional<LookAlike> look_alike_at(std::string_view text) {
  if (text.empty() || is_ascii(text.front())) return std::nullopt;
  utf8proc_int32_t character = 0;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &character);
  if (length <= 0) return std::nullopt;
  const auto size = static_cast<std::size_t>(length);
  if (const auto* const found = std::ranges::find(known, character, &Known::character);
      found != known.end()) {
    return LookAlike{character, std::string(found->twin), found->name, size};
  }
  switch (utf8proc_category(character)) {
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP: return LookAlike{character, " ", "a special blank", size};
    case UTF8PROC_CATEGORY_CF: return LookAlike{character, "", "an invisible character", size};
    case UTF8PROC_CATEGORY_PD: return LookAlike{character, "-", "a dash", size};
    // A power or a fraction does not mean what its digits do.
    case UTF8PROC_CATEGORY_NO: return std::nullopt;
    default: break;
  }
  const std::string written(text.substr(0, size));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> normal(
      utf8proc_NFKC(reinterpret_cast<const utf8proc_uint8_t*>(written.c_str())), &std::free);
  const std::string twin = normal ? reinterpret_cast<const char*>(normal.get()) : written;
  if (!std::ranges::all_of(twin, is_ascii)) return std::nullopt;
  const bool is_wide = utf8proc_charwidth(character) == 2;
  return LookAlike{character, twin, is_wide ? "a full-width character" : "a special character",
                   size};
}

bool is_quote(std::string_view twin) { return twin == "\"" || twin == "'"; }

std::string message_for(const LookAlike& found, std::string_view written) {
  const std::string what = fmt::format("{} (U+{:04X})", found.name, found.character);
  if (found.twin.empty()) return fmt::format("there is {} here, which cannot be seen", what);
  if (found.twin == " ") return fmt::format("this is {}, not a plain space", what);
  return fmt::format("{} is {}, not a plain {}", in_quotes(written), what, in_quotes(found.twin));
}

/// The start of a line, written plainly.
struct Plain {
  std::string text;
  /// How many bytes of the line it stands for.
  std::size_t length = 0;
};

/// The look-alikes that `line` starts with, and the blanks among them. After a quote, the text
/// stays as it is up to the one that closes it.
Plain plain_run(std::string_view line) {
  Plain run;
  for (;;) {
    const std::size_t blanks = run_length(line.substr(run.length), is_blank);
    const auto next = look_alike_at(line.substr(run.length + blanks));
    if (!next) return run;
    run.text.append(line.substr(run.length, blanks)).append(next->twin);
    run.length += blanks + next->size;
    if (!is_quote(next->twin)) continue;
    for (std::size_t at = run.length; at < line.size() && line[at] != next->twin[0]; ++at) {
      const auto close = look_alike_at(line.substr(at));
      if (!close || close->twin != next->twin) continue;
      run.text.append(line.substr(run.length, at - run.length)).append(close->twin);
      run.length = at + close->size;
      break;
    }
    return run;
  }
}

/// Adds blanks to a repair, if the grammar ignores them.
bool add_gap(const ErrorSite& site, Repair& repair, const std::string& gap) {
  const std::span<const Symbol> terminals = site.grammar().terminals();
  const auto blank = std::ranges::find_if(terminals, [&](Symbol terminal) {
    return terminal.is_ignored() && site.matches(terminal, " ");
  });
  if (blank == terminals.end() || !std::ranges::all_of(gap, is_blank)) return false;
  repair.inserted.push_back({*blank, gap});
  return true;
}

/// Offers `plain` for the text in `span`, with as much after it as joins its last token.
bool offer_plain(ErrorSite& site, Span span, const std::string& plain, const std::string& message) {
  const std::string text = plain + std::string(lines_from(site, span.end));
  Repair repair{span, {}, costs::look_alike, message};
  std::optional<Probe> probe = site.probe(span.start);
  std::size_t end = 0;
  for (const Token& token : tokenize(site.grammar(), text)) {
    if (token.span.start >= plain.size()) break;
    const std::string word = text.substr(token.span.start, token.span.size());
    const std::vector<Symbol> expected = probe->expected();
    const auto terminal =
        std::ranges::count(expected, token.terminal) != 0
            ? std::ranges::find(expected, token.terminal)
            : std::ranges::find_if(expected, [&](Symbol one) { return site.matches(one, word); });
    if (terminal == expected.end() || !(probe = probe->feed(*terminal))) return false;
    if (end < token.span.start && !add_gap(site, repair, text.substr(end, token.span.start - end)))
      return false;
    repair.inserted.push_back({*terminal, word});
    end = token.span.end;
  }
  if (end < plain.size() && !add_gap(site, repair, plain.substr(end))) return false;
  repair.span.end += std::max(end, plain.size()) - plain.size();
  return offer_sure(site, std::move(repair));
}

}  // namespace

void ReplaceLookAlikes::operator()(ErrorSite& site) const {
  if (site.grammar().reads_bytes()) return;
  const std::size_t start = site.offset();
  const std::string_view line = lines_from(site, start);
  const auto first = look_alike_at(line);
  if (!first) return;
  const std::string message = message_for(*first, line.substr(0, first->size));
  const Plain run = plain_run(line);
  const std::size_t end = start + run.length;
  if (offer_plain(site, {start, end}, run.text, message)) return;

  // It may belong to the token before it, as in `1．5`.
  for (const Token& token : site.tokens_before(start, 1)) {
    if (token.span.end == start &&
        offer_plain(site, {token.span.start, end},
                    std::string(text_of(site, token.span)) + run.text, message)) {
      return;
    }
  }
  if (first->size < run.length)
    offer_plain(site, {start, start + first->size}, first->twin, message);
}

}  // namespace aubade
