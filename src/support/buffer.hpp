// A growing array of plain data, for the three large arrays of a parse: tokens, chart and tree.
//
// A first parse is mostly page faults. So a large buffer takes its memory straight from the
// kernel, in huge pages where it may, grows by remapping rather than copying, and never writes to
// what it has not handed out.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

#include "support/compiler.hpp"

namespace aubade::detail {

/// Uninitialised memory that can grow.
class Block {
 public:
  Block() = default;
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  ~Block();

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Makes room for at least `size` bytes, and keeps the first `used`.
  void grow(std::size_t size, std::size_t used);
  /// From now on, growing copies, and what it copied from stays readable.
  void keep_old_copies() { keeps_old_ = true; }

 private:
  void* data_ = nullptr;
  std::size_t size_ = 0;
  bool keeps_old_ = false;
  std::vector<std::pair<void*, std::size_t>> old_;
};

template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() { return static_cast<T*>(block_.data()); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(block_.data()); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }
  T* begin() { return data(); }
  T* end() { return data() + size_; }
  void clear() { size_ = 0; }
  T& back() { return data()[size_ - 1]; }

  /// Adds `count` uninitialised elements and returns the first. Earlier pointers may dangle.
  T* extend(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]] {
      reserve(2 * capacity_ + count);
    }
    return data() + std::exchange(size_, size_ + count);
  }
  void push_back(const T& value) { *extend(1) = value; }
  /// For inner loops. A record that is put together first and copied after is read back in wider
  /// pieces than it was written in, and the processor stalls on that.
  template <class... Fields>
  AUBADE_ALWAYS_INLINE void emplace_back(Fields... fields) {
    new (extend(1)) T{fields...};
  }
  /// The element stays where it is until the next one is added.
  const T& pop_back() {
    assert(size_ > 0);
    return data()[--size_];
  }
  void truncate(std::size_t size) {
    assert(size <= capacity_);
    size_ = size;
  }

  /// Appends through a pointer that an inner loop can keep in a register. The buffer learns its new
  /// size at `flush`, and must not be used otherwise until then.
  class Appender {
   public:
    explicit Appender(Buffer& buffer) : buffer_(buffer) { reload(); }
    [[nodiscard]] T* data() const { return data_; }
    [[nodiscard]] std::uint32_t size() const { return size_; }
    [[nodiscard]] std::size_t appended() const { return size_ - buffer_.size_; }
    T* extend(std::uint32_t count) {
      if (std::size_t{size_} + count > buffer_.capacity_) [[unlikely]] {
        buffer_.grow(2 * buffer_.capacity_ + count, size_);
        data_ = buffer_.data();
      }
      return data_ + std::exchange(size_, size_ + count);
    }
    void flush() { buffer_.size_ = size_; }
    /// After the buffer has been used otherwise.
    void reload() {
      data_ = buffer_.data();
      size_ = static_cast<std::uint32_t>(buffer_.size_);
    }

   private:
    Buffer& buffer_;
    T* data_;
    std::uint32_t size_;
  };

  void keep_old_copies() { block_.keep_old_copies(); }
  void reserve(std::size_t count) {
    if (count > capacity_) grow(count, size_);
  }

 private:
  void grow(std::size_t count, std::size_t used) {
    block_.grow(count * sizeof(T), used * sizeof(T));
    capacity_ = block_.size() / sizeof(T);
  }

  Block block_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace aubade::detail
