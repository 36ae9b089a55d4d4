#include "recovery/mender.hpp"

#include <algorithm>

#include "recovery/race.hpp"
#include "recovery/wording.hpp"
#include "support/access.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t most_fixes = 4;

/// Takes the best repair that can be spelt, or failing that the best, and the next few as fixes.
Fault choose(Scene& scene, std::vector<Repair> repairs) {
  Fault fault;
  for (const Repair& repair : repairs) {
    SpeltRepair spelt = spell(scene, repair);
    if (!spelt.is_faithful || std::ranges::count(fault.fixes, spelt.fix) != 0) continue;
    if (fault.fixes.empty()) fault.repair = repair;
    fault.fixes.push_back(std::move(spelt.fix));
    if (fault.fixes.size() == most_fixes) break;
  }
  if (fault.fixes.empty()) {
    fault.repair = std::move(repairs.front());
    fault.fixes.push_back(spell(scene, fault.repair).fix);
  }
  return fault;
}

}  // namespace

Fault Mender::mend(const Progress& stuck, Span misfit, std::span<const Fault> earlier) {
  const std::size_t floor = earlier.empty() ? 0 : std::min(earlier.back().floor, misfit.start);
  const bool is_shown = earlier.size() < recovery_.max_diagnostics;
  Scene scene(stage_, bridges_, stuck, misfit, static_cast<Offset>(floor));
  Race race(scene);
  scene.race = &race;
  auto site = Access::make<ErrorSite>(&scene);

  for (const RecoveryStrategy& strategy :
       std::span(recovery_.strategies).first(is_shown ? recovery_.strategies.size() : 0)) {
    strategy(site);
    if (race.run()) break;
  }
  if (race.is_empty()) skip_tokens(site);

  Fault fault = choose(scene, race.winners());
  const Span span = fault.repair.span;
  if (!span.empty()) {
    tokenize(stage_.language, scene.text().substr(0, span.end), static_cast<Offset>(span.start),
             fault.skipped);
  }
  if (is_shown) explain(scene, fault);
  Progress after = *scene.after(fault.repair);
  stage_.reader.read(after, after.offset + 1);
  fault.floor = after.offset;
  fault.seen = {scene.earliest_seen, stage_.reader.reach()};
  return fault;
}

void Mender::apply(const Repair& repair, Progress& progress) {
  const auto start = static_cast<Offset>(repair.span.start);
  const std::size_t kept = progress.tokens - stage_.history.tokens_from(start, SIZE_MAX).size();
  progress = stage_.history.before(start);
  progress.offset = static_cast<Offset>(repair.span.end);
  progress.tokens = kept;
  stage_.chart.rollback(
      {stage_.chart.mark().words, raw(progress.column.first) + progress.column.count});
  for (const Insertion& insertion : repair.inserted) {
    stage_.reader.insert(progress, stage_.language.vocabulary.terminal_id(insertion.terminal));
  }
}

}  // namespace aubade::detail
