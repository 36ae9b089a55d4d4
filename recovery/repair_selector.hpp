// Chooses among repairs by letting them parse on, side by side.
//
// Most repairs of one error soon leave the parser in the same state, and from then on one runs for
// all of them. The trial ends when one state is left, so it is only as long as it has to be.
// Budgets count tokens and bytes, never time: the same text always gets the same repair.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

class RepairSelector {
 public:
  explicit RepairSelector(RecoveryContext& context) : context_(context) {}

  /// `ErrorSite::offer`, for a repair that is in place.
  bool enter(Repair repair, std::size_t validation);
  [[nodiscard]] bool is_empty() const {
    return std::ranges::all_of(candidates_, &Candidate::is_taken);
  }

  /// Tries the candidates so far. True if some repair is good enough to look no further.
  bool run();
  /// Takes out the best repair, and then the runners-up that got as far.
  std::vector<Repair> take_winners();

  /// If set, a repair must also pass this to enter.
  std::function<bool(const Repair&)> admits;

 private:
  static constexpr Offset still_running = UINT32_MAX - 1;
  static constexpr Offset finished = UINT32_MAX;

  struct Candidate {
    Repair repair;
    Progress progress;
    /// Where it met its next error, or one of the two marks above.
    Offset reach = still_running;
    /// The candidate that runs for it; at first, itself.
    std::size_t leader = 0;
    /// How often it made its repair again to get this far.
    std::size_t repeats = 0;
    bool is_taken = false;
  };

  [[nodiscard]] bool can_follow(const Repair& repair);
  bool repeat(Candidate& candidate);
  bool validate(Candidate& candidate, std::size_t validation);
  void advance(Candidate& candidate, Offset until);
  std::size_t run_round(Offset until);
  [[nodiscard]] Offset reach_of(std::size_t index) const;

  RecoveryContext& context_;
  std::vector<Candidate> candidates_;
  /// The last offset that `can_follow` read a token at, and what that may be.
  std::pair<std::size_t, TerminalSet> next_{SIZE_MAX, {}};
};

}  // namespace aubade::detail
