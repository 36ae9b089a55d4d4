// Numbers keys in order of first appearance: the duplicate check of the chart and the forest.
//
// It is emptied once for each Earley set, so that must cost nothing: a slot counts as vacant
// unless it carries the current generation.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace aubade::detail {

template <std::size_t Words>
class Numbering {
 public:
  using Key = std::array<std::uint32_t, Words>;

  /// The key's number, and whether it is new.
  std::pair<std::uint32_t, bool> add(const Key& key) {
    if (2 * std::size_t{size_} >= slots_.size()) [[unlikely]] {
      grow();
    }
    Slot& slot = probe(key);
    if (slot.generation == generation_) return {slot.number, false};
    slot = {key, size_, generation_};
    return {size_++, true};
  }

  void clear() {
    size_ = 0;
    if (++generation_ == 0) *this = {};
  }

 private:
  struct Slot {
    Key key{};
    std::uint32_t number = 0;
    std::uint32_t generation = 0;
  };

  Slot& probe(const Key& key) {
    std::uint64_t hash = 0;
    for (const std::uint32_t word : key) hash = (hash + word) * 0x9E3779B97F4A7C15U;
    for (auto index = static_cast<std::size_t>(hash >> 32U);; ++index) {
      Slot& slot = slots_[index & (slots_.size() - 1)];
      if (slot.generation != generation_ || same(slot.key, key)) return slot;
    }
  }

  // `std::array`'s own comparison is a call to `memcmp`.
  static bool same(const Key& a, const Key& b) {
    std::uint32_t difference = 0;
    for (std::size_t i = 0; i < Words; ++i) difference |= a[i] ^ b[i];
    return difference == 0;
  }

  void grow() {
    const std::size_t size = slots_.empty() ? 32 : 2 * slots_.size();
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
      if (slot.generation == generation_) probe(slot.key) = slot;
    }
  }

  std::vector<Slot> slots_;
  std::uint32_t size_ = 0;
  std::uint32_t generation_ = 1;
};

}  // namespace aubade::detail
