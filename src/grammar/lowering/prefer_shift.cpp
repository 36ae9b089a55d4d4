// Compiles an LR parser's choices into the grammar, which then derives that parser's trees and no
// others. So the chart, its expected sets, repairs and documents need to know nothing of them.
//
// What an LR parser does with a nonterminal depends on the state in which it begins. Each such
// transition becomes a symbol: without the productions that need a shift that has lost, and with a
// veto on those whose reduction has. Most transitions of a nonterminal behave alike, and are merged
// as the states of a DFA are (Moore 1956).
//
// Tested against an LALR parser in tests/parser/prefer_shift_test.cpp.

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <range/v3/view/zip.hpp>
#include <unordered_map>

#include "grammar/lowering/lalr.hpp"
#include "grammar/lowering/next_token.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using Parts = std::vector<Part>;

using Classes = IdVector<SymbolId, std::size_t>;

/// Numbers distinct lists from 0.
class ListNumbers {
 public:
  std::size_t operator()(const std::vector<std::size_t>& list) {
    Budget::spend(2 + list.size() / 8);
    return numbers_.try_emplace(list, numbers_.size()).first->second;
  }
  [[nodiscard]] std::size_t count() const { return numbers_.size(); }

 private:
  std::unordered_map<std::vector<std::size_t>, std::size_t, boost::hash<std::vector<std::size_t>>>
      numbers_;
};

/// Gives the same number to transitions that derive the same trees, in the same contexts.
Classes merge_transitions(const Lalr& lalr, const Bnf& bnf) {
  Classes classes;
  IdVector<SymbolId, std::vector<SymbolId>> children(lalr.transitions().size());
  ListNumbers numbers;
  std::map<TerminalSet, std::size_t> vetoes;
  Lalr::Path path;
  for (const SymbolId transition : lalr.transitions().ids()) {
    const SymbolId symbol = lalr.transitions()[transition].symbol;
    std::vector<std::size_t> losses{raw(symbol)};
    for (const ProductionId id : bnf.symbols[symbol].productions) {
      lalr.follow(transition, id, path);
      if (path.is_cut) {
        losses.insert(losses.end(), {raw(id), SIZE_MAX});
        continue;
      }
      for (const LalrContextId context : path.contexts) {
        if (context != LalrContextId{}) losses.insert(losses.end(), {SIZE_MAX, raw(context)});
      }
      if (path.lost->any()) {
        losses.insert(losses.end(),
                      {raw(id), vetoes.try_emplace(*path.lost, vetoes.size()).first->second});
      }
      std::ranges::remove_copy(path.transitions, std::back_inserter(children[transition]),
                               none<SymbolId>);
    }
    classes.add(numbers(losses));
  }

  for (std::size_t count = 0; count != numbers.count();) {
    count = std::exchange(numbers, {}).count();
    Classes finer;
    std::vector<std::size_t> signature;
    for (const SymbolId transition : classes.ids()) {
      signature.assign(1, classes[transition]);
      for (const SymbolId child : children[transition]) signature.push_back(classes[child]);
      finer.add(numbers(signature));
    }
    classes = std::move(finer);
  }
  return classes;
}

/// Returns the grammar of the transitions' classes, and fills in its vetoes.
Bnf grammar_of(const Lalr& lalr, const Bnf& old, std::map<ProductionId, TerminalSet>& vetoes) {
  const Classes classes = merge_transitions(lalr, old);
  Bnf bnf = old;
  for (const SymbolId symbol : old.symbols.ids()) {
    if (!old.is_silent(symbol)) bnf.symbols[symbol].productions.clear();
  }
  std::map<std::size_t, SymbolId> symbols;
  std::set<SymbolId> taken;
  std::vector<SymbolId> found;
  const auto symbol_of = [&](SymbolId transition) {
    const SymbolId original = lalr.transitions()[transition].symbol;
    const auto [entry, is_new] = symbols.try_emplace(classes[transition], original);
    if (is_new && !taken.insert(original).second) entry->second = bnf.add_copy(original);
    if (is_new) found.push_back(transition);
    return entry->second;
  };
  for (const SymbolId goal : IdRange<SymbolId>(old.starts.size())) symbol_of(goal);

  Lalr::Path path;
  for (std::size_t done = 0; done < found.size();) {
    const SymbolId transition = found[done++];
    for (const ProductionId id : old.symbols[lalr.transitions()[transition].symbol].productions) {
      lalr.follow(transition, id, path);
      if (path.is_cut) continue;
      Production production = old.productions[id];
      production.left = symbol_of(transition);
      for (auto [part, context, crossed] :
           ranges::views::zip(production.parts, path.contexts, path.transitions)) {
        part.context = context;
        if (crossed != none<SymbolId>) part.symbol = symbol_of(crossed);
      }
      const ProductionId added = bnf.add(std::move(production));
      if (path.lost->any()) vetoes.emplace(added, *path.lost);
    }
  }
  return bnf;
}

/// Turns the symbols before each conflict into the terminals of a short text.
void spell_examples(Bnf& bnf) {
  if (bnf.conflicts.empty()) return;
  constexpr std::size_t longest = 1000;
  IdVector<SymbolId, std::size_t> lengths(bnf.symbols.size(), longest);
  std::fill_n(lengths.begin(), bnf.terminal_count(), 1);
  std::map<SymbolId, const Parts*> shortest;
  for (bool changed = true; std::exchange(changed, false);) {
    Budget::spend(bnf.productions.size());
    for (const Production& production : bnf.productions) {
      std::size_t length = 0;
      for (const Part& part : production.parts) length += lengths[part.symbol];
      if (length >= lengths[production.left]) continue;
      lengths[production.left] = length;
      shortest[production.left] = &production.parts;
      changed = true;
    }
  }
  for (auto& [rivals, conflict] : bnf.conflicts) {
    std::vector<SymbolId> pending(conflict.before.rbegin(), conflict.before.rend());
    for (conflict.before.clear(); !pending.empty();) {
      Budget::spend(1);
      const SymbolId symbol = pending.back();
      pending.pop_back();
      if (bnf.is_terminal(symbol)) conflict.before.push_back(symbol);
      if (lengths[symbol] == 0 || !shortest.contains(symbol)) continue;
      const Parts& parts = *shortest[symbol];
      for (auto part = parts.rbegin(); part != parts.rend(); ++part)
        pending.push_back(part->symbol);
    }
  }
}

}  // namespace

void prefer_shift(const Definition& definition, Bnf& bnf) {
  write_out_groups(bnf);
  drop_endless_productions(bnf);
  const Lalr lalr(definition, bnf);
  spell_examples(bnf);
  std::map<ProductionId, TerminalSet> vetoes;
  bnf = grammar_of(lalr, bnf, vetoes);
  apply_vetoes(bnf, vetoes);
}

}  // namespace aubade::detail
