#include "lexer/byte_run.hpp"

#include <bit>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#elif defined(__AARCH64EL__)
#include <arm_neon.h>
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

#elif defined(__AARCH64EL__)

const char* RunSkipper::by_vectors(const RunSet& set, const char* at, const char* end) {
  const uint8x16_t rows = vld1q_u8(set.rows.data());
  // The upper eight columns are empty, so bytes outside ASCII end the run.
  const uint8x16_t columns = vcombine_u8(vcreate_u8(0x8040201008040201), vdup_n_u8(0));
  for (; end - at >= 16; at += 16) {
    const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const std::uint8_t*>(at));
    const uint8x16_t hits = vtstq_u8(vqtbl1q_u8(rows, vandq_u8(bytes, vdupq_n_u8(15))),
                                     vqtbl1q_u8(columns, vshrq_n_u8(bytes, 4)));
    // NEON cannot gather one bit from each byte, but a narrowing shift leaves four.
    const std::uint64_t misses =
        ~vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(hits), 4)), 0);
    if (misses != 0) return at + std::countr_zero(misses) / 4;
  }
  return by_bytes(set, at, end);
}

RunSkipper RunSkipper::best() { return RunSkipper(true); }

#else

const char* RunSkipper::by_vectors(const RunSet& set, const char* at, const char* end) {
  return by_bytes(set, at, end);
}

RunSkipper RunSkipper::best() { return portable(); }

#endif

}  // namespace aubade::detail
