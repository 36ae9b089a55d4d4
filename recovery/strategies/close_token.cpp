// A string or comment that is not closed makes the lexer read its contents as code, and the parser
// stumbles somewhere in them. So look back for a token that began and broke off, or that ran on to
// the next string's quote, and mend that with as little change as will do.

#include <fmt/format.h>

#include <algorithm>

#include "recovery/costs.hpp"
#include "recovery/strategies/quotes.hpp"

namespace aubade {
namespace {

using namespace detail;

constexpr std::size_t window = 8;
/// How many places to close it at are tried, among the marks at its end and among its words.
constexpr std::size_t most_places = 6;

/// Mends one token, of which the text in `broken` is a beginning.
class Closer {
 public:
  Closer(ErrorSite& site, const Token& broken)
      : site_(site),
        terminal_(broken.terminal),
        start_(broken.span.start),
        text_(text_of(site, broken.span)) {}

  /// Closes it at the end of its line, before the marks there, and among its words.
  void close_on_line(double surcharge) {
    std::size_t length = run_length(text_, std::not_fn(is_line_break));
    double cost = costs::close_token + surcharge;
    for (std::size_t tries = 0; tries < most_places && length > 0; ++tries, --length) {
      close_after(length, cost);
      cost -= costs::mark_left_outside;
      if (is_in_word(text_[length - 1])) break;
    }
    if (!terminal_.is_ignored()) close_among_words(length, surcharge);
  }

  /// If it has several lines: closes it where it broke off, or at a line that nearly closes it.
  void close_later() {
    constexpr std::size_t shortest_terminator = 3;
    if (std::ranges::none_of(text_, is_line_break)) return;
    const std::string ending = close_after(text_.size(), costs::close_lines_later);
    const std::string terminator = ending.substr(run_length(ending, is_line_break));
    if (terminator.size() < shortest_terminator || !is_in_word(terminator.back())) return;
    for (std::size_t at = 0; at < text_.size(); ++at) {
      at += run_length(text_.substr(at), is_blank);
      const std::string_view line = text_.substr(at, text_.find('\n', at) - at);
      const std::string_view word = trim_end(line);
      if (at > 0 && word.size() <= terminator.size() + 1 && edit_distance(word, terminator) <= 1) {
        offer(at + word.size(), std::string(text_.substr(0, at)) + terminator, costs::mend_token,
              fmt::format("{} does not close {}; did you mean {}?", in_quotes(word), name(),
                          in_quotes(terminator)));
        return;
      }
      at += line.size();
    }
  }

  /// If it broke off within a line that has its closing quote, something in it is wrong.
  void mend_inside() {
    const std::size_t prefix =
        run_length(text_, [](char byte) { return is_ascii(byte) && is_in_word(byte); });
    if (prefix == text_.size() || !is_mark_byte(text_[prefix])) return;
    const StringForm form{terminal_, text_.substr(0, prefix + 1), text_.substr(prefix, 1)};
    const std::string_view rest = lines_from(site_, start_ + text_.size());
    std::size_t end = 0;
    while (end < rest.size() && !rest.substr(end).starts_with(form.close)) {
      end += rest[end] == '\\' ? 2U : 1U;
    }
    if (end >= rest.size()) return;
    const std::size_t length = text_.size() + end + 1;
    const std::string_view content =
        site_.text().substr(start_ + form.open.size(), length - form.open.size() - 1);
    const std::string message = fault(rest.substr(0, end + 1));
    if (const auto whole = form.spell(site_, content)) {
      offer(length, *whole, costs::mend_token, message);
    } else if (const auto part = form.spell_part(site_, content)) {
      offer(length, *part, costs::cut_from_string, message);
    } else {
      offer(length, site_.spelling(terminal_, text_), costs::cut_from_string, message);
    }
  }

  /// Adds what a number lacks where it broke off: `2.` becomes `2.0`, and `-.5` becomes `-0.5`.
  void finish() {
    const std::string_view after = lines_from(site_, start_ + text_.size());
    const std::string_view rest = after.substr(
        0, run_length(after, [](char byte) { return is_in_word(byte) || byte == '.'; }));
    const std::string written = fmt::format("{}{}", text_, rest);
    if (std::ranges::none_of(written, is_digit)) return;
    const std::string whole = site_.spelling(terminal_, text_).append(rest);
    if (whole.size() <= written.size() || !is_digit(whole[text_.size()]) ||
        !site_.matches(terminal_, whole))
      return;
    offer(written.size(), whole, costs::finish_number,
          fmt::format("{} is incomplete; did you mean {}?", in_quotes(written), in_quotes(whole)));
  }

