// Finds the end of a run of bytes from one set, 32 bytes at a time where the processor can.
//
// The set is a matrix of bits with a row for each low nibble and a column for each high one, so a
// byte shuffle looks up a whole vector of bytes (Langdale and Lemire 2019). Only ASCII fits.
#pragma once

#include <array>
#include <cstdint>

namespace aubade::detail {

struct alignas(16) RunSet {
  std::array<std::uint8_t, 16> rows{};

  /// `byte` is below 128.
  void add(unsigned byte) { rows[byte & 15] |= static_cast<std::uint8_t>(1U << (byte >> 4)); }
  [[nodiscard]] bool contains(unsigned char byte) const {
    return ((unsigned{rows[byte & 15]} >> (byte >> 4)) & 1U) != 0;
  }
};

/// Returns the first byte of [at, end) that is not in `set`, or `end`. Reads nothing outside.
using RunSkipper = const char* (*)(const RunSet& set, const char* at, const char* end);

const char* skip_run_portably(const RunSet& set, const char* at, const char* end);

/// The fastest one that this processor can run.
[[nodiscard]] RunSkipper best_run_skipper();

}  // namespace aubade::detail
