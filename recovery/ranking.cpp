#include "recovery/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "recovery/costs.hpp"
#include "recovery/likelihood.hpp"
#include "recovery/nesting.hpp"
#include "recovery/slips.hpp"
#include "recovery/strategies/common.hpp"
#include "support/access.hpp"
#include "text/letter_case.hpp"

namespace aubade::detail {
namespace {

/// Likelihood takes a parse of each repair, so it is asked only of the best by all else.
constexpr std::size_t most_finalists = 48;
/// The indentation is asked about fewer still, and only if another error cuts their trial short.
constexpr std::size_t most_witnessed = 8;
constexpr double widest_margin = 12;

/// An error soon after a repair may be another mistake, or the repair's own doing. The longer a
/// rival goes on without one, the likelier the second.
double next_error_surprise(const RecoveryContext& context, const Surroundings& surroundings,
                           std::size_t reach, std::size_t furthest) {
  if (reach > context.text().size()) return 0;
  const auto tokens_in = [&](Span span) {
    return static_cast<double>(surroundings.in(span).size());
  };
  const double soon =
      costs::next_error_at_once / (2 + tokens_in({context.unexpected.start, reach}));
  if (reach == furthest) return soon;
  const bool is_out_of_sight = surroundings.after(reach).size() < 2 &&
                               surroundings.widened({reach, reach}, 2).end <= context.text().size();
  const double lead =
      is_out_of_sight ? 1 : std::min(1.0, tokens_in({reach, furthest}) / costs::long_lead);
  return soon + std::lerp(costs::outrun_narrowly, costs::outrun_by_long_lead, lead);
}

/// The most separators that one repair would insert, of those that take the parse a long way so.
std::size_t missing_separators(const RecoveryContext& context, std::span<const TriedRepair> tried) {
  constexpr std::size_t long_run = 4;
  std::size_t most = 0;
  for (const auto& [repair, reach, repeats] : tried) {
    if (repeats == 0 || !is_separator(repair->inserted[0].terminal)) continue;
    if (reach > context.text().size() || repeats >= long_run) most = std::max(most, 1 + repeats);
  }
  return most;
}

/// How many values a repair deletes or puts in quotes, in a list that lacks `separators`. If those
/// are only two, a value between two of another kind may be a mistyped separator. A word may be
/// prose or a misspelt keyword, so it counts only if a literal that is nothing like it takes its
/// place.
std::size_t values_lost(const RecoveryContext& context, const Surroundings& surroundings,
                        const Repair& repair, std::size_t separators) {
  if (separators == 0) return 0;
  const auto text_of = [&](const Token& token) {
    return context.text().substr(token.span.start, token.span.size());
  };
  const auto is_word = [&](const Token& token) { return has_case(text_of(token).substr(0, 1)); };
  const auto literal =
      repair.inserted.size() == 1 ? repair.inserted[0].terminal.literal() : std::nullopt;
  const auto around = surroundings.in(surroundings.widened(repair.span, 1));
  std::size_t lost = 0;
  for (std::size_t i = 1; i + 1 < around.size(); ++i) {
    const Token& token = around[i];
    if (is_word(token) && (!literal || edit_distance(text_of(token), *literal) < token.span.size()))
      return 0;
    const auto is_like = [&](const Token& other) {
      return is_word(token) ? is_word(other) : other.terminal == token.terminal;
    };
    const bool is_value = is_word(token) || !token.terminal.literal();
    const bool touches = is_like(around[i + 1]) && around[i + 1].span.start == token.span.end;
    if (is_value && touches) return 0;  // As in a date, which is one value.
    if (is_value && (separators > 2 || is_like(around[i - 1]) || is_like(around[i + 1]))) ++lost;
  }
  return lost;
}

}  // namespace

std::vector<std::size_t> rank_repairs(RecoveryContext& context,
                                      std::span<const TriedRepair> tried) {
  if (tried.size() == 1) return {0};
  const auto site = Access::make<ErrorSite>(&context);
  const Surroundings surroundings(context);
  const std::size_t furthest = std::ranges::max(tried, {}, &TriedRepair::reach).reach;

  std::size_t separators = missing_separators(context, tried);
  // A repair just before the last token was most likely the run's last separator.
  if (separators != 0 && site.floor() != 0 &&
      surroundings.in({site.floor(), context.unexpected.start}).size() <= 1)
    ++separators;

  std::vector<std::pair<double, std::size_t>> ranked;
  for (const auto& [repair, reach, repeats] : tried) {
    const double cost = std::max(costs::least, repair->cost) * static_cast<double>(1 + repeats);
    const auto lost = static_cast<double>(values_lost(context, surroundings, *repair, separators));
    ranked.emplace_back(costs::per_doubling_of_cost * std::log2(cost) +
                            costs::loss_in_unseparated_run * lost +
                            next_error_surprise(context, surroundings, reach, furthest) +
                            slip_surprise(site, context, surroundings, *repair),
                        ranked.size());
  }
  std::ranges::sort(ranked);
  while (ranked.size() > most_finalists || ranked.back().first > ranked[0].first + widest_margin)
    ranked.pop_back();

  if (ranked.size() > 1) {
    std::vector<const Repair*> finalists;
    for (const auto& finalist : ranked) finalists.push_back(tried[finalist.second].repair);
    const Likelihood likelihood(context, surroundings, finalists);
    for (auto& [surprise, index] : ranked) surprise += likelihood.surprise(*tried[index].repair);
    std::ranges::sort(ranked);
  }
  if (ranked.size() > 1 && tried[ranked[0].second].reach <= context.text().size()) {
    const NestingWitness witness(context, surroundings);
    const std::span best = std::span(ranked).first(std::min(ranked.size(), most_witnessed));
    for (auto& [surprise, index] : best)
      surprise += costs::misplaced_line *
                  static_cast<double>(witness.misplaced_lines(*tried[index].repair));
    std::ranges::sort(best);
  }
  std::vector<std::size_t> order(ranked.size());
  std::ranges::transform(ranked, order.begin(), &std::pair<double, std::size_t>::second);
  return order;
}

}  // namespace aubade::detail
