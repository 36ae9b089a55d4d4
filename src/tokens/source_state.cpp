#include "tokens/source_state.hpp"

namespace aubade::detail {

void SourceStates::clear() {
  states_.assign(1, {});
  stacks_.assign(1, {});
  state_numbers_.clear();
  stack_numbers_.clear();
  transition_numbers_.clear();
  transitions_.clear();
  scanner_states.clear();
  after_.clear();
}

SourceStateId SourceStates::intern(const SourceState& state) {
  const Numbering<4>::Key key{raw(state.levels), raw(state.brackets), raw(state.modes),
                              state.scanner};
  if (key == decltype(key){}) return {};
  const auto [number, is_new] = state_numbers_.add(key);
  if (is_new) states_.push_back(state);
  return make_id<SourceStateId>(number + 1);
}

StackId SourceStates::push(StackId stack, std::uint32_t value) {
  const auto [number, is_new] = stack_numbers_.add({raw(stack), value});
  if (is_new) stacks_.push_back({stack, value});
  return make_id<StackId>(number + 1);
}

}  // namespace aubade::detail
