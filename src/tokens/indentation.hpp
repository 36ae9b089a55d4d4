// The offside rule, as a part of the token source: it follows the open levels and brackets from
// token to token. What the source does at a line break is in line_breaks.cpp.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "grammar/definition.hpp"
#include "tokens/source_state.hpp"

namespace aubade::detail {

/// The width of the blanks that a line begins with.
[[nodiscard]] std::uint32_t width_of(std::string_view line, const IndentationStyle& style);

class Indenter {
 public:
  /// How much deeper an indent goes that is not in the text.
  static constexpr std::uint32_t step_width = 4;

  /// The definition has an offside rule.
  Indenter(const Definition& definition, SourceStates& states);

  [[nodiscard]] const OffsideRule& rule() const { return rule_; }
  /// Whether a terminal can change the state, and whether it may close a bracket.
  [[nodiscard]] bool matters(SymbolId terminal) const { return roles_[terminal] != 0; }
  [[nodiscard]] bool is_closer(SymbolId terminal) const { return (roles_[terminal] & closer) != 0; }
  /// The state after a token. An indent opens a level one step deeper.
  [[nodiscard]] SourceStateId after(SourceStateId state, SymbolId terminal) const;
  /// The same state with another width for its innermost level, which it may not have yet.
  [[nodiscard]] SourceStateId with_level(SourceStateId state, std::uint32_t width) const;

  [[nodiscard]] bool in_brackets(SourceStateId state) const {
    return states_[state].brackets != empty_stack;
  }
  /// Whether a line break never counts here.
  [[nodiscard]] bool drops_newlines(SourceStateId state) const {
    return (states_.top(states_[state].brackets) & dropping_bit) != 0;
  }

  [[nodiscard]] bool has_level(SourceStateId state) const {
    return states_[state].levels != empty_stack;
  }
  /// The width of the innermost open level, and those of all, outermost first.
  [[nodiscard]] std::uint32_t level(SourceStateId state) const {
    return states_.top(states_[state].levels);
  }
  [[nodiscard]] std::vector<std::uint32_t> levels(SourceStateId state) const;
  /// Whether an indent opened the innermost level, and did so within the innermost bracket.
  [[nodiscard]] bool can_dedent(SourceStateId state) const;

  struct Margin {
    std::uint32_t width = 0;
    Offset end = 0;
  };
  /// The blanks at the start of a line.
  [[nodiscard]] Margin margin(std::string_view text, std::size_t line_start) const;

 private:
  // The bits of a role.
  static constexpr std::uint8_t opener = 1;
  static constexpr std::uint8_t closer = 2;
  /// One of `()[]{}` alone, inside which Lark drops line breaks.
  static constexpr std::uint8_t classic = 4;
  static constexpr std::uint8_t layout = 8;
  /// An open bracket is two entries: the levels outside it, and then its terminal with this bit.
  static constexpr std::uint32_t dropping_bit = 1U << 31U;

  [[nodiscard]] SourceState work_out(SourceState state, SymbolId terminal) const;
  [[nodiscard]] StackId open(const SourceState& state, SymbolId terminal) const;
  [[nodiscard]] std::optional<StackId> close(StackId brackets, SymbolId terminal) const;
  [[nodiscard]] StackId outer(StackId brackets) const { return states_.pop(states_.pop(brackets)); }

  const Definition& definition_;
  const OffsideRule& rule_;
  SourceStates& states_;
  IdVector<SymbolId, std::uint8_t> roles_;
};

}  // namespace aubade::detail
