#include "automaton/steps.hpp"

#include <algorithm>

#include "automaton/lalr_context.hpp"

namespace aubade::detail {

StepCache::StepCache(const Automaton& automaton, const Lexer& lexer, std::size_t byte_limit)
    : automaton_(automaton), lexer_(lexer), byte_limit_(byte_limit) {
  const Bnf& bnf = automaton.form().bnf;
  if (bnf.has_tight) spaced_offset_ = static_cast<std::uint32_t>(bnf.terminal_count());
  cores_.add({.predicted = Automaton::nothing});
  for (std::size_t start = 0; start < automaton.form().bnf.starts.size(); ++start) {
    initial_.push_back(cores_.add({.predicted = automaton.initial(start)}));
  }
  note_growth(0);
}

CoreId StepCache::build_core(CoreId core, StateId state) const {
  const StateId prediction = automaton_.predict(predicted(core), state);
  if (size(core) == largest_core || full_.load(std::memory_order_relaxed)) return loose(prediction);

  const std::lock_guard lock(building_);
  const std::uint64_t extension = pair_key(raw(core), raw(state));
  if (const CoreId* known = extensions_.find(extension)) return *known;
  note_growth(2 * sizeof(Core));
  return extensions_.add(extension, cores_.add({core, state, prediction, size(core) + 1}));
}

std::vector<StateId> StepCache::states(CoreId core) const {
  std::vector<StateId> found;
  for (CoreId rest = core; size(rest) > 0; rest = cores_[rest].shorter) {
    found.push_back(cores_[rest].last);
  }
  found.push_back(predicted(core));
  std::ranges::reverse(found);
  return found;
}

void StepCache::add_followers(StateId state, SymbolId token, TerminalSet& followers) const {
  const MoveRange range = automaton_.moves(state, token);
  for (std::uint32_t index = range.first; index != range.first + range.count; ++index) {
    followers |= *automaton_.move(make_id<MoveId>(index)).lookahead;
  }
}

ContextId StepCache::build_context(CoreId core, SymbolId token) const {
  TerminalSet followers(automaton_.form().bnf.terminal_count());
  const std::vector<StateId> items = states(core);
  for (const StateId state : items) add_followers(state, token, followers);
  if (const TerminalSet* larks = lalr_context(automaton_, items, token)) followers = *larks;
  const ContextId context = lexer_.context(std::move(followers));
  if (full_.load(std::memory_order_relaxed)) return context;

  const std::lock_guard lock(building_);
  const std::uint64_t situation = pair_key(raw(core), raw(token));
  if (contexts_.find(situation) == nullptr) contexts_.add(situation, context);
  note_growth(0);
  return context;
}

const Step* StepCache::build_step(CoreId core, SymbolId found, SymbolId next) const {
  if (full_.load(std::memory_order_relaxed)) return nullptr;

  const std::vector<StateId> items = states(core);
  std::vector<Action> actions;
  for (std::uint32_t item = 0; item < items.size(); ++item) {
    for_each_action(item, items[item], found, next,
                    [&](const Action& action) { actions.push_back(action); });
  }
  if (actions.size() > UINT8_MAX) return nullptr;

  Step step{.count = static_cast<std::uint8_t>(actions.size())};
  if (actions.size() == 1) {
    const Action& action = actions.front();
    step.kind = static_cast<Step::Kind>(action.kind);
    step.place = static_cast<std::uint16_t>(item_place(action.item));
    step.move = action.move;
    step.result = action.result;
    if (action.kind == Action::Kind::keep) {
      const CoreId result = extend(empty, make_id<StateId>(action.result));
      if (is_loose(result)) return nullptr;
      step.result = raw(result);
      step.context = context(result, terminal_of(next));
    }
  }

  const std::lock_guard lock(building_);
  if (const Step* known = steps_.find(key(core, found, next))) return known;
  note_growth(sizeof(std::vector<Action>) + actions.capacity() * sizeof(Action));
  step.actions = action_storage_.emplace_back(std::move(actions)).data();
  return &steps_.add(key(core, found, next), step);
}

void StepCache::note_growth(std::size_t bytes) const {
  stored_bytes_ += bytes;
  if (stored_bytes_ + steps_.bytes() + extensions_.bytes() + contexts_.bytes() > byte_limit_)
    full_ = true;
}

}  // namespace aubade::detail
