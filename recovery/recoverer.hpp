// Decides what to do about one syntax error: asks the strategies in turn, compares their repairs,
// and words the winner (Sirný 2013, 4.2.5).
#pragma once

#include "recovery/recovered_error.hpp"
#include "recovery/recovery_context.hpp"

namespace aubade::detail {

class Recoverer {
 public:
  Recoverer(const ParseContext& parse, const Recovery& recovery)
      : parse_(parse), recovery_(recovery), insertions_(parse.chart, parse.compiled.cheapest) {}

  /// Chooses a repair and leaves the chart as it was. `earlier` are the errors before this one.
  RecoveredError recover(const Progress& stuck, Span unexpected,
                         std::span<const RecoveredError> earlier);
  /// Goes back to where the repair starts, and takes its tokens in place of the text's.
  void apply(const Repair& repair, Progress& progress);

 private:
  const ParseContext& parse_;
  const Recovery& recovery_;
  InsertionSearch insertions_;
};

/// The last resort, which always offers something that holds.
void skip_tokens(ErrorSite& site);

}  // namespace aubade::detail
