// What a temporary owner returns in place of a handle: the same handle, with a share in the owner.
// So `auto root = parser.parse(text).tree().root();` is safe, and so is a loop over its children.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

namespace aubade::detail {

template <class Handle>
class Kept : public Handle {
 public:
  Kept(Handle handle, std::shared_ptr<const void> owner = nullptr)
      : Handle(std::move(handle)), owner_(std::move(owner)) {}

  /// The owner stays, so that `node = node.child(0)` is safe too.
  Kept& operator=(const Handle& handle) {
    Handle::operator=(handle);
    return *this;
  }

  [[nodiscard]] auto children() const& { return Handle::children(); }
  [[nodiscard]] auto children(std::string_view name) const& { return Handle::children(name); }
  [[nodiscard]] auto child(std::size_t index) const& { return Handle::child(index); }
  [[nodiscard]] auto child(std::string_view name) const& { return Handle::child(name); }
  [[nodiscard]] auto at(std::string_view name) const& { return Handle::at(name); }
  [[nodiscard]] auto find(std::string_view name) const& { return Handle::find(name); }

  [[nodiscard]] auto children() const&& { return share(children()); }
  [[nodiscard]] auto children(std::string_view name) const&& { return share(children(name)); }
  [[nodiscard]] auto child(std::size_t index) const&& { return share(child(index)); }
  [[nodiscard]] auto child(std::string_view name) const&& { return share(child(name)); }
  [[nodiscard]] auto at(std::string_view name) const&& { return share(at(name)); }
  [[nodiscard]] auto find(std::string_view name) const&& { return share(find(name)); }

 private:
  template <class Part>
  [[nodiscard]] auto share(Part part) const;

  std::shared_ptr<const void> owner_;
};

/// The same for a container or a view of handles.
template <class Range>
class KeptRange : public Range {
 public:
  KeptRange(Range range, std::shared_ptr<const void> owner)
      : Range(std::move(range)), owner_(std::move(owner)) {}

 private:
  std::shared_ptr<const void> owner_;
};

template <class Handle>
[[nodiscard]] std::optional<Kept<Handle>> keep(std::optional<Handle> handle,
                                               std::shared_ptr<const void> owner) {
  if (!handle) return std::nullopt;
  return Kept<Handle>(*handle, std::move(owner));
}

template <class Handle>
template <class Part>
auto Kept<Handle>::share(Part part) const {
  if constexpr (std::is_same_v<Part, Handle>) {
    return Kept(part, owner_);
  } else if constexpr (std::is_same_v<Part, std::optional<Handle>>) {
    return keep(part, owner_);
  } else {
    return KeptRange<Part>(std::move(part), owner_);
  }
}

template <class Handle>
Handle plain(const Handle& handle) {
  return handle;
}
template <class Handle>
Handle plain(const Kept<Handle>& handle) {
  return handle;
}

}  // namespace aubade::detail

/// Marks the conversions that would drop a `Kept` handle's owner.
#define AUBADE_DROPS_OWNER                                                                        \
  [[deprecated(                                                                                   \
      "this node may outlive its temporary tree: take it as auto or by const reference, or keep " \
      "the tree in a variable")]]
