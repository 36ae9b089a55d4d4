// The value of a node during evaluation. Not for users.
#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <type_traits>
#include <typeinfo>
#include <utility>

namespace aubade::detail::evaluation {

/// Like `std::any`, but what it holds need not be copyable. Numbers, pointers and views lie in the
/// box itself and all else on the heap, so moving a box never runs the user's code.
class Box {
 public:
  Box() = default;
  template <class T>
  Box(std::in_place_type_t<T> /*type*/, std::type_identity_t<T>&& value) : type_(&typeid(T)) {
    if constexpr (fits<T>) {
      new (bytes_.data()) T(std::move(value));
    } else {
      new (bytes_.data()) T*(new T(std::move(value)));
      destroy_ = [](const Box& box) { delete box.address<T>(); };
    }
  }
  Box(Box&& other) noexcept
      : type_(std::exchange(other.type_, nullptr)),
        destroy_(std::exchange(other.destroy_, nullptr)),
        bytes_(other.bytes_) {}
  Box& operator=(Box&& other) = delete;
  ~Box() {
    if (destroy_ != nullptr) destroy_(*this);
  }

  explicit operator bool() const { return type_ != nullptr; }
  /// For a box that is not empty.
  [[nodiscard]] const std::type_info& type() const { return *type_; }
  /// Null unless it holds a `T`.
  template <class T>
  [[nodiscard]] T* get() const {
    const bool holds = type_ == &typeid(T) || (type_ != nullptr && *type_ == typeid(T));
    return holds ? address<T>() : nullptr;
  }

 private:
  static constexpr std::size_t room = 2 * sizeof(void*);
  template <class T>
  static constexpr bool fits = std::is_trivially_copyable_v<T> && sizeof(T) <= room &&
                               alignof(T) <= alignof(void*);

  template <class T>
  [[nodiscard]] T* address() const {
    if constexpr (fits<T>) {
      return std::launder(reinterpret_cast<T*>(bytes_.data()));
    } else {
      return *std::launder(reinterpret_cast<T**>(bytes_.data()));
    }
  }

  const std::type_info* type_ = nullptr;
  void (*destroy_)(const Box&) = nullptr;
  alignas(void*) mutable std::array<std::byte, room> bytes_{};
};

}  // namespace aubade::detail::evaluation
