// Cheapest insertions (Fischer, Milton and Quiring 1980; Sirný 2013, 4.2.5.1).
//
// Sirný searches token sequences by cost, which is exponential in their length. Here the chart
// itself says what the cheapest way to the next token is. Only if that fails validation are other
// sequences searched, by A* with that answer as an exact estimate.

#include <map>
#include <set>

#include "recovery/strategies/common.hpp"

namespace aubade {
namespace {

std::size_t cost_of(const std::vector<Symbol>& terminals) {
  std::size_t total = 0;
  for (const Symbol terminal : terminals) total += terminal.cost();
  return total;
}

/// Offers the cheapest insertion that validates once `skipped` tokens are deleted.
void offer_cheapest(const InsertionOnly& settings, ErrorSite& site, std::size_t skipped) {
  const std::vector<Token> ahead = site.tokens_from(site.offset(), skipped + 1);
  if (ahead.size() < skipped) return;
  const std::optional<Symbol> next = detail::terminal_at(ahead, skipped);
  const std::size_t max_length = next ? settings.max_length : SIZE_MAX;
  std::size_t dearest = 1;
  for (const Symbol terminal : site.grammar().terminals())
    dearest = std::max(dearest, terminal.cost());

  struct Path {
    Probe probe;
    std::vector<Symbol> taken;
    /// `taken`, and the cheapest way on from there.
    std::vector<Symbol> whole;
  };
  std::multimap<std::size_t, Path> paths;
  const auto add = [&](Probe probe, const std::vector<Symbol>& taken) {
    const auto rest = probe.cheapest_way_to(next, next ? max_length * dearest : SIZE_MAX);
    if (!rest) return;
    std::vector<Symbol> whole = taken;
    whole.insert(whole.end(), rest->begin(), rest->end());
    paths.emplace(cost_of(whole), Path{probe, taken, whole});
  };

  add(site.probe(site.offset()), {});
  std::set<std::uint64_t> extended;
  while (!paths.empty()) {
    Path path = std::move(paths.extract(paths.begin()).mapped());
    const Repair repair =
        detail::repair_at_error(site, std::span(ahead).first(skipped), path.whole);
    if (path.whole.size() <= max_length && site.offer(repair, settings.validation)) return;
    if (path.taken.size() == max_length || extended.size() == settings.effort ||
        !extended.insert(path.probe.fingerprint()).second) {
      continue;
    }
    for (const Symbol terminal : path.probe.expected()) {
      path.taken.push_back(terminal);
      if (const auto fed = path.probe.feed(terminal)) add(*fed, path.taken);
      path.taken.pop_back();
    }
  }
}

}  // namespace

void InsertionOnly::operator()(ErrorSite& site) const { offer_cheapest(*this, site, 0); }

void SeveralTokens::operator()(ErrorSite& site) const {
  InsertionOnly settings = insertion;
  for (std::size_t skipped = 0; skipped <= max_deleted; ++skipped) {
    offer_cheapest(settings, site, skipped);
    // Deleting the right tokens does what a longer search would.
    settings.effort = 0;
  }
}

}  // namespace aubade
