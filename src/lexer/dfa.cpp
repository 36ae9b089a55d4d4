#include "lexer/dfa.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <optional>
#include <utility>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// The ASCII bytes that lead from `here` back to it.
AsciiSet looping_bytes(const Nfa& nfa, const Configuration& here) {
  AsciiSet looping;
  AsciiSet tried;
  for (unsigned char byte = 0; byte < 128; ++byte) {
    if (tried[byte]) continue;
    const AsciiSet alike = nfa.bytes_like(here, byte);
    tried |= alike;
    if (nfa.step(here, byte) == here) looping |= alike;
  }
  return looping;
}

}  // namespace

Dfa::Dfa(const Nfa& nfa, KindTable& kinds, const Keywords& keywords, std::size_t memory_limit,
         RunSkipper skip_run)
    : nfa_(nfa),
      kinds_(kinds),
      keywords_(keywords),
      memory_limit_(memory_limit),
      skip_run_(skip_run),
      lone_starts_(nfa.program().terminals.size()) {
  start_states_.add(&intern(nfa.start(TerminalSet(nfa.program().terminals.size()).set())));
}

ContextId Dfa::context(const TerminalSet& competing, bool is_needed) {
  auto& chain = start_chains_[std::hash<TerminalSet>()(competing) % start_chains_.size()];
  const auto find = [&] {
    for (const Start* link = chain.load(std::memory_order_acquire); link != nullptr;
         link = link->next) {
      if (link->competing == competing) return link->context;
    }
    return none<ContextId>;
  };
  if (const ContextId known = find(); known != none<ContextId> || (full() && !is_needed))
    return known;

  const std::lock_guard lock(mutex_);
  if (const ContextId known = find(); known != none<ContextId>) return known;
  const DfaState* const state = &intern(nfa_.start(competing));
  const ContextId id = state == &start(all_terminals) ? all_terminals : start_states_.add(state);
  starts_.push_back({competing, id, chain.load(std::memory_order_relaxed)});
  memory_ += sizeof(Start) + competing.size() / CHAR_BIT;
  chain.store(&starts_.back(), std::memory_order_release);
  return id;
}

TerminalSet Dfa::competing(ContextId context) const {
  const Program& program = nfa_.program();
  const Configuration& here = *start(context).configuration;
  TerminalSet terminals(program.terminals.size());
  for (const InstructionId id : here.threads) terminals.set(raw(program.instructions[id].terminal));
  for (const SymbolId id : here.nominees) terminals.set(raw(id));
  return terminals;
}

Scan Dfa::scan(std::string_view text, std::size_t offset, ContextId context, ScanMemo& memo) {
  return scan_from(&start(context), {}, text, offset, memo);
}

Scan Dfa::scan(std::string_view text, std::size_t offset, const TerminalSet& competing,
               ScanMemo& memo) {
  const ContextId known = context(competing);
  return known != none<ContextId> ? scan(text, offset, known, memo)
                                  : scan_from(nullptr, nfa_.start(competing), text, offset, memo);
}

Scan Dfa::scan_alone(std::string_view text, std::size_t offset, SymbolId terminal, ScanMemo& memo) {
  const DfaState* state = lone_starts_[terminal].load(std::memory_order_acquire);
  if (state != nullptr) return scan_from(state, {}, text, offset, memo);

  const Configuration alone = nfa_.start(TerminalSet(lone_starts_.size()).set(raw(terminal)));
  if (!full()) {
    const std::lock_guard lock(mutex_);
    state = &intern(alone);
    lone_starts_[terminal].store(state, std::memory_order_release);
  }
  return scan_from(state, alone, text, offset, memo);
}

Scan Dfa::scan_from(const DfaState* state, Configuration unbuilt, std::string_view text,
                    std::size_t offset, ScanMemo& memo) {
  constexpr std::size_t spacing = ScanMemo::spacing;
  Scan result;
  std::vector<ScanMemo::Checkpoint> passed;
  std::size_t checkpoint = memo.covers(offset) ? (offset / spacing + 2) * spacing : SIZE_MAX;
  std::size_t at = offset;
  for (;; ++at) {
    const bool settled = state != nullptr && !state->peeks;
    if (settled && state->loops) {
      const char* const end = text.data() + std::min(checkpoint, text.size());
      at = static_cast<std::size_t>(skip_run_(state->run, text.data() + at, end) - text.data());
    }
    if (at == checkpoint) {
      if (memo.finish({at, state}, result)) break;
      if (state != nullptr) passed.emplace_back(at, state);
      checkpoint += spacing;
    }

    const Configuration& here = state != nullptr ? *state->configuration : unbuilt;
    const BestMatch best =
        settled ? state->best
                : best_match(here, nfa_.program().first_character(text.substr(at)).character);
    if (best.reserved != none<LexemeKind>) result.reserved.emplace_back(at, best.reserved);
    if (best.kind != none<LexemeKind>) {
      result.best = best;
      result.end = at;
    }

    if (at < text.size()) {
      const Edge edge = state != nullptr ? follow(*state, text[at]) : Edge();
      if (edge.action() == Edge::advance || edge.action() == Edge::run) {
        state = edge.state(edge.action());
        continue;
      }
      if (edge.action() == Edge::unknown) {
        Budget::spend(4 + here.threads.size());
        if (auto next = nfa_.step(here, static_cast<unsigned char>(text[at]))) {
          unbuilt = std::move(*next);
          state = nullptr;
          continue;
        }
      }
    }
    result.nominees.assign(here.nominees.begin(), here.nominees.end());
    result.reach = at + 1;
    break;
  }
  memo.note_scan(offset, at);
  memo.remember(passed, result);
  Budget::spend((at - offset) / bytes_per_step);
  return result;
}

