// The last resort: skip to the first token from which a short insertion lets the parse go on, in
// the manner of Röhrich (1980). The end of the text is always such a place.

#include <map>

#include "recovery/recoverer.hpp"
#include "recovery/strategies/common.hpp"

namespace aubade::detail {

void skip_tokens(ErrorSite& site) {
  constexpr std::size_t max_cost = 3;
  constexpr std::size_t validation = 2;
  const Probe probe = site.probe(site.offset());
  std::map<std::size_t, std::optional<std::vector<Symbol>>> ways;

  // The last one stands for all, as they may be many.
  std::vector<Token> skipped;
  for (std::size_t offset = site.offset();; offset = skipped.back().span.end) {
    const std::vector<Token> next = site.tokens_from(offset, 1);
    if (next.empty()) break;
    const auto [way, is_new] = ways.try_emplace(next[0].terminal.index());
    if (is_new) way->second = probe.cheapest_way_to(next[0].terminal, max_cost);
    if (way->second) {
      const bool is_last = site.tokens_from(next[0].span.end, 1).empty();
      if (site.offer(repair_at_error(site, skipped, *way->second), is_last ? 1 : validation))
        return;
    }
    skipped.assign(1, next[0]);
  }
  Repair repair = repair_at_error(site, skipped, probe.cheapest_way_to(std::nullopt).value());
  if (site.offer(repair, 1)) return;
  // In context, what looked like ignored text at the end is not.
  repair.span = {site.offset(), site.text().size()};
  site.offer(std::move(repair), 1);
}

}  // namespace aubade::detail
