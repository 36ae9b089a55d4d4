// Single-token repairs within a window (Burke and Fisher 1987; Sirný 2013, 4.2.5.2). Sirný takes
// the first that validates; here all are offered, as the furthest is far more often the right one.

#include <fmt/core.h>

#include <algorithm>
#include <aubade/push_parser.hpp>
#include <cctype>

#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

using detail::text_of;

bool is_word(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80;
  });
}

bool is_punctuation(Symbol terminal) {
  return detail::is_separator(terminal) ||
         terminal.literal().value_or("x").find_first_not_of("()[]{}") == std::string_view::npos;
}

double times(double cost, Symbol terminal) { return cost * static_cast<double>(terminal.cost()); }

/// A word that is used again nearby is a name, however like a keyword it looks.
bool is_used_again(const ErrorSite& site, const Token& word) {
  constexpr std::size_t nearby = 200;
  const auto is_same = [&](const Token& other) {
    return text_of(site, other.span) == text_of(site, word.span);
  };
  return std::ranges::any_of(site.tokens_before(word.span.start, nearby), is_same) ||
         std::ranges::any_of(site.tokens_from(word.span.end, nearby), is_same);
}

/// Offers each keyword that the word nearly is, or begins with.
void respell(const BurkeFisher& settings, ErrorSite& site, const Token& token,
             const std::vector<Symbol>& expected) {
  const std::string_view word = text_of(site, token.span);
  if (word.size() < 3 || word.size() > 64 || token.terminal.literal() || !is_word(word)) return;
  const auto offer = [&](std::vector<Insertion> inserted, std::string_view meant) {
    const double cost =
        is_used_again(site, token) ? settings.replacement_cost : settings.spelling_cost;
    site.offer(
        {token.span, std::move(inserted), cost,
         fmt::format("unknown word {}; did you mean {}?", in_quotes(word), in_quotes(meant))},
        settings.validation);
  };
  const auto split = [&](std::size_t at) {
    const std::string meant = fmt::format("{} {}", word.substr(0, at), word.substr(at));
    const std::vector<Token> two = tokenize(site.grammar(), meant);
    if (two.size() != 2) return;
    offer({{two[0].terminal, std::string(word.substr(0, at))},
           {two[1].terminal, std::string(word.substr(at))}},
          meant);
  };

  for (const Symbol terminal : expected) {
    const std::string_view keyword = terminal.literal().value_or("");
    if (!is_word(keyword)) continue;
    if (edit_distance(word, keyword) <= (keyword.size() > 5 ? 2U : 1U)) {
      offer({{terminal}}, keyword);
    }
    if (keyword.size() < word.size() &&
        edit_distance(word.substr(0, keyword.size()), keyword) == 0) {
      split(keyword.size());
    }
  }
  for (const Symbol terminal : site.grammar().terminals()) {
    const std::string_view keyword = terminal.literal().value_or("");
    if (keyword.size() < word.size() && word.ends_with(keyword) && is_word(keyword)) {
      split(word.size() - keyword.size());
    }
  }
}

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
              settings.swap_cost,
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
    if (at_error - i > window) continue;
    respell(*this, site, token, expected);
    if (i + 1 < tokens.size() && !site.is_layout(token.terminal) &&
        !site.is_layout(tokens[i + 1].terminal))
      swap(*this, site, token, tokens[i + 1]);
  }
}

}  // namespace aubade
