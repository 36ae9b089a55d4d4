// Tables that one thread at a time adds to while any number read them without a lock.
//
// An entry never changes once it is added. A full table is copied to a larger one and the pointer
// to it is swapped; the old copy stays, so a reader who still holds it is merely out of date.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

#include "support/ids.hpp"

namespace aubade::detail {

template <class Id, class T>
class PublishedVector {
 public:
  /// Valid for all ids that the caller has learnt of so far.
  [[nodiscard]] const T* data() const { return data_.load(std::memory_order_acquire); }
  [[nodiscard]] std::size_t size() const { return size_.load(std::memory_order_acquire); }
  const T& operator[](Id id) const { return data()[raw(id)]; }

  /// Only for the thread that holds the owner's lock.
  Id add(const T& value) {
    const std::size_t index = size();
    if (copies_.empty() || index == copies_.back().size()) {
      std::vector<T> larger(std::max<std::size_t>(64, 2 * index));
      std::copy_n(data(), index, larger.begin());
      copies_.push_back(std::move(larger));
      data_.store(copies_.back().data(), std::memory_order_release);
    }
    copies_.back()[index] = value;
    size_.store(index + 1, std::memory_order_release);
    return make_id<Id>(index);
  }

 private:
  std::atomic<const T*> data_ = nullptr;
  std::atomic<std::size_t> size_ = 0;
  std::vector<std::vector<T>> copies_;
};

/// A hash table with open addressing. It is kept sparse, because a second probe is a mispredicted
/// branch in the parser's inner loop.
template <class Value>
class PublishedMap {
  static constexpr std::uint64_t vacant = UINT64_MAX;
  static constexpr std::size_t slots_per_entry = 4;

  struct Slot {
    std::atomic<std::uint64_t> key = vacant;
    Value value{};
  };

 public:
  /// The table as it was at some moment. An inner loop keeps one in registers.
  class Snapshot {
   public:
    [[nodiscard]] const Value* find(std::uint64_t key) const {
      for (std::size_t index = home(key);; index = (index + 1) & mask_) {
        const std::uint64_t found = slots_[index].key.load(std::memory_order_acquire);
        if (found == key) [[likely]] {
          return &slots_[index].value;
        }
        if (found == vacant) return nullptr;
      }
    }

   private:
    friend PublishedMap;

    [[nodiscard]] std::size_t home(std::uint64_t key) const {
      return static_cast<std::size_t>((key * 0x9E3779B97F4A7C15U) >> 40U) & mask_;
    }

    Slot* slots_ = nullptr;
    std::size_t mask_ = 0;
  };

  PublishedMap() { grow(256); }

  [[nodiscard]] Snapshot snapshot() const { return *current_.load(std::memory_order_acquire); }
  [[nodiscard]] const Value* find(std::uint64_t key) const { return snapshot().find(key); }

  /// The rest is only for the thread that holds the owner's lock. The key must be new.
  const Value& add(std::uint64_t key, const Value& value) {
    if (++size_ * slots_per_entry > copies_.back()->slots.size()) {
      grow(2 * copies_.back()->slots.size());
    }
    return place(snapshot(), key, value);
  }

  /// The memory held, old copies included.
  [[nodiscard]] std::size_t bytes() const {
    return 2 * copies_.back()->slots.size() * sizeof(Slot);
  }

 private:
  struct Copy {
    std::vector<Slot> slots;
    Snapshot snapshot;
  };

  static const Value& place(Snapshot table, std::uint64_t key, const Value& value) {
    std::size_t index = table.home(key);
    while (table.slots_[index].key.load(std::memory_order_relaxed) != vacant) {
      index = (index + 1) & table.mask_;
    }
    table.slots_[index].value = value;
    table.slots_[index].key.store(key, std::memory_order_release);
    return table.slots_[index].value;
  }

  void grow(std::size_t slots) {
    auto copy = std::make_unique<Copy>(Copy{std::vector<Slot>(slots), {}});
    copy->snapshot.slots_ = copy->slots.data();
    copy->snapshot.mask_ = slots - 1;
    if (!copies_.empty()) {
      for (const Slot& slot : copies_.back()->slots) {
        const std::uint64_t key = slot.key.load(std::memory_order_relaxed);
        if (key != vacant) place(copy->snapshot, key, slot.value);
      }
    }
    copies_.push_back(std::move(copy));
    current_.store(&copies_.back()->snapshot, std::memory_order_release);
  }

  std::atomic<const Snapshot*> current_ = nullptr;
  std::vector<std::unique_ptr<Copy>> copies_;
  std::size_t size_ = 0;
};

[[nodiscard]] constexpr std::uint64_t pair_key(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32U | low;
}

}  // namespace aubade::detail
