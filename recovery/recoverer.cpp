#include "recovery/recoverer.hpp"

#include <algorithm>

#include "recovery/repair_selector.hpp"
#include "recovery/wording.hpp"
#include "support/access.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t most_fixes = 4;

/// Takes the best repair that can be spelt, or failing that the best, and the next few as fixes.
RecoveredError choose(RecoveryContext& context, std::vector<Repair> repairs) {
  RecoveredError error;
  for (const Repair& repair : repairs) {
    SpeltRepair spelt = spell(context, repair);
    if (!spelt.is_faithful || std::ranges::count(error.fixes, spelt.fix) != 0) continue;
    if (error.fixes.empty()) error.repair = repair;
    error.fixes.push_back(std::move(spelt.fix));
    if (error.fixes.size() == most_fixes) break;
  }
  if (error.fixes.empty()) {
    error.repair = std::move(repairs.front());
    error.fixes.push_back(spell(context, error.repair).fix);
  }
  return error;
}

}  // namespace

RecoveredError Recoverer::recover(const Progress& stuck, Span unexpected,
                                  std::span<const RecoveredError> earlier) {
  const std::size_t floor = earlier.empty() ? 0 : std::min(earlier.back().floor, unexpected.start);
  const bool is_shown = earlier.size() < recovery_.max_diagnostics;
  RecoveryContext context(parse_, insertions_, stuck, unexpected, static_cast<Offset>(floor));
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
  const Span span = error.repair.span;
  if (!span.empty()) {
    tokenize(parse_.compiled, context.text().substr(0, span.end), static_cast<Offset>(span.start),
             error.skipped);
  }
  if (is_shown) explain(context, error);
  Progress after = *context.after(error.repair);
  parse_.source.read(after, after.offset + 1);
  error.floor = after.offset;
  error.seen = {context.earliest_seen, parse_.source.reach()};
  return error;
}

void Recoverer::apply(const Repair& repair, Progress& progress) {
  const auto start = static_cast<Offset>(repair.span.start);
  const std::size_t kept = progress.tokens - parse_.history.tokens_from(start, SIZE_MAX).size();
  progress = parse_.history.before(start);
  progress.offset = static_cast<Offset>(repair.span.end);
  progress.tokens = kept;
  parse_.chart.rollback(
      {parse_.chart.mark().words, raw(progress.column.first) + progress.column.count});
  for (const Insertion& insertion : repair.inserted) {
    parse_.source.insert(progress, parse_.compiled.vocabulary.terminal_id(insertion.terminal));
  }
}

}  // namespace aubade::detail
