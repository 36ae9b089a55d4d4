// Settles an LALR automaton's conflicts: by precedence, else by shifting, else for the rule with
// the higher priority, as Lark does, else for the earlier alternative.

#include <algorithm>

#include "grammar/lowering/lalr.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// Lower goes first.
std::pair<long, std::size_t> rank(const Definition& definition, const Bnf& bnf, ProductionId id) {
  const AlternativeId node = bnf.productions[id].node;
  if (node == none<AlternativeId>) return {0, raw(id)};
  const RuleDefinition& rule = definition.rules[bnf.alternatives[node].rule];
  // A yacc file may scatter a rule's alternatives.
  const Origin& origin = rule.alternatives[bnf.alternatives[node].index].body.origin;
  return {-long{rule.priority}, definition.dialect == Dialect::yacc ? origin.span.start : raw(id)};
}

/// Takes away the lookaheads that a `!X` at the end of the production rules out.
void heed_guards(const Bnf& bnf, ProductionId id, TerminalSet& lookahead) {
  const std::vector<Part>& parts = bnf.productions[id].parts;
  for (auto part = parts.rbegin(); part != parts.rend() && bnf.is_silent(part->symbol); ++part) {
    const auto guard = bnf.guards.find(part->symbol);
    if (guard != bnf.guards.end()) lookahead -= guard->second;
  }
}

}  // namespace

void Lalr::settle_conflicts() {
  for (const StateId id : states_.ids()) {
    State& state = states_[id];
    std::ranges::stable_sort(state.reductions, {}, [&](const Reduction& reduction) {
      return rank(definition_, bnf_, reduction.production);
    });
    TerminalSet taken(bnf_.terminal_count());
    TerminalSet contested = taken;
    for (const Edge& edge : state.edges) {
      if (bnf_.is_terminal(edge.symbol)) taken.set(raw(edge.symbol));
    }
    for (Reduction& reduction : state.reductions) {
      heed_guards(bnf_, reduction.production, reduction.lookahead);
      contested |= taken & reduction.lookahead;
      taken |= reduction.lookahead;
    }
    for_each_terminal(contested, [&](SymbolId next) {
      Budget::spend(4 + state.reductions.size());
      std::vector<Reduction*> rivals;
      for (Reduction& reduction : state.reductions) {
        if (reduction.lookahead[raw(next)]) rivals.push_back(&reduction);
      }
      settle(id, next, std::move(rivals));
    });
  }
}

void Lalr::settle(StateId id, SymbolId next, std::vector<Reduction*> rivals) {
  std::vector<Edge>& edges = states_[id].edges;
  const std::size_t index = edge_index(id, next);
  Edge* shift = index < edges.size() && edges[index].symbol == next ? &edges[index] : nullptr;

  const std::optional<Precedence> token = precedence_of(definition_, next);
  bool is_error = false;
  for (Reduction* rival : rivals) {
    const auto rule = precedence_of(definition_, bnf_, bnf_.productions[rival->production]);
    if (shift == nullptr || !token || !rule) continue;
    bnf_.deciding_levels.insert({token->level, rule->level});
    const bool reduces = rule->level >= lowest_level(*token, Associativity::left);
    const bool shifts = token->level >= lowest_level(*rule, Associativity::right);
    is_error = !reduces && !shifts;
    if (!reduces) rival->lost.set(raw(next));
    if (!shifts) std::exchange(shift, nullptr)->is_cut = true;
  }
  std::erase_if(rivals, [&](const Reduction* rival) { return rival->lost[raw(next)]; });

  for (Reduction* rival : rivals) {
    if (!is_error && shift == nullptr && rival == rivals.front()) continue;
    rival->lost.set(raw(next));
    if (is_error) continue;
    const ProductionId winner = shift != nullptr ? shift->example : rivals.front()->production;
    const auto [entry, is_new] =
        bnf_.conflicts.try_emplace({bnf_.productions[rival->production].owner,
                                    bnf_.productions[winner].owner, shift != nullptr});
    if (is_new) entry->second.before = way_to(id);
    if (is_new) entry->second.next = next;
    entry->second.terminals.insert(next);
  }
}

std::vector<SymbolId> Lalr::way_to(StateId state) const {
  std::vector<SymbolId> symbols;
  for (; states_[state].parent != none<StateId>; state = states_[state].parent) {
    symbols.push_back(states_[state].entered_by);
  }
  Budget::spend(symbols.size());
  std::ranges::reverse(symbols);
  return symbols;
}

}  // namespace aubade::detail
