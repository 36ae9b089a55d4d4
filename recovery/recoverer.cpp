#include "recovery/recoverer.hpp"

#include <algorithm>

#include "recovery/repair_selector.hpp"
#include "recovery/wording.hpp"
#include "support/access.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t most_fixes = 4;

/// Those that were parsed stay as they were read.
std::vector<Token> tokens_in(RecoveryContext& context, Span span) {
  std::vector<Token> tokens;
  auto offset = static_cast<Offset>(span.start);
  if (span.start < context.unexpected.start) {
    for (auto next = context.parse.history.tokens_from(offset, SIZE_MAX);
         const Token& token : next) {
      if (token.span.end > span.end) break;
      if (!token.span.empty()) tokens.push_back(token);
      offset = static_cast<Offset>(token.span.end);
    }
  }
  context.parse.source.over(context.text().substr(0, span.end)).peek_all(offset, tokens);
  return tokens;
}

}  // namespace

/// Takes the best repair that can be spelt, or failing that the best, and the next few as fixes.
RecoveredError Recoverer::choose(RecoveryContext& context, std::vector<Repair> repairs) {
  RecoveredError error;
  for (const Repair& repair : repairs) {
    SpeltRepair spelt = fixes_.spell(context, repair);
    if (!spelt.is_faithful || std::ranges::count(error.fixes, spelt.fix) != 0) continue;
    if (error.fixes.empty()) error.repair = repair;
    error.fixes.push_back(std::move(spelt.fix));
    if (error.fixes.size() == most_fixes) break;
  }
  if (error.fixes.empty()) {
    error.repair = std::move(repairs.front());
    error.fixes.push_back(fixes_.spell(context, error.repair).fix);
  }
  return error;
}

RecoveredError Recoverer::recover(const ParseContext& parse, const Progress& stuck, Span unexpected,
                                  std::span<const RecoveredError> earlier) {
  const std::size_t floor = earlier.empty() ? 0 : std::min(earlier.back().floor, unexpected.start);
  const bool is_shown = earlier.size() < recovery_.max_diagnostics;
  RecoveryContext context(parse, insertions_, stuck, unexpected, static_cast<Offset>(floor));
  RepairSelector selector(context);
  context.selector = &selector;
  auto site = Access::make<ErrorSite>(&context);

  for (const RecoveryStrategy& strategy :
       std::span(recovery_.strategies).first(is_shown ? recovery_.strategies.size() : 0)) {
    strategy(site);
    if (selector.run()) break;
  }
  if (selector.is_empty()) skip_tokens(site);

  RecoveredError error = choose(context, selector.winners());
  if (!error.repair.span.empty()) error.skipped = tokens_in(context, error.repair.span);
  if (is_shown) explain(context, error);
  Progress after = *context.after(error.repair);
  parse.source.read(after, after.offset + 1);
  error.floor = after.offset;
  const std::size_t lookbehind = parse.compiled.lexer.max_lookbehind();
  error.seen = {context.earliest_seen - std::min<std::size_t>(context.earliest_seen, lookbehind),
                parse.source.reach()};
  return error;
}

}  // namespace aubade::detail
