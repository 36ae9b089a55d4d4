// A repaired error, kept in a form that can move with the text until it is shown.
#pragma once

#include <aubade/recovery.hpp>
#include <optional>
#include <string>
#include <vector>

#include "text/text.hpp"

namespace aubade::detail {

/// What is said about an error. The blamed span need not be the repair's.
struct Explanation {
  Span blamed{};
  /// If another place is mentioned, its line and column come between the message and the ending.
  std::string message{};
  std::optional<std::size_t> mentioned{};
  std::string ending{};
  std::string note{};
};

struct RecoveredError {
  Repair repair{};
  /// The tokens that the repair skips.
  std::vector<Token> skipped{};
  /// For a pair or a block: where the tokens that it keeps end, and those that its second
  /// replacement skips.
  std::size_t kept_end = 0;
  std::vector<Token> skipped_later{};
  Explanation explanation{};
  std::vector<std::string> expected{};
  /// The repair as a change to the text, and the runners-up.
  std::vector<Suggestion> fixes{};
  /// The end of the first token after it. No later repair may start before that.
  std::size_t floor = 0;
  /// All the text that the choice of repair depended on.
  Span seen{};

  /// Where the last text that it changes ends.
  [[nodiscard]] std::size_t end() const {
    return (repair.second ? repair.second->span : repair.span).end;
  }
  /// For text inserted or removed before all of it.
  void shift(std::ptrdiff_t distance);
};

/// The runs of tokens that the repairs skip.
[[nodiscard]] std::vector<std::vector<Token>> skipped_runs(
    const std::vector<RecoveredError>& errors);

/// One for each error up to the limit, and one for all the rest.
[[nodiscard]] std::vector<Diagnostic> diagnose(const std::vector<RecoveredError>& errors,
                                               const Text& text, const Recovery& recovery);

}  // namespace aubade::detail
