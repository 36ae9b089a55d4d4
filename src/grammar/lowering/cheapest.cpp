// Both tables are Dijkstra's algorithm over the grammar (Knuth 1977). Ties go to the earlier
// variant.

#include "grammar/lowering/cheapest.hpp"

#include <queue>
#include <tuple>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// Settles symbols in order of cost, and calls `settled(symbol, offer)` for each.
void settle(Cheapest::Table& table, const std::vector<std::pair<SymbolId, Cost>>& seeds,
            const auto& settled) {
  using Offer = std::tuple<Cost, VariantId, std::uint32_t, SymbolId>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  const auto offer = [&](SymbolId symbol, Cheapest::Way way) {
    if (way.cost < table[symbol].cost) offers.emplace(way.cost, way.variant, way.within, symbol);
  };
  for (const auto& [symbol, cost] : seeds) offer(symbol, {cost});
  while (!offers.empty()) {
    const auto [cost, variant, within, symbol] = offers.top();
    offers.pop();
    if (table[symbol].cost != impossible) continue;
    table[symbol] = {cost, variant, within};
    settled(symbol, offer);
  }
}

}  // namespace

Cheapest::Cheapest(const Definition& definition, const NormalForm& form)
    : definition_(definition), form_(form), up_to_(form.bnf.terminal_count()) {}

const Cheapest::Table& Cheapest::whole() const {
  whole_.made.run([this] { make_whole(); });
  return whole_.table;
}

void Cheapest::make_whole() const {
  Table& table = whole_.table;
  // An earlier try may have been cut short.
  table = Table(form_.facts.size());
  uses_ = decltype(uses_)(form_.facts.size());
  leads_ = {};
  IdVector<VariantId, std::pair<std::size_t, Cost>> progress;
  for (const VariantId id : form_.variants.ids()) {
    std::uint32_t place = 0;
    for (const SymbolId symbol : form_.variants[id].symbols)
      uses_[symbol].emplace_back(id, place++);
    progress.add({place, 0});
  }
  std::vector<std::pair<SymbolId, Cost>> terminals;
  for (const SymbolId id : definition_.terminals.ids()) {
    terminals.emplace_back(id, definition_.terminals[id].cost);
  }
  settle(table, terminals, [&](SymbolId symbol, const auto& offer) {
    for (const auto& use : uses_[symbol]) {
      auto& [missing, sum] = progress[use.first];
      sum = plus(sum, table[symbol].cost);
      if (--missing == 0) offer(form_.variants[use.first].left, {sum, use.first});
    }
  });
  for (const Variant& variant : form_.variants) {
    std::vector<Cost>& lead = leads_.emplace_back(1, 0);
    for (const SymbolId symbol : variant.symbols) {
      lead.push_back(plus(lead.back(), table[symbol].cost));
    }
  }
}

const Cheapest::Table& Cheapest::up_to(SymbolId terminal) const {
  Lazy& lazy = up_to_[raw(terminal)];
  lazy.made.run([&] {
    lazy.table = Table(whole().size());
    settle(lazy.table, {{terminal, 0}}, [&](SymbolId symbol, const auto& offer) {
      for (const auto& [id, place] : uses_[symbol]) {
        offer(form_.variants[id].left,
              {plus(leads_[id][place], lazy.table[symbol].cost), id, place});
      }
    });
  });
  return lazy.table;
}

void Cheapest::spell(std::span<const SymbolId> symbols, std::vector<SymbolId>& out) const {
  for (std::vector<SymbolId> pending(symbols.rbegin(), symbols.rend()); !pending.empty();) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (form_.bnf.is_terminal(symbol)) {
      // The shortest sentence can be exponential, and each of its tokens is tried and spelt.
      Budget::spend(32);
      out.push_back(symbol);
    } else {
      const std::vector<SymbolId>& parts = form_.variants[whole()[symbol].variant].symbols;
      pending.insert(pending.end(), parts.rbegin(), parts.rend());
    }
  }
}

void Cheapest::spell_up_to(SymbolId symbol, SymbolId terminal, std::vector<SymbolId>& out) const {
  while (symbol != terminal) {
    const Way& way = up_to(terminal)[symbol];
    const std::span<const SymbolId> parts = form_.variants[way.variant].symbols;
    spell(parts.first(way.within), out);
    symbol = parts[way.within];
  }
}

}  // namespace aubade::detail
