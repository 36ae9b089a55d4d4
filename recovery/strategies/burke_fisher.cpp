// Single-token repairs within a window (Burke and Fisher 1987; Sirný 2013, 4.2.5.2). Sirný takes
// the first that validates; here all are offered, as the furthest is far more often the right one.

#include <fmt/format.h>

#include <algorithm>

#include "recovery/costs.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

using detail::text_of;

bool is_punctuation(Symbol terminal) {
  return detail::is_separator(terminal) ||
         terminal.literal().value_or("x").find_first_not_of("()[]{}") == std::string_view::npos;
}

double times(double cost, Symbol terminal) { return cost * static_cast<double>(terminal.cost()); }

void swap(const BurkeFisher& settings, ErrorSite& site, const Token& first, const Token& second) {
  const std::string_view left = text_of(site, first.span);
  const std::string_view right = text_of(site, second.span);
  const Probe probe = site.probe(first.span.start);
  if (const auto halfway = probe.feed(second.terminal);
      !halfway || !halfway->feed(first.terminal)) {
    return;
  }
  site.offer({{first.span.start, second.span.end},
              {{second.terminal, std::string(right)}, {first.terminal, std::string(left)}},
              settings.swap_cost * detail::costs::swap,
              fmt::format("{} and {} are the wrong way round", in_quotes(left), in_quotes(right))},
             settings.validation);
}

}  // namespace

void BurkeFisher::operator()(ErrorSite& site) const {
  std::vector<Token> tokens = detail::tokens_in_reach(site, std::max(window, punctuation_window));
  const std::size_t at_error = tokens.size();
  for (const Token& token : site.tokens_from(site.offset(), 2)) tokens.push_back(token);

  bool has_seen_line_start = false;
  for (std::size_t i = at_error + 1; i-- > 0;) {
    const auto is_in_window = [&](Symbol terminal) {
      return at_error - i <= window || is_punctuation(terminal);
    };
    const std::size_t start = i < tokens.size() ? tokens[i].span.start : site.offset();
    const std::size_t gap = site.gap_before(start);
    std::vector<Symbol> expected = site.probe(start).expected();
    // The keyword that begins the error's line is never out of reach.
    const bool begins_line = !has_seen_line_start && i > 0 && i < tokens.size() &&
                             detail::ends_line(site, tokens[i - 1], tokens[i]);
    has_seen_line_start |= begins_line && i < at_error;
    std::erase_if(expected, [&](Symbol terminal) {
      return !is_in_window(terminal) && !(begins_line && terminal.literal());
    });
    // Between two lines, a closer or separator ends the first. Anything else may begin the second.
    const bool is_between_lines =
        i < tokens.size() &&
        text_of(site, {gap, start}).find_first_of("\r\n") != std::string_view::npos;
    for (const Symbol terminal : expected) {
      const double price = times(insertion_cost, terminal);
      site.offer({{gap, gap}, {{terminal}}, price, {}, i == at_error}, validation);
      if (is_between_lines && (!is_punctuation(terminal) || site.closer(terminal)))
        site.offer({{start, start}, {{terminal}}, price}, validation);
    }
    if (i == tokens.size() || tokens[i].span.empty() || !is_in_window(tokens[i].terminal)) continue;

    const Token& token = tokens[i];
    if (i == at_error && gap < start && std::ranges::count(expected, token.terminal) != 0) {
      site.offer({{gap, start},
                  {},
                  spelling_cost,
                  fmt::format("nothing may be skipped before {} here",
                              in_quotes(text_of(site, token.span)))},
                 validation);
    }
    site.offer({token.span, {}, times(deletion_cost, token.terminal)}, validation);
    for (const Symbol terminal : expected) {
      // A newline that replaces itself may have another indentation.
      if (terminal != token.terminal || site.is_layout(terminal))
        site.offer({token.span, {{terminal}}, times(replacement_cost, terminal)}, validation);
    }
    if (at_error - i <= window && i + 1 < tokens.size() && !site.is_layout(token.terminal) &&
        !site.is_layout(tokens[i + 1].terminal))
      swap(*this, site, token, tokens[i + 1]);
  }
  Respell{window, 1, spelling_cost}(site);
}

}  // namespace aubade
