// Puts a repair into the text: the edit that gives its tokens.
//
// New text can join the token before it, fall into a comment, or pad a string. So each way to write
// it is put to a trial, the tidiest first. Tested in tests/recovery/fixes_test.cpp.
#pragma once

#include "recovery/trial.hpp"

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
  EditedText edited_;
};

}  // namespace aubade::detail
