// Finds the end of a run of bytes from one set, 32 bytes at a time with AVX2 and 16 with NEON.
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

/// Skips runs with the vector code or without it.
class RunSkipper {
 public:
  [[nodiscard]] static RunSkipper portable() { return RunSkipper(false); }
  /// The fastest that this processor can run.
  [[nodiscard]] static RunSkipper best();

  /// Returns the first byte of [at, end) that is not in `set`, or `end`. Reads nothing outside.
  const char* operator()(const RunSet& set, const char* at, const char* end) const {
    return vectorised_ ? by_vectors(set, at, end) : by_bytes(set, at, end);
  }

 private:
  explicit RunSkipper(bool vectorised) : vectorised_(vectorised) {}

  static const char* by_bytes(const RunSet& set, const char* at, const char* end);
  static const char* by_vectors(const RunSet& set, const char* at, const char* end);

  bool vectorised_;
};

}  // namespace aubade::detail
