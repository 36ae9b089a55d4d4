// As much of a tree's layout as `Node` needs to step through it without a call. Not for users.
//
// The layout is explained in src/tree/layout.hpp, and tree_data.hpp checks that the two agree.
#pragma once

#include <cstdint>

namespace aubade::detail {

struct TreeView {
  /// An entry is a tag, a start and a payload; a header an alternative, a length and a count.
  static constexpr std::uint32_t entry_words = 3;
  static constexpr std::uint32_t header_words = 3;
  static constexpr std::uint32_t shape_mask = (1U << 20U) - 1;
  static constexpr std::uint32_t missing = 1U << 31U;
  /// What a token has in `only_children`.
  static constexpr std::uint32_t no_child = UINT32_MAX;

  const std::uint32_t* words;
  /// By shape: the tag of the one child of a node that has no record.
  const std::uint32_t* only_children;

  [[nodiscard]] static constexpr std::uint32_t shape(std::uint32_t tag) {
    return tag >> 1U & shape_mask;
  }
  [[nodiscard]] static constexpr bool has_record(std::uint32_t tag) { return shape(tag) == 0; }
  [[nodiscard]] std::uint32_t only_child(std::uint32_t tag) const {
    return only_children[shape(tag)];
  }

  [[nodiscard]] std::uint32_t tag_of(std::uint32_t entry) const { return words[entry]; }
  [[nodiscard]] std::uint32_t start(std::uint32_t entry) const { return words[entry + 1]; }
  [[nodiscard]] std::uint32_t payload(std::uint32_t entry) const { return words[entry + 2]; }
  [[nodiscard]] std::uint32_t length(std::uint32_t entry, std::uint32_t tag) const {
    return (tag & 1U) != 0 ? payload(entry) & ~missing : words[payload(entry) + 1];
  }

  /// These two are for an entry with a record.
  [[nodiscard]] std::uint32_t count(std::uint32_t entry) const { return words[payload(entry) + 2]; }
  [[nodiscard]] std::uint32_t child(std::uint32_t entry, std::uint32_t index) const {
    return payload(entry) + header_words + index * entry_words;
  }
};

}  // namespace aubade::detail
