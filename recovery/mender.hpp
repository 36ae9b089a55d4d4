// Decides what to do about one syntax error: asks the strategies in turn, races their repairs, and
// words the winner (Sirný 2013, 4.2.5).
#pragma once

#include "recovery/fault.hpp"
#include "recovery/scene.hpp"

namespace aubade::detail {

class Mender {
 public:
  Mender(const Stage& stage, const Recovery& recovery)
      : stage_(stage), recovery_(recovery), bridges_(stage.chart, stage.language.cheapest) {}

  /// Chooses a repair and leaves the chart as it was. `earlier` are the faults before this one.
  Fault mend(const Progress& stuck, Span misfit, std::span<const Fault> earlier);
  /// Goes back to where the repair starts, and takes its tokens in place of the text's.
  void apply(const Repair& repair, Progress& progress);

 private:
  const Stage& stage_;
  const Recovery& recovery_;
  BridgeFinder bridges_;
};

/// The last resort, which always offers something that holds.
void skip_tokens(ErrorSite& site);

}  // namespace aubade::detail