 private:
  /// Closes it before a mark, ever further left of `length`. That is likely for as long as the
  /// words that are left outside are names.
  void close_among_words(std::size_t length, double surcharge) {
    bool leaves_names = true;
    std::size_t names = 0;
    for (std::size_t tries = 0; tries < 2 * most_places && length > 2; ++tries) {
      const std::size_t end = length;
      while (length > 1 && is_in_word(text_[length - 1])) --length;
      const std::string_view word = text_.substr(length, end - length);
      if (leaves_names && !word.empty() && !is_digit(word.front())) {
        leaves_names = is_used_near(site_, word, {start_, start_ + text_.size()});
        ++names;
      }
      const double cost =
          leaves_names && names > 0
              ? costs::close_before_names - costs::mark_left_outside * static_cast<double>(names)
              : costs::close_among_words;
      while (length > 1 && !is_in_word(text_[length - 1])) --length;
      // Of the marks between two words, some may belong to the string.
      for (std::size_t at = length; at < end - word.size() && at < length + most_places; ++at) {
        const std::size_t next = at + run_length(text_.substr(at), is_blank);
        if (at == 1 || is_blank(text_[at - 1]) || next == text_.size() ||
            !is_mark_byte(text_[next]))
          continue;
        if (at > length && text_[next] != ',') continue;
        close_after(at, cost + surcharge);
      }
    }
  }

  /// A terminal's own name means nothing to the text's writer.
  [[nodiscard]] std::string name() const {
    if (terminal_.display_name() != terminal_.name()) return std::string(terminal_.display_name());
    if (terminal_.is_ignored()) return "a comment";
    const std::string_view opening = text_.substr(0, text_.find_first_of(" \t\r\n"));
    return quotes_in(opening, 0).empty() ? in_quotes(opening) : "a string";
  }

  /// Why it cannot go on with `rest`.
  [[nodiscard]] std::string fault(std::string_view rest) const {
    constexpr std::size_t longest_escape = 10;
    const std::size_t size = character_size(rest);
    const std::size_t slash = text_.rfind('\\');
    if (slash == std::string_view::npos || text_.size() - slash > longest_escape ||
        !is_in_word(rest.front())) {
      return fmt::format("{} cannot go on with {}", name(), in_quotes(rest.substr(0, size)));
    }
    return fmt::format("{} cannot hold {}", name(),
                       in_quotes(fmt::format("{}{}", text_.substr(slash), rest.substr(0, size))));
  }

  /// Returns what closes it there.
  std::string close_after(std::size_t length, double cost) {
    const std::string whole = site_.spelling(terminal_, text_.substr(0, length));
    if (whole.size() <= length) return {};
    std::string ending = whole.substr(length);
    const std::string shown =
        ending.substr(std::min(run_length(ending, is_line_break), ending.size() - 1));
    offer(length, whole, cost, fmt::format("missing {} to close {}", in_quotes(shown), name()));
    return ending;
  }

  void offer(std::size_t length, std::string text, double cost, std::string message) {
    if (text.empty()) return;
    offer_sure(
        site_,
        {{start_, start_ + length}, {{terminal_, std::move(text)}}, cost, std::move(message)});
  }

  ErrorSite& site_;
  Symbol terminal_;
  std::size_t start_;
  std::string_view text_;
};

/// Whether the token is a string whose closing quote may be the opening one of the next.
bool may_have_run_on(const ErrorSite& site, const Token& token) {
  const std::string_view text = text_of(site, token.span);
  const std::string_view quote = text.substr(text.size() - 1);
  if (text.size() < 3 || quote_at(quote).empty() || token.terminal.literal()) return false;
  if (token.span.end == site.offset() &&
      run_length(lines_from(site, site.offset()), is_in_word) > 0)
    return true;
  const std::string_view line = lines_from(site, token.span.start);
  return token.span.start + line.size() >= site.offset() &&
         std::ranges::count(quotes_in(line, 0), quote, &PlacedQuote::mark) % 2 == 1;
}

bool begins_number(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return text.empty() || is_digit(text.front()) || text.front() == '.';
}

/// Whether the text starts as a number with no whole part does.
bool is_fraction(std::string_view text) {
  return text.size() > 1 && text[0] == '.' && is_digit(text[1]);
}

}  // namespace

void CloseToken::operator()(ErrorSite& site) const {
  for (const Token& token : tokens_up_to_error(site, window)) {
    const std::size_t start = token.span.start;
    if (start < site.offset() && may_have_run_on(site, token)) {
      Closer(site, {token.terminal, {start, token.span.end - 1}})
          .close_on_line(costs::close_run_on);
    }
    if (is_fraction(lines_from(site, start))) {
      for (const Symbol terminal : site.probe(start).expected()) {
        if (!terminal.literal()) Closer(site, {terminal, {start, start}}).finish();
      }
    }
    const auto broken = site.broken_token(start);
    if (!broken) continue;
    Closer closer(site, *broken);
    if (begins_number(text_of(site, broken->span)) && !broken->terminal.is_ignored()) {
      closer.finish();
    } else if (broken->span.size() > token.span.size() + 1 || token.terminal.name() == "UNKNOWN") {
      closer.mend_inside();
      closer.close_on_line(0);
      closer.close_later();
    }
  }
}

}  // namespace aubade
