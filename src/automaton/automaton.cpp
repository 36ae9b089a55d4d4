#include "automaton/automaton.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// A symbol that derives the cause by unit variants.
struct Ancestor {
  SymbolId symbol;
  /// The first variant of a shortest chain, and the index of the ancestor that it leads to.
  VariantId via;
  std::size_t below;
  bool several_chains = false;
};

/// The cause and its ancestors, nearest first.
std::vector<Ancestor> ancestors_of(const NormalForm& form, SymbolId cause) {
  std::vector<Ancestor> ancestors{{cause, none<VariantId>, 0}};
  std::unordered_map<SymbolId, std::size_t> index_of{{cause, 0}};
  for (std::size_t i = 0; i < ancestors.size(); ++i) {
    for (const VariantId unit : form.facts[ancestors[i].symbol].units) {
      const SymbolId left = form.variants[unit].left;
      const auto [entry, is_new] = index_of.try_emplace(left, ancestors.size());
      if (is_new) {
        ancestors.push_back({left, unit, i});
      } else {
        ancestors[entry->second].several_chains = true;
      }
    }
  }
  for (Ancestor& ancestor : ancestors) {
    ancestor.several_chains |= ancestors[ancestor.below].several_chains;
  }
  return ancestors;
}

}  // namespace

Automaton::Automaton(const NormalForm& form, const GrammarLimits& limits)
    : form_(form), limits_(limits) {
  const boost::dynamic_bitset<> empty(form.facts.size());
  predicted_state(empty, {});
  for (const Bnf::Start& start : form.bnf.starts) {
    initial_.push_back(predicted_state(empty, {start.goal}));
  }
}

StateId Automaton::build_prediction(StateId predicted, StateId kernel) const {
  const std::lock_guard lock(building_);
  const std::uint64_t key = pair_key(raw(predicted), raw(kernel));
  if (const StateId* known = predictions_.find(key)) return *known;

  std::vector<SymbolId> next;
  for (const VariantId id : state(kernel).variants) {
    next.push_back(form_.variants[id].symbols[state(kernel).dot]);
  }
  return predictions_.add(key, predicted_state(state(predicted).predicted, std::move(next)));
}

MoveRange Automaton::build_moves(StateId from, SymbolId cause) const {
  const std::lock_guard lock(building_);
  const std::uint64_t key = pair_key(raw(from), raw(cause));
  if (const MoveRange* known = move_ranges_.find(key)) return *known;

  const auto first = static_cast<std::uint32_t>(moves_.size());
  const std::vector<Ancestor> ancestors = ancestors_of(form_, cause);
  for (std::size_t i = 0; i < ancestors.size(); ++i) {
    if (waiting_for(state(from), ancestors[i].symbol).empty()) continue;
    std::vector<VariantId> chain;
    for (std::size_t j = i; j != 0; j = ancestors[j].below) chain.push_back(ancestors[j].via);
    std::ranges::reverse(chain);
    grow_by(sizeof(Move) + sizeof(std::vector<VariantId>) + chain.capacity() * sizeof(VariantId));
    add_moves(state(from), ancestors[i].symbol,
              {.cause = cause,
               .chain = chain_storage_.emplace_back(std::move(chain)),
               .several_chains = ancestors[i].several_chains});
  }
  return move_ranges_.add(key, {first, static_cast<std::uint32_t>(moves_.size()) - first});
}

/// Adds a move for each variant that ends with `symbol`, and one for each kind that goes on.
void Automaton::add_moves(const State& from, SymbolId symbol, Move move) const {
  // The loose variants, and the tight ones.
  std::array<std::vector<VariantId>, 2> unfinished;
  for (const VariantId id : waiting_for(from, symbol)) {
    const Variant& variant = form_.variants[id];
    if (variant.symbols.size() > from.dot + 1) {
      unfinished[form_.bnf.productions[variant.production].tight ? 1 : 0].push_back(id);
      continue;
    }
    grow_by(sizeof(Move));
    move.completes = id;
    move.lookahead = &form_.follow[variant.left];
    moves_.add(move);
  }
  move.completes = none<VariantId>;
  for (std::vector<VariantId>& variants : unfinished) {
    if (variants.empty()) continue;
    move.target = kernel_state(from.dot + 1, std::move(variants));
    move.lookahead = &state(move.target).expected;
    moves_.add(move);
  }
}

std::vector<VariantId> Automaton::waiting_for(const State& state, SymbolId symbol) const {
  std::vector<VariantId> waiting;
  if (state.dot == 0) {
    for (const VariantId id : form_.facts[symbol].begins) {
      if (state.predicted[raw(form_.variants[id].left)]) waiting.push_back(id);
    }
  }
  for (const VariantId id : state.variants) {
    if (form_.variants[id].symbols[state.dot] == symbol) waiting.push_back(id);
  }
  return waiting;
}

StateId Automaton::kernel_state(std::uint32_t dot, std::vector<VariantId> variants) const {
  std::pair key{dot, variants};
  if (const auto known = kernel_ids_.find(key); known != kernel_ids_.end()) return known->second;

  TerminalSet expected(form_.bnf.terminal_count());
  for (const VariantId id : variants) expected |= form_.first[form_.variants[id].symbols[dot]];
  grow_by(2 * sizeof(State) + 2 * variants.size() * sizeof(VariantId) + expected.size() / 8);
  const bool tight = form_.bnf.productions[form_.variants[variants.front()].production].tight;
  state_storage_.push_back({dot, std::move(variants), std::move(expected), {}, tight});
  return kernel_ids_.emplace(std::move(key), states_.add(&state_storage_.back())).first->second;
}

StateId Automaton::predicted_state(boost::dynamic_bitset<> predicted,
                                   std::vector<SymbolId> more) const {
  while (!more.empty()) {
    const SymbolId symbol = more.back();
    more.pop_back();
    if (form_.bnf.is_terminal(symbol) || predicted.test_set(raw(symbol))) continue;
    for (const VariantId id : form_.facts[symbol].variants) {
      more.push_back(form_.variants[id].symbols.front());
    }
  }
  if (const auto known = predicted_ids_.find(predicted); known != predicted_ids_.end()) {
    return known->second;
  }
  grow_by(2 * sizeof(State) + predicted.size() / 4);
  state_storage_.push_back({.predicted = predicted});
  const StateId id = states_.add(&state_storage_.back());
  return predicted_ids_.emplace(std::move(predicted), id).first->second;
}

void Automaton::grow_by(std::size_t bytes) const {
  try {
    check_table_size(bytes_ + bytes + predictions_.bytes() + move_ranges_.bytes(), limits_);
  } catch (const LimitError& error) {
    is_full_ = true;
    throw TablesFull(error.what());
  }
  bytes_ += bytes;
}

}  // namespace aubade::detail
