// A string or comment that is not closed makes the lexer read its contents as code, and the parser
// stumbles somewhere in them. So look back for a token that began and broke off, and mend that.

#include <fmt/core.h>

#include <cctype>

#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

constexpr std::size_t window = 8;
constexpr double cost = 0.5;

class Closer {
 public:
  Closer(ErrorSite& site, const Token& broken) : site_(site), broken_(broken) {}

  /// Closes it at the end of its line, before the punctuation there, and where it broke off.
  void close() {
    const std::string_view text = detail::text_of(site_, broken_.span);
    std::size_t length = std::min(text.size(), text.find_first_of("\r\n"));
    for (int tries = 0; tries < 6 && length > 0; ++tries, --length) {
      close_after(length, cost - 0.01 * tries);
      if (std::isalnum(static_cast<unsigned char>(text[length - 1])) != 0) break;
    }
    close_after(text.size(), 1.5 * cost);
  }

  /// If it broke off within a line that has its closing quote, something in it is wrong.
  void replace() {
    const std::string sample = site_.spelling(broken_.terminal);
    const std::string_view rest = site_.text().substr(broken_.span.end);
    const char quote = site_.text()[broken_.span.start];
    if (sample.empty() || std::ispunct(static_cast<unsigned char>(quote)) == 0) return;
    std::size_t end = 0;
    while (end < rest.size() && rest[end] != quote && rest[end] != '\n' && rest[end] != '\r') {
      end += rest[end] == '\\' && rest.substr(end + 1).starts_with(quote) ? 2U : 1U;
    }
    // Asking for the tokens there makes that text part of what was looked at.
    static_cast<void>(site_.tokens_from(broken_.span.end + end, 1));
    if (end == rest.size() || rest[end] != quote) return;
    offer({broken_.span.start, broken_.span.end + end + 1}, sample, cost / 2,
          fmt::format("{} cannot go on with {}", name(), in_quotes(rest.substr(0, end + 1))));
  }

 private:
  [[nodiscard]] std::string name() const { return std::string(broken_.terminal.display_name()); }

  void close_after(std::size_t length, double price) {
    const Span span{broken_.span.start, broken_.span.start + length};
    const std::string whole = site_.spelling(broken_.terminal, detail::text_of(site_, span));
    if (whole.size() <= length) return;
    offer(span, whole, price,
          fmt::format("missing {} to close {}", in_quotes(whole.substr(length)), name()));
  }

  /// If nothing is left of the text, what is open is closed too.
  void offer(Span span, std::string text, double price, std::string message) {
    Repair repair{span, {{broken_.terminal, std::move(text)}}, price, std::move(message)};
    if (site_.tokens_from(span.end, 1).empty()) {
      std::optional<Probe> probe = site_.probe(span.start);
      if (!broken_.terminal.is_ignored()) probe = probe->feed(broken_.terminal);
      if (!probe) return;
      const auto closers = probe->cheapest_way_to(std::nullopt);
      for (const Symbol terminal : closers.value()) {
        repair.inserted.push_back({terminal});
        repair.cost += cost / 4;
      }
    }
    site_.offer(std::move(repair), 1);
  }

  ErrorSite& site_;
  Token broken_;
};

}  // namespace

void CloseToken::operator()(ErrorSite& site) const {
  std::vector<Token> tokens = site.tokens_before(site.offset(), window);
  for (const Token& token : site.tokens_from(site.offset(), 1)) tokens.push_back(token);
  for (const Token& token : tokens) {
    const auto broken = site.broken_token(token.span.start);
    // A word or a number that breaks off, such as `1.`, is no open string.
    if (!broken || token.span.start < site.floor() ||
        (broken->span.size() <= token.span.size() + 1 && token.terminal.name() != "UNKNOWN")) {
      continue;
    }
    Closer closer(site, *broken);
    closer.replace();
    closer.close();
  }
}

}  // namespace aubade
