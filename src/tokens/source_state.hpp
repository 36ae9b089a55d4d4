// The state of the token source, as a value.
//
// States are interned, so one is a number: it costs nothing to copy, and two are equal if their
// numbers are. Each token keeps the state after it, which is the state that the next gap and token
// are read in. So a parse can go on from any token, as repairs and edits need. The lexer's context
// is the one part that is not stored, as the token's set in the chart tells it.
#pragma once

#include <aubade/scanner.hpp>
#include <memory>
#include <vector>

#include "chart/links.hpp"
#include "support/buffer.hpp"
#include "support/numbering.hpp"

namespace aubade::detail {

/// An interned stack of numbers.
enum class StackId : std::uint32_t {};
inline constexpr StackId empty_stack{};

/// State 0 is that at the start of a text.
enum class SourceStateId : std::uint32_t {};

struct SourceState {
  /// The widths of the open levels of indentation. It is empty until the first line sets the
  /// outermost.
  StackId levels = empty_stack;
  StackId brackets = empty_stack;
  /// The lexer modes, above the default.
  StackId modes = empty_stack;
  /// The state of the user's scanner: 0 at first, or else its place in `scanner_states` plus one.
  std::uint32_t scanner = 0;
};

class SourceStates {
 public:
  SourceStates() { clear(); }
  void clear();

  [[nodiscard]] const SourceState& operator[](SourceStateId id) const { return states_[id]; }
  [[nodiscard]] SourceStateId intern(const SourceState& state);

  /// What `work_out()` makes of a state and an event. It is asked once for each pair.
  SourceStateId transition(SourceStateId state, std::uint32_t event, const auto& work_out) {
    const std::uint32_t number = transition_numbers_.add({raw(state), event}).first;
    if (number >= transitions_.size()) transitions_.resize(number + 1, none<SourceStateId>);
    if (transitions_[number] == none<SourceStateId>) transitions_[number] = intern(work_out());
    return transitions_[number];
  }

  [[nodiscard]] StackId push(StackId stack, std::uint32_t value);
  /// The empty stack has 0 on top, and is left as it is.
  [[nodiscard]] std::uint32_t top(StackId stack) const { return stacks_[stack].top; }
  [[nodiscard]] StackId pop(StackId stack) const { return stacks_[stack].rest; }

  /// The values of the scanner after its first. Only equality can tell them apart.
  std::vector<std::shared_ptr<const AnyScannerState>> scanner_states;

  /// Nothing is stored for a grammar whose source has only one state.
  [[nodiscard]] SourceStateId after(TokenId token) const {
    return raw(token) < after_.size() ? after_[raw(token)] : SourceStateId{};
  }
  void set_after(TokenId token, SourceStateId state) {
    while (after_.size() <= raw(token)) after_.push_back({});
    after_[raw(token)] = state;
  }

  [[nodiscard]] std::size_t bytes() const {
    return after_.size() * sizeof(SourceStateId) + states_.size() * sizeof(SourceState) +
           stacks_.size() * sizeof(Stack);
  }

 private:
  struct Stack {
    StackId rest = empty_stack;
    std::uint32_t top = 0;
  };

  IdVector<SourceStateId, SourceState> states_;
  IdVector<StackId, Stack> stacks_;
  /// These number all but the first of each.
  Numbering<4> state_numbers_;
  Numbering<2> stack_numbers_;
  Numbering<2> transition_numbers_;
  std::vector<SourceStateId> transitions_;
  Buffer<SourceStateId> after_;
};

}  // namespace aubade::detail
