#include "lexer/byte_run.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#include <bit>
#endif

namespace aubade::detail {

const char* RunSkipper::by_bytes(const RunSet& set, const char* at, const char* end) {
  while (at != end && set.contains(static_cast<unsigned char>(*at))) ++at;
  return at;
}

#if defined(__x86_64__) && defined(__GNUC__)

[[gnu::target("avx2,bmi")]] const char* RunSkipper::by_vectors(const RunSet& set, const char* at,
                                                               const char* end) {
  const __m256i rows =
      _mm256_broadcastsi128_si256(_mm_load_si128(reinterpret_cast<const __m128i*>(&set)));
  const __m256i columns = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201));
  for (; end - at >= 32; at += 32) {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
    // A shuffle gives zero for a byte whose top bit is set, so such bytes end the run.
    const __m256i hits =
        _mm256_and_si256(_mm256_shuffle_epi8(rows, bytes), _mm256_shuffle_epi8(columns, high));
    const auto misses = static_cast<std::uint32_t>(
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(hits, _mm256_setzero_si256())));
    if (misses != 0) return at + std::countr_zero(misses);
  }
  return by_bytes(set, at, end);
}

RunSkipper RunSkipper::best() {
  __builtin_cpu_init();  // A grammar may be built before main() is entered.
  return RunSkipper(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"));
}

#else

const char* RunSkipper::by_vectors(const RunSet& set, const char* at, const char* end) {
  return by_bytes(set, at, end);
}

RunSkipper RunSkipper::best() { return portable(); }

#endif

}  // namespace aubade::detail
