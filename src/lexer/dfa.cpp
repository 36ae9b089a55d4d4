#include "lexer/dfa.hpp"

#include <functional>
#include <optional>
#include <utility>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// A reserved word stands in for whatever wins its text.
LexemeKind lexeme_kind(const BestMatch& best) {
  const bool reserved = best.kind != none<LexemeKind> && best.reserved != none<LexemeKind>;
  return reserved ? best.reserved : best.kind;
}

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

Dfa::Dfa(const Nfa& nfa, KindTable& kinds, std::size_t memory_limit, RunSkipper skip_run)
    : nfa_(nfa),
      kinds_(kinds),
      memory_limit_(memory_limit),
      skip_run_(skip_run),
      lone_starts_(nfa.program().terminals.size()) {
  start_ = &intern(nfa.start(TerminalSet(nfa.program().terminals.size()).set()));
}

const DfaState* Dfa::start(const TerminalSet& allowed) {
  auto& chain = start_chains_[std::hash<TerminalSet>()(allowed) % start_chains_.size()];
  const auto find = [&]() -> const DfaState* {
    for (const Start* link = chain.load(std::memory_order_acquire); link != nullptr;
         link = link->next) {
      if (link->allowed == allowed) return link->state;
    }
    return nullptr;
  };
  if (const DfaState* state = find(); state != nullptr || full()) return state;

  const std::lock_guard lock(mutex_);
  if (const DfaState* state = find()) return state;
  const DfaState& state = intern(start_configuration(allowed));
  starts_.push_back({allowed, &state, chain.load(std::memory_order_relaxed)});
  memory_ += sizeof(Start) + allowed.size() / CHAR_BIT;
  chain.store(&starts_.back(), std::memory_order_release);
  return &state;
}

Scan Dfa::scan(std::string_view text, std::size_t offset, const TerminalSet* allowed) {
  const DfaState* state = allowed != nullptr ? start(*allowed) : start_;
  return scan_from(state, state != nullptr ? Configuration() : start_configuration(*allowed), text,
                   offset);
}

Scan Dfa::scan_alone(std::string_view text, std::size_t offset, SymbolId terminal) {
  const DfaState* state = lone_starts_[terminal].load(std::memory_order_acquire);
  if (state != nullptr) return scan_from(state, {}, text, offset);

  const Configuration alone = nfa_.start(TerminalSet(lone_starts_.size()).set(raw(terminal)));
  if (!full()) {
    const std::lock_guard lock(mutex_);
    state = &intern(alone);
    lone_starts_[terminal].store(state, std::memory_order_release);
  }
  return scan_from(state, alone, text, offset);
}

Scan Dfa::scan_from(const DfaState* state, Configuration unbuilt, std::string_view text,
                    std::size_t offset) {
  Scan result;
  for (std::size_t at = offset;; ++at) {
    const bool settled = state != nullptr && !state->peeks;
    if (settled && state->loops) {
      const char* stop = skip_run_(state->run, text.data() + at, text.data() + text.size());
      at = static_cast<std::size_t>(stop - text.data());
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
    // What was read in vain will be read again: many unclosed comments take quadratic time.
    Budget::spend((at - std::max(offset, result.end)) / bytes_per_step);
    return result;
  }
}

Configuration Dfa::start_configuration(TerminalSet allowed) const {
  const auto& terminals = nfa_.program().terminals;
  allowed.resize(terminals.size());
  for (const SymbolId id : terminals.ids()) {
    if (terminals[id].ignored || terminals[id].reserved) allowed.set(raw(id));
  }
  return nfa_.start(allowed);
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
  state.edges[value].store(edge, std::memory_order_release);
  if (value < AsciiSet().size()) {
    const AsciiSet alike = nfa_.bytes_like(*state.configuration, value);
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
  const LexemeKind kind =
      lexeme_kind(best_match(here, is_character ? char32_t{byte} : no_character));
  if (kind == none<LexemeKind> || !here.nominees.empty()) return Edge(Edge::undecided);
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
