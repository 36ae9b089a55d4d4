// Lark's treatment of keywords, which the dialect `lark` follows.
//
// A pattern *covers* a literal if both have one priority, and the pattern matches the literal's
// text whole. Where both compete, a token of the pattern that spells the literal is retyped to it.
// The literal then has no match of its own, unless it is caseless and the pattern is not.
//
// So that this costs no second look at the text, a covered literal has an *echo*: a copy of its
// instructions that runs beside the others, never wins, and reports where it ends.
#include <algorithm>

#include "lexer/nfa.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

bool matches_whole(const Nfa& nfa, const Program::Terminal& pattern, Configuration here,
                   std::string_view text) {
  if (pattern.backtracker) return pattern.backtracker->match(text, 0) == text.size();
  for (const char byte : text) {
    Budget::spend(1 + here.threads.size() / 4);
    auto next = nfa.step(here, static_cast<unsigned char>(byte));
    if (!next) return false;
    here = std::move(*next);
  }
  return !nfa.acceptance(here, no_character).winners.empty();
}

}  // namespace

void Nfa::find_covered_literals(const Definition& definition) {
  const auto& sources = definition.terminals;
  for (const SymbolId id : sources.ids()) {
    const TerminalDefinition& pattern = sources[id];
    if (pattern.literal || pattern.pattern.empty()) continue;
    const Configuration alone = start(TerminalSet(sources.size()).set(raw(id)));
    for (const SymbolId other : sources.ids()) {
      const TerminalDefinition& word = sources[other];
      if (!word.literal || word.priority != pattern.priority) continue;
      if (!matches_whole(*this, program_.terminals[id], alone, *word.literal)) continue;
      program_.terminals[other].covers.push_back({id, !word.caseless || pattern.has_case_flag});
    }
  }
}

Nfa::Entries Nfa::entries(SymbolId id, const TerminalSet& competing) const {
  const Program::Terminal& terminal = program_.terminals[id];
  Entries found{.own = terminal.entry};
  for (const Program::Cover& cover : terminal.covers) {
    if (!competing[raw(cover.pattern)]) continue;
    found.echo = terminal.echo;
    if (cover.hides) found.own = none<InstructionId>;
  }
  return found;
}

SymbolId Nfa::retyped(SymbolId winner, std::span<const SymbolId> echoes) const {
  const auto& terminals = program_.terminals;
  if (terminals[winner].ignored) return winner;
  SymbolId best = winner;
  for (const SymbolId id : echoes) {
    if (std::ranges::count(terminals[id].covers, winner, &Program::Cover::pattern) == 0) continue;
    if (best == winner || terminals[id].priority > terminals[best].priority) best = id;
  }
  return best;
}

}  // namespace aubade::detail
