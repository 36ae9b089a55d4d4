// Marks that came with pasted text: a prompt, an ellipsis, the stars of bold type. However the
// lexer has cut them up, they are one mistake.

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "recovery/costs.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

bool is_mark(const ErrorSite& site, const Token& token) {
  return !token.span.empty() && !site.is_layout(token.terminal) &&
         (token.terminal.literal() || token.terminal.name() == "UNKNOWN") &&
         std::ranges::none_of(detail::text_of(site, token.span), [](unsigned char byte) {
           return std::isalnum(byte) != 0 || byte >= 0x80;
         });
}

Repair deletion(const ErrorSite& site, Span marks, double price) {
  return {marks, {}, price, fmt::format("stray {}", in_quotes(detail::text_of(site, marks)))};
}

}  // namespace

void DeleteMarks::operator()(ErrorSite& site) const {
  using detail::text_of;
  std::vector<Token> tokens = detail::tokens_in_reach(site, reach);
  const std::size_t error = tokens.size();
  for (const Token& token : site.tokens_from(site.offset(), 2 * reach)) tokens.push_back(token);

  // A run is of marks that touch, or of one mark again and again. Brackets, commas, semicolons and
  // quotes belong to the text round it.
  const auto is_stray = [&](const Token& token) {
    return is_mark(site, token) &&
           text_of(site, token.span).find_first_of("()[]{},;'\"") == std::string_view::npos;
  };
  struct Run {
    Span span;
    std::size_t first;
    std::size_t last;
  };
  std::vector<Run> runs;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!is_mark(site, tokens[i])) continue;
    const Token* previous = !runs.empty() && runs.back().last + 1 == i ? &tokens[i - 1] : nullptr;
    const bool is_same = previous != nullptr && previous->terminal == tokens[i].terminal;
    const bool touches = previous != nullptr && previous->span.end == tokens[i].span.start &&
                         is_stray(*previous) && is_stray(tokens[i]);
    if ((is_same && is_stray(tokens[i])) || touches) {
      runs.back().span.end = tokens[i].span.end;
      runs.back().last = i;
    } else {
      runs.push_back({tokens[i].span, i, i});
    }
  }

  for (auto run = runs.begin(); run != runs.end() && run->first <= error; ++run) {
    if (run->last + 1 < error) continue;
    if (run->first < run->last) site.offer(deletion(site, run->span, detail::costs::delete_run));
    if (run->first < error && error < run->last)
      site.offer(deletion(site, {site.offset(), run->span.end}, detail::costs::delete_run));
    if (!is_stray(tokens[run->first])) continue;
    // In place of an item of a list, it takes its separator along: `[1, 2, ...]`.
    if (run->first > 0 && detail::is_separator(tokens[run->first - 1].terminal))
      site.offer(deletion(site, {tokens[run->first - 1].span.start, run->span.end},
                          detail::costs::delete_with_separator));
    // An escape that has slipped out of its string takes its letter along.
    if (const std::size_t next = run->last + 1;
        text_of(site, run->span) == "\\" && next < tokens.size() &&
        tokens[next].span == Span{run->span.end, run->span.end + 1})
      site.offer(
          deletion(site, {run->span.start, run->span.end + 1}, detail::costs::delete_escape));
    const std::string_view marks = text_of(site, run->span);
    for (auto twin = run + 1; twin != runs.end(); ++twin) {
      if (text_of(site, {run->span.end, twin->span.start}).find('\n') != std::string_view::npos)
        break;
      if (text_of(site, twin->span) != marks) continue;
      Repair both = deletion(
          site, run->span,
          marks.size() > 1 ? detail::costs::delete_twin_runs : detail::costs::delete_twin_marks);
      both.second = {twin->span};
      site.offer(std::move(both));
      break;
    }
  }
}

}  // namespace aubade
