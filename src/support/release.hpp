// Destroys trees of shared pointers, however deep, without recursion.
#pragma once

#include <utility>

namespace aubade::detail {

/// For a node's destructor, with its children. The outermost call on a thread destroys those of all
/// the calls within it.
template <class Children>
void release_children(Children& children) {
  static thread_local Children* doomed = nullptr;
  if (doomed != nullptr) {
    for (auto& child : children) doomed->push_back(std::move(child));
    return;
  }
  doomed = &children;
  while (!children.empty()) {
    const auto last = std::move(children.back());
    children.pop_back();
  }
  doomed = nullptr;
}

}  // namespace aubade::detail
