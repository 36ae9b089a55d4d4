// Puts a repair into the text: the edit that gives its tokens.
//
// New text can join the token before it, fall into a comment, or pad a string. So each way to write
// it is tried: the edited text round the repair is parsed, and must give the tokens that were
// meant.
#pragma once

#include <string>

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

struct SpeltRepair {
  Suggestion fix;
  /// False if the edited text would not give the repair's tokens: they would run together, or one
  /// has no spelling.
  bool is_faithful;
};

/// For the repairs of one text, from left to right.
class FixWriter {
 public:
  /// Whether a fix may remove the ignored text before it, when nothing else holds.
  enum class Gap { stays, may_go };
  [[nodiscard]] SpeltRepair spell(RecoveryContext& context, const Repair& repair,
                                  Gap gap = Gap::stays);

 private:
  class Trial;

  /// The text from `start` on with an edit made, as far as `end` of the text without it.
  std::string_view edited(std::string_view text, std::size_t start, const Edit& edit,
                          std::size_t end);

  /// The last answer, which began at `start_`. Up to `unchanged_` it serves for the next.
  std::string edited_;
  std::size_t start_ = 0;
  std::size_t unchanged_ = 0;
};

}  // namespace aubade::detail