LexemeKind Dfa::stand_in(LexemeKind winner, LexemeKind words) const {
  if (winner == none<LexemeKind> || words == none<LexemeKind>) return winner;
  if (!nfa_.program().first_match_wins) return words;
  const SymbolId lexed = kinds_[winner].terminals.front();
  const SymbolId type = nfa_.retyped(lexed, kinds_[words].terminals);
  // Lark has by then decided not to skip the token, even if its new type is an ignored one.
  return type == lexed ? winner : make_id<LexemeKind>(raw(type));
}

BestMatch Dfa::best_match(const Configuration& here, char32_t following) const {
  const auto kind_of = [&](const TerminalList& list) {
    return list.empty() ? none<LexemeKind> : kinds_.kind_of({list.data(), list.size()});
  };
  const Acceptance found = nfa_.acceptance(here, following);
  return {kind_of(found.winners), kind_of(found.reserved), found.priority, found.literal};
}

Edge Dfa::follow(const DfaState& state, char byte) {
  if (const Edge edge = state.edge(byte); edge.action() != Edge::unknown || full()) return edge;

  const std::lock_guard lock(mutex_);
  const auto value = static_cast<unsigned char>(byte);
  const Edge edge = make_edge(state, value);
  // Readers take no lock, so an edge that is known must never change.
  assert(state.edge(byte).action() == Edge::unknown || state.edge(byte) == edge);
  state.edges[value].store(edge, std::memory_order_release);
  if (value < AsciiSet().size()) {
    const AsciiSet& word_bytes = nfa_.program().word_bytes;
    const AsciiSet alike = nfa_.bytes_like(*state.configuration, value) &
                           (word_bytes[value] ? word_bytes : ~word_bytes);
    for (std::size_t other = 0; other < alike.size(); ++other) {
      if (alike[other]) state.edges[other].store(edge, std::memory_order_release);
    }
  }
  return edge;
}

Edge Dfa::make_edge(const DfaState& state, unsigned char byte) {
  const Configuration& here = *state.configuration;
  if (auto next = nfa_.step(here, byte)) {
    const DfaState& target = intern(std::move(*next));
    return {target.loops ? Edge::run : Edge::advance, target};
  }
  // A byte beyond ASCII ends a state that peeks only if it begins no character.
  const bool is_character = byte < 0x80 || nfa_.program().bytes;
  const BestMatch best = best_match(here, is_character ? char32_t{byte} : no_character);
  const LexemeKind kind = stand_in(best.kind, best.reserved);
  const auto may_win = [&](SymbolId id) {
    return nfa_.program().terminals[id].priority >= best.priority;
  };
  if (kind == none<LexemeKind> || std::ranges::any_of(here.nominees, may_win))
    return Edge(Edge::undecided);
  const auto is_keyword = [&](SymbolId id) { return keywords_.contains(id); };
  if ((byte >= 0x80 || nfa_.program().word_bytes[byte]) &&
      std::ranges::any_of(kinds_[kind].terminals, is_keyword)) {
    return Edge(Edge::undecided);
  }
  return Edge(kinds_[kind].silent ? Edge::skip : Edge::token, kind);
}

const DfaState& Dfa::intern(Configuration configuration) {
  if (const auto found = states_.find(configuration); found != states_.end()) return found->second;

  // Whatever may throw comes first, so that the map never holds half a state.
  const BestMatch best = best_match(configuration, no_character);
  const AsciiSet looping = looping_bytes(nfa_, configuration);
  auto& [here, state] = *states_.try_emplace(std::move(configuration)).first;
  state.configuration = &here;
  state.best = best;
  state.peeks = nfa_.peeks(here);
  state.loops = looping.any();
  for (unsigned byte = 0; state.loops && byte < looping.size(); ++byte) {
    if (looping[byte]) state.run.add(byte);
  }
  memory_ += sizeof state + sizeof here + here.threads.capacity() * sizeof(InstructionId) +
             here.nominees.capacity() * sizeof(SymbolId);
  return state;
}

}  // namespace aubade::detail
