#include "grammar/lowering/bnf.hpp"

#include <algorithm>

namespace aubade::detail {
namespace {

enum class Needs { all_parts, one_part };

/// Marks each nonterminal that has a production with the needed parts marked, until none is left.
SymbolFlags closure(const Bnf& bnf, bool terminals, Needs needs) {
  SymbolFlags marked(bnf.symbols.size(), 0);
  IdVector<SymbolId, std::vector<ProductionId>> uses(bnf.symbols.size());
  IdVector<ProductionId, std::size_t> missing(bnf.productions.size());
  std::vector<SymbolId> fresh;
  const auto mark = [&](SymbolId symbol) {
    if (std::exchange(marked[symbol], 1) == 0) fresh.push_back(symbol);
  };

  for (const SymbolId symbol : bnf.symbols.ids()) {
    if (terminals && bnf.is_terminal(symbol)) mark(symbol);
    for (const ProductionId id : bnf.symbols[symbol].productions) {
      const auto& parts = bnf.productions[id].parts;
      for (const Part& part : parts) uses[part.symbol].push_back(id);
      missing[id] = needs == Needs::all_parts ? parts.size() : 1;
      if (missing[id] == 0) mark(symbol);
    }
  }
  while (!fresh.empty()) {
    const SymbolId symbol = fresh.back();
    fresh.pop_back();
    for (const ProductionId id : uses[symbol]) {
      if (missing[id] > 0 && --missing[id] == 0) mark(bnf.productions[id].left);
    }
  }
  return marked;
}

}  // namespace

bool Bnf::is_list(SymbolId group) const {
  return std::ranges::any_of(symbols[group].productions, [&](ProductionId id) {
    const std::vector<Part>& parts = productions[id].parts;
    return !parts.empty() && parts.front().symbol == group;
  });
}

SymbolFlags find_nullable(const Bnf& bnf) { return closure(bnf, false, Needs::all_parts); }
SymbolFlags find_solid(const Bnf& bnf) { return closure(bnf, true, Needs::one_part); }

bool all_marked(const std::vector<Part>& parts, const SymbolFlags& marked) {
  return std::ranges::all_of(parts, [&](const Part& part) { return marked[part.symbol] != 0; });
}

void drop_endless_productions(Bnf& bnf) {
  const SymbolFlags finishes = closure(bnf, true, Needs::all_parts);
  for (BnfSymbol& symbol : bnf.symbols) {
    std::erase_if(symbol.productions, [&](ProductionId id) {
      return !all_marked(bnf.productions[id].parts, finishes);
    });
  }
}

std::optional<Precedence> precedence_of(const Definition& definition, SymbolId symbol) {
  if (raw(symbol) >= definition.terminals.size()) return std::nullopt;
  return definition.terminals[symbol].precedence;
}

std::optional<Precedence> precedence_of(const Definition& definition, const Bnf& bnf,
                                        const Production& production) {
  if (production.node != none<AlternativeId>) {
    const AlternativeInfo& info = bnf.alternatives[production.node];
    const auto& marked = definition.rules[info.rule].alternatives[info.index].precedence;
    if (marked) return marked->level == 0 ? std::nullopt : marked;
  }
  for (auto part = production.parts.rbegin(); part != production.parts.rend(); ++part) {
    if (const auto precedence = precedence_of(definition, part->symbol)) return precedence;
  }
  return std::nullopt;
}

}  // namespace aubade::detail
