// The library's way into the private parts of its public handles.
#pragma once

#include <utility>

namespace aubade::detail {

struct TreeData;

struct Access {
  template <class Handle, class... Arguments>
  static Handle make(Arguments&&... arguments) {
    return Handle(std::forward<Arguments>(arguments)...);
  }

  static const auto& info(const auto& symbol) { return *symbol.info_; }
  static const TreeData& tree_data(const auto& node) {
    return static_cast<const TreeData&>(*node.tree_);
  }
  static auto start(const auto& node) { return node.start_; }
  static auto entry_place(const auto& node) { return node.entry_; }
  static auto tag_bits(const auto& node) { return node.tag_; }
  static const auto& piece(const auto& node) { return *node.piece_; }
  static auto seen(const auto& site) { return site.seen_; }
  static auto take(auto phrase) { return std::move(phrase).take(); }
  static const auto& data(const auto& handle) { return *handle.data_; }
  static const auto& stop(const auto& handle) { return handle.stop_; }
  static const auto& compiled(const auto& grammar) { return grammar.compiled_; }
};

}  // namespace aubade::detail
