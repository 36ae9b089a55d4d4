// Memory that runs out on cue: `operator new` in all its forms, and the library's calls of `mmap`.
#pragma once

#include <cstddef>

namespace aubade::test {

/// While it lives, the allocation after `granted` others fails; if it `lasts`, so do all later
/// ones.
class Shortage {
 public:
  Shortage(std::size_t granted, bool lasts);
  Shortage(const Shortage&) = delete;
  Shortage& operator=(const Shortage&) = delete;
  ~Shortage();

  /// Whether an allocation has failed since the last shortage began.
  [[nodiscard]] static bool has_struck();
};

/// The blocks from `operator new` that have not been deleted.
[[nodiscard]] std::size_t live_blocks();
[[nodiscard]] std::size_t refused_mappings();

}  // namespace aubade::test
