// Decides what to do about one syntax error: asks the strategies in turn, compares their repairs,
// and words the winner (Sirný 2013, 4.2.5).
#pragma once

#include "recovery/fixes.hpp"
#include "recovery/recovered_error.hpp"
#include "recovery/recovery_context.hpp"

namespace aubade::detail {

class Recoverer {
 public:
  Recoverer(const TokenSource& source, const Recovery& recovery)
      : recovery_(recovery), insertions_(source.chart(), source.compiled().cheapest) {}

  /// Chooses a repair and leaves the chart as it was. `earlier` are the errors before this one.
  RecoveredError recover(const ParseContext& parse, const Progress& stuck, Span unexpected,
                         std::span<const RecoveredError> earlier);

 private:
  RecoveredError choose(RecoveryContext& context, ErrorSite& site);
  RecoveredError first_faithful(RecoveryContext& context, const std::vector<Repair>& repairs);

  const Recovery& recovery_;
  InsertionSearch insertions_;
  FixWriter fixes_;
};

/// The last resort, which always offers something that holds.
void skip_tokens(ErrorSite& site);

}  // namespace aubade::detail
