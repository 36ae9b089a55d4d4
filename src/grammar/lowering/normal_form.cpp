#include "grammar/lowering/normal_form.hpp"

#include <algorithm>
#include <map>

namespace aubade::detail {
namespace {

/// Which symbols can match the empty text, and which can match something.
struct Emptiness {
  explicit Emptiness(const Bnf& bnf) : nullable(find_nullable(bnf)), solid(find_solid(bnf)) {}

  [[nodiscard]] bool undecided(SymbolId symbol) const {
    return nullable[symbol] != 0 && solid[symbol] != 0;
  }

  SymbolFlags nullable;
  SymbolFlags solid;
};

/// By whether it is tight, and by its parts.
using Pieces = std::map<std::vector<std::uint32_t>, SymbolId>;

/// `a -> b? c? d? e?` becomes `a -> q e?`, `q -> p d?` and `p -> b? c?`. Productions that begin
/// alike share their pieces, or the parser would have to choose between them.
void split(Bnf& bnf, ProductionId id, Emptiness& emptiness, Pieces& pieces) {
  const bool tight = bnf.productions[id].tight;
  std::vector<Part> kept;
  int undecided = 0;
  for (const Part& part : std::vector(bnf.productions[id].parts)) {
    if (emptiness.undecided(part.symbol) && ++undecided > 2) {
      const bool nullable = all_marked(kept, emptiness.nullable);
      std::vector<std::uint32_t> key{tight ? 1U : 0U};
      for (const Part& each : kept)
        key.insert(key.end(), {raw(each.symbol), raw(each.role), raw(each.ban), raw(each.context)});
      const auto [piece, is_new] = pieces.try_emplace(std::move(key));
      if (is_new) {
        piece->second = bnf.symbols.add({SymbolKind::piece});
        emptiness.nullable.add(nullable ? 1 : 0);
        emptiness.solid.add(1);
        bnf.add({.left = piece->second, .parts = kept, .tight = tight});
      }
      kept = {{piece->second}};
      undecided = nullable ? 2 : 1;
    }
    kept.push_back(part);
  }
  bnf.productions[id].parts = std::move(kept);
}

void add_variants(NormalForm& form, ProductionId id, const Emptiness& emptiness) {
  const Production& production = form.bnf.productions[id];
  const auto undecided = std::ranges::count_if(
      production.parts, [&](const Part& part) { return emptiness.undecided(part.symbol); });
  for (unsigned choice = 0; choice < 1U << undecided; ++choice) {
    Variant variant{id, production.left, {}, {}};
    unsigned bit = 0;
    for (std::uint32_t place = 0; place < production.parts.size(); ++place) {
      const SymbolId symbol = production.parts[place].symbol;
      if (emptiness.solid[symbol] == 0) continue;
      if (emptiness.undecided(symbol) && (choice >> bit++ & 1U) != 0) continue;
      variant.symbols.push_back(symbol);
      variant.places.push_back(place);
    }
    if (variant.symbols.empty()) {
      form.facts[production.left].empties.push_back(id);
      continue;
    }
    if (const BanSetId ban = production.parts[variant.places[0]].ban; ban != BanSetId{}) {
      form.first_bans.emplace(production.left, ban);
    }
    SymbolFacts& head = form.facts[variant.symbols.front()];
    auto& list = variant.is_unit() ? head.units : head.begins;
    list.push_back(form.variants.add(std::move(variant)));
    form.facts[production.left].variants.push_back(list.back());
  }
}

void find_unit_cycles(NormalForm& form) {
  SymbolGraph alone(form.facts.size());
  for (const SymbolId symbol : form.facts.ids()) {
    for (const VariantId id : form.facts[symbol].units) {
      alone[form.variants[id].left].push_back(symbol);
    }
    for (const ProductionId id : form.facts[symbol].empties) {
      for (const Part& part : form.bnf.productions[id].parts) alone[symbol].push_back(part.symbol);
    }
  }
  const auto cycles = find_cycles(alone);
  for (const SymbolId symbol : form.facts.ids()) form.facts[symbol].cycle = cycles[symbol];
}

void find_lookaheads(NormalForm& form) {
  const std::size_t symbols = form.facts.size();
  TerminalSet anything(form.bnf.terminal_count());
  anything.set(raw(form.bnf.anything));
  SymbolGraph begins(symbols);
  SymbolGraph ends_with(symbols);
  for (const Variant& variant : form.variants) {
    begins[variant.symbols.front()].push_back(variant.left);
    ends_with[variant.left].push_back(variant.symbols.back());
  }

  form.first.assign(symbols, anything);
  for (const SymbolId terminal : IdRange<SymbolId>(anything.size())) {
    form.first[terminal].set(raw(terminal));
  }
  propagate(begins, form.first);

  form.follow.assign(symbols, anything);
  for (const Variant& variant : form.variants) {
    for (std::size_t i = 1; i < variant.symbols.size(); ++i) {
      form.follow[variant.symbols[i - 1]] |= form.first[variant.symbols[i]];
    }
  }
  propagate(ends_with, form.follow);

  const auto cycles = find_cycles(ends_with);
  for (Variant& variant : form.variants) {
    variant.right_recursive = cycles[variant.left] != none<CycleId> &&
                              cycles[variant.left] == cycles[variant.symbols.back()];
    form.facts[variant.left].right_recursive |= variant.right_recursive;
  }
}

}  // namespace

NormalForm::NormalForm(Bnf productions) : bnf(std::move(productions)) {
  drop_endless_productions(bnf);
  Emptiness emptiness(bnf);
  Pieces pieces;
  for (const SymbolId symbol : bnf.symbols.ids()) {
    for (const ProductionId id : std::vector(bnf.symbols[symbol].productions)) {
      split(bnf, id, emptiness, pieces);
    }
  }
  facts.resize(bnf.symbols.size());
  for (const BnfSymbol& symbol : bnf.symbols) {
    for (const ProductionId id : symbol.productions) add_variants(*this, id, emptiness);
  }
  find_unit_cycles(*this);
  find_lookaheads(*this);
}

}  // namespace aubade::detail
