// Indices with a type of their own, so that a state is never used where a symbol is meant.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace aubade::detail {

/// A byte offset in a text. Texts are shorter than 2 GiB.
using Offset = std::uint32_t;

/// The number behind an id, which is an `enum class` over `std::uint32_t`.
template <class Id>
[[nodiscard]] constexpr std::uint32_t raw(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <class Id>
[[nodiscard]] constexpr Id make_id(std::size_t index) {
  return static_cast<Id>(static_cast<std::uint32_t>(index));
}

/// The id of nothing.
template <class Id>
inline constexpr Id none = static_cast<Id>(UINT32_MAX);

/// The ids below `count`, as a range.
template <class Id>
class IdRange {
 public:
  struct Iterator {
    std::uint32_t index;

    Id operator*() const { return make_id<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(static_cast<std::uint32_t>(count)) {}

  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {count_}; }

 private:
  std::uint32_t count_;
};

/// A vector that is indexed by one kind of id.
template <class Id, class T>
class IdVector : public std::vector<T> {
 public:
  using std::vector<T>::vector;

  decltype(auto) operator[](Id id) { return std::vector<T>::operator[](raw(id)); }
  decltype(auto) operator[](Id id) const { return std::vector<T>::operator[](raw(id)); }

  Id add(T value) {
    this->push_back(std::move(value));
    return make_id<Id>(this->size() - 1);
  }

  [[nodiscard]] IdRange<Id> ids() const { return IdRange<Id>(this->size()); }
};

}  // namespace aubade::detail
