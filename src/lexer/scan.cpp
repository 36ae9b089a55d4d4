#include "lexer/scan.hpp"

#include "support/budget.hpp"

namespace aubade::detail {

bool ScanMemo::finish(Checkpoint here, Scan& scan) const {
  const auto found = indices_.find(here);
  if (found == indices_.end()) return false;
  const Scan& earlier = scans_[found->second];
  if (earlier.end >= here.first) {
    scan.best = earlier.best;
    scan.end = earlier.end;
  }
  for (const auto& word : earlier.reserved) {
    if (word.first >= here.first) scan.reserved.push_back(word);
  }
  scan.nominees = earlier.nominees;
  scan.reach = earlier.reach;
  return true;
}

void ScanMemo::remember(std::span<const Checkpoint> passed, const Scan& scan) {
  if (passed.empty()) return;
  constexpr std::size_t bytes_per_checkpoint = 64;
  Budget::hold(indices_.size() * bytes_per_checkpoint + scans_.size() * sizeof(Scan));
  scans_.push_back(scan);
  for (const Checkpoint& checkpoint : passed) indices_.emplace(checkpoint, scans_.size() - 1);
}

}  // namespace aubade::detail
