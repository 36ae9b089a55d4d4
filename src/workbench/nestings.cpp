#include "workbench/nestings.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace aubade::detail::workbench {
namespace {

constexpr std::size_t looks_per_nesting = 100;
constexpr std::size_t fewest_looks_per_place = 8;

bool is_better(const Nesting& a, const Nesting& b) {
  return std::tie(a.kind, a.length, a.outer, a.place, a.inner) <
         std::tie(b.kind, b.length, b.outer, b.place, b.inner);
}

/// The variants that `symbol` can stand for, looking through those that only name another symbol.
std::vector<VariantId> variants_below(const NormalForm& form, SymbolId symbol, std::size_t looks) {
  std::vector<VariantId> found;
  Symbols reached{symbol};
  std::set<SymbolId> seen{symbol};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const VariantId id : form.facts[reached[next]].variants) {
      if (looks-- == 0) return found;
      const Symbols& parts = form.variants[id].symbols;
      if (parts.size() > 1 || form.bnf.is_terminal(parts.front())) {
        found.push_back(id);
      } else if (seen.insert(parts.front()).second) {
        reached.push_back(parts.front());
      }
    }
  }
  return found;
}

NestingKind kind_of(const NormalForm& form, const Variant& outer, std::size_t place,
                    const Variant& inner) {
  if (inner.is_unit()) return NestingKind::one_token;
  const SymbolId first = inner.symbols.front();
  const SymbolId last = inner.symbols.back();
  const bool open_right = place + 1 < outer.symbols.size() && !form.bnf.is_terminal(last);
  const bool open_left = place > 0 && !form.bnf.is_terminal(first);
  const bool outer_is_open = place == 0 || !form.bnf.is_terminal(outer.symbols.back());
  // These hold if the outer variant can begin `last`, or end `first`, and seldom otherwise.
  if ((open_right && form.first[outer.left].is_subset_of(form.first[last])) ||
      (open_left && outer_is_open && form.follow[first].is_subset_of(form.follow[outer.left]))) {
    return NestingKind::reversible;
  }
  return outer_is_open && (open_right || open_left) ? NestingKind::open_edge : NestingKind::closed;
}

/// Keeps the best of what it is offered, as a heap with the worst on top.
void offer(std::vector<Nesting>& best, std::size_t count, const Nesting& nesting) {
  if (nesting.length >= too_long) return;
  if (best.size() == count) {
    if (best.empty() || !is_better(nesting, best.front())) return;
    std::ranges::pop_heap(best, is_better);
    best.pop_back();
  }
  best.push_back(nesting);
  std::ranges::push_heap(best, is_better);
}

}  // namespace

std::vector<Nesting> best_nestings(const Phrases& phrases, const Routes& routes,
                                   std::size_t count) {
  const NormalForm& form = phrases.form;
  const auto is_rule = [&](SymbolId symbol) { return !form.bnf.is_terminal(symbol); };
  IdVector<VariantId, std::size_t> lengths;
  std::size_t places = 1;
  for (const Variant& variant : form.variants) {
    lengths.add(phrases.length(variant.symbols));
    places += static_cast<std::size_t>(std::ranges::count_if(variant.symbols, is_rule));
  }
  const std::size_t looks =
      std::max(fewest_looks_per_place,
               std::min(count, SIZE_MAX / looks_per_nesting) * looks_per_nesting / places);

  std::vector<Nesting> best;
  std::map<SymbolId, std::vector<VariantId>> below;
  for (const VariantId id : form.variants.ids()) {
    const Variant& outer = form.variants[id];
    const std::size_t whole = routes[outer.left].around + lengths[id];
    if (whole >= too_long) continue;
    offer(best, count, {NestingKind::alone, whole, id});
    for (std::size_t place = 0; !outer.is_unit() && place < outer.symbols.size(); ++place) {
      const SymbolId hole = outer.symbols[place];
      if (!is_rule(hole)) continue;
      if (!below.contains(hole)) below.emplace(hole, variants_below(form, hole, looks));
      for (const VariantId inner : below.at(hole)) {
        offer(best, count,
              {kind_of(form, outer, place, form.variants[inner]),
               whole - phrases.length(hole) + lengths[inner], id, place, inner});
      }
    }
  }
  std::ranges::sort_heap(best, is_better);
  return best;
}

Symbols sentence_with(const Phrases& phrases, const Routes& routes, const Nesting& nesting) {
  const Variant& outer = phrases.form.variants[nesting.outer];
  Symbols symbols = outer.symbols;
  if (nesting.inner != none<VariantId>) {
    symbols = substitute(symbols, nesting.place, phrases.form.variants[nesting.inner].symbols);
  }
  return phrases.finish(phrases.surround(routes, outer.left, symbols));
}

}  // namespace aubade::detail::workbench
