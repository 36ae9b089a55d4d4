#include "recovery/strategies/characters.hpp"

#include <algorithm>

#include "recovery/costs.hpp"

namespace aubade::detail {

std::vector<Token> tokens_up_to_error(const ErrorSite& site, std::size_t window) {
  std::vector<Token> tokens = tokens_in_reach(site, window);
  for (const Token& token : site.tokens_from(site.offset(), 1)) tokens.push_back(token);
  std::erase_if(tokens, [&](const Token& token) {
    return token.span.start > site.offset() || token.span.empty();
  });
  return tokens;
}

std::string_view lines_from(const ErrorSite& site, std::size_t start, std::size_t count) {
  constexpr std::size_t most_bytes = 512;
  const std::string_view text = site.text().substr(start, most_bytes);
  std::size_t length = 0;
  while (length < text.size() && !(text[length] == '\n' && --count == 0)) ++length;
  if (start + length >= site.offset()) static_cast<void>(site.tokens_from(start + length, 1));
  if (length > 0 && text[length - 1] == '\r') --length;
  return text.substr(0, length);
}

bool is_used_near(const ErrorSite& site, std::string_view word, Span span) {
  constexpr std::size_t nearby = 200;
  const auto is_it = [&](const Token& token) { return text_of(site, token.span) == word; };
  return std::ranges::any_of(site.tokens_before(span.start, nearby), is_it) ||
         std::ranges::any_of(site.tokens_from(span.end, nearby), is_it);
}

bool offer_sure(ErrorSite& site, Repair repair) {
  if (site.offer(repair, 1)) return true;
  if (!site.tokens_from(repair.span.end, 1).empty()) return false;
  std::optional<Probe> probe = site.probe(repair.span.start);
  for (const Insertion& token : repair.inserted) {
    if (probe && !token.terminal.is_ignored()) probe = probe->feed(token.terminal);
  }
  const auto closers = probe ? probe->cheapest_way_to(std::nullopt) : std::nullopt;
  if (!closers || closers->empty()) return false;
  for (const Symbol terminal : *closers) {
    repair.inserted.push_back({terminal});
    repair.cost += terminal.literal() ? costs::closer_after_cut : costs::operand_after_cut;
  }
  return site.offer(std::move(repair), 1);
}

}  // namespace aubade::detail
