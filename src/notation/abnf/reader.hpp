// The rules of one ABNF file, with no name looked up yet.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/draft.hpp"

namespace aubade::detail::importing {

struct AbnfRule {
  std::string name;
  Origin origin;
  /// Whether it is written with `=/`.
  bool extends = false;
  /// Broken, after a syntax error.
  Term body{.kind = Term::Kind::broken};
};

/// A prose value is a broken term that has its text, with the angle brackets.
inline bool is_prose(const Term& term) {
  return term.kind == Term::Kind::broken && !term.text.empty();
}

/// Reports each syntax error and resumes at the next rule.
[[nodiscard]] std::vector<AbnfRule> read_abnf(std::string_view text, const std::string& name,
                                              Report& report);

}  // namespace aubade::detail::importing
