// The offside rule, as a part of the token source: it follows the open levels and brackets from
// token to token, and says what a line break means. It measures as Lark does.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "grammar/definition.hpp"
#include "tokens/source_state.hpp"

namespace aubade::detail {

class Indenter {
 public:
  /// How much deeper an indent goes that is not in the text.
  static constexpr std::uint32_t step_width = 4;

  /// The definition has an offside rule.
  Indenter(const Definition& definition, SourceStates& states);

  [[nodiscard]] const OffsideRule& rule() const { return rule_; }
  /// Whether a terminal can change the state.
  [[nodiscard]] bool matters(SymbolId terminal) const { return roles_[terminal] != Role::plain; }
  /// The state after a token. An indent opens a level of the given width, or else one step deeper.
  [[nodiscard]] SourceStateId after(SourceStateId state, SymbolId terminal,
                                    std::uint32_t width = 0) const;

  [[nodiscard]] bool drops_newlines(SourceStateId state) const {
    return states_[state].brackets > 0;
  }
  /// The width of the innermost open level, and those of all, outermost first.
  [[nodiscard]] std::uint32_t level(SourceStateId state) const {
    return states_.top(states_[state].levels);
  }
  [[nodiscard]] std::vector<std::uint32_t> levels(SourceStateId state) const;

  /// The indentation that a newline token ends in, if it holds a line break.
  [[nodiscard]] static std::optional<std::uint32_t> measure(std::string_view newline);

 private:
  enum class Role : std::uint8_t { plain, opener, closer, newline, indent, dedent };

  const OffsideRule& rule_;
  SourceStates& states_;
  IdVector<SymbolId, Role> roles_;
};

}  // namespace aubade::detail
