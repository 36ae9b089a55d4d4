// Tries one way to write a repair. The edited text round it is parsed, and must give what the
// repair is meant to: the last few tokens before it, its own, and the next one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// An edit, and where each inserted token lies in its text.
struct Wording {
  Edit edit;
  std::vector<Span> places;
  /// How many of the first tokens are line breaks that the text has already, and have no place.
  std::size_t kept_breaks = 0;

  /// The same with `blank` put at `offset`, which is not after the edit's start.
  [[nodiscard]] Wording after(std::string blank, std::string_view text, std::size_t offset) const {
    blank.append(text.substr(offset, edit.start - offset));
    Wording longer{{offset, edit.end, blank + edit.text}, places, kept_breaks};
    for (Span& place : longer.places)
      place = {place.start + blank.size(), place.end + blank.size()};
    return longer;
  }
};

/// Makes the texts of trials, for the repairs of one text from left to right.
class EditedText {
 public:
  /// The text from `start` on with an edit made, as far as `end` of the text without it.
  std::string_view of(std::string_view text, std::size_t start, const Edit& edit, std::size_t end);

 private:
  /// The last answer, which began at `start_`. Up to `unchanged_` it serves for the next.
  std::string edited_;
  std::size_t start_ = 0;
  std::size_t unchanged_ = 0;
};

class Trial {
 public:
  Trial(EditedText& edited, RecoveryContext& context, const Repair& repair);

  [[nodiscard]] bool holds(const Wording& wording);

  /// The token after the repair, unless the text ends first, and the state and the offset after it.
  struct Goal {
    std::optional<ChartToken> next;
    SourceStateId state;
    std::size_t end;
  };
  /// An edit must lie between the start and the goal's end.
  [[nodiscard]] std::size_t start() const { return start_; }
  [[nodiscard]] const Goal& goal() const { return goal_; }
  /// The tokens with text between the start and the repair.
  [[nodiscard]] const std::vector<Token>& before() const { return before_; }

  /// Whether a terminal is the offside rule's line break, or any of its three.
  [[nodiscard]] bool is_newline(SymbolId terminal) const;
  [[nodiscard]] bool is_layout(SymbolId terminal) const;

 private:
  Goal read_next(Progress& progress) const;
  [[nodiscard]] bool is_skip(const Progress& progress) const;
  [[nodiscard]] std::size_t first_token_from(std::size_t id) const;
  [[nodiscard]] std::vector<Token> meant(const Wording& wording) const;

  EditedText& edited_;
  RecoveryContext& context_;
  const Repair& repair_;
  std::size_t start_;
  std::vector<Token> before_;
  Goal goal_{};
};

}  // namespace aubade::detail
