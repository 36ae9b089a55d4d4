// The order in which Lark tries terminals, for the dialect `lark`.
//
// It depends on how long Lark's own spelling of each pattern is. Ours are spelled differently, so
// that length is worked out beside them as terminals are composed.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "grammar/draft.hpp"

namespace aubade::detail {

/// What Lark's order needs to know of a terminal, or a part of one. Lengths are in characters.
struct LarkSpelling {
  /// Of a literal's text, or of a pattern without its flags.
  std::size_t length = 0;
  /// As a part of a larger pattern: escaped, and within a group for each flag.
  std::size_t length_as_part = 0;
  std::string flags{};

  /// For a literal or a pattern.
  [[nodiscard]] static LarkSpelling of(const Term& symbol);
  [[nodiscard]] static LarkSpelling of_sequence(std::span<const LarkSpelling> parts);
  [[nodiscard]] static LarkSpelling of_choice(std::span<const LarkSpelling> parts);
  [[nodiscard]] LarkSpelling repeated(std::size_t quantifier_length) const;
};

struct LarkContestant {
  TerminalDefinition* terminal;
  std::size_t max_width;
  LarkSpelling spelling;
  /// If it is written out in an `%ignore`: which one of them that is.
  std::optional<std::size_t> ignore_number;
};

/// The literals and patterns of a rule in the order in which Lark names them: the most deeply
/// nested first, and then from left to right.
[[nodiscard]] std::vector<const Term*> symbols_in_lark_order(const RuleDraft& rule);

/// Sets each terminal's `rank`, `has_case_flag` and `lark_name`. The named ones come first in
/// `contestants`, and the anonymous ones follow in the order in which Lark names them.
void rank_as_lark_does(const std::vector<LarkContestant>& contestants);

}  // namespace aubade::detail
