// Writes a tree from right to left, children before their parent, which is how links are read.
//
// Children wait on a stack until their parent closes; only then is it known how many there are and
// where the parent starts.
#pragma once

#include <cstdint>

#include "support/buffer.hpp"
#include "tree/layout.hpp"

namespace aubade::detail {

class NodeWriter {
 public:
  explicit NodeWriter(Buffer<std::uint32_t>& words) : words_(words) {}

  /// To be passed to `close`, after the node's children.
  [[nodiscard]] std::uint32_t open() const { return static_cast<std::uint32_t>(waiting_.size()); }

  void token(Tag tag, Offset start, Offset end) {
    waiting_.push_back({tag, start, end, end - start});
  }
  /// The mark of an unmatched `[...]`.
  void null() { push_irregular({null_tag, unplaced, unplaced, 0}); }

  void close(std::uint32_t opened, Tag tag, AlternativeId alternative) {
    const std::size_t count = waiting_.size() - opened;
    if (irregular_ > opened || count == 0) [[unlikely]] {
      close_irregular(opened, tag, alternative);
      return;
    }
    Child* const last = &waiting_[opened];
    const Offset start = last[count - 1].start;
    const auto place = static_cast<std::uint32_t>(words_.size());
    auto* header = reinterpret_cast<Header*>(words_.extend(Header::words + count * Entry::words));
    *header = {raw(alternative), last->end - start, static_cast<std::uint32_t>(count)};
    auto* entry = reinterpret_cast<Entry*>(header + 1);
    for (const Child* child = last + count; child-- != last;) {
      *entry++ = {child->tag, child->start - start, child->payload};
    }
    *last = {tag, start, last->end, place};
    waiting_.truncate(opened + 1);
  }

  /// Makes the leftmost node the root, and returns the place of its entry.
  std::uint32_t finish();

 private:
  struct Child {
    Tag tag;
    Offset start;
    Offset end;
    std::uint32_t payload;
  };

  /// An empty child gets its place from its siblings.
  static constexpr Offset unplaced = UINT32_MAX;
  static constexpr Tag null_tag{UINT32_MAX};

  void push_irregular(const Child& child) {
    waiting_.push_back(child);
    irregular_ = waiting_.size();
  }
  void close_irregular(std::uint32_t opened, Tag tag, AlternativeId alternative);

  Buffer<std::uint32_t>& words_;
  Buffer<Child> waiting_;
  /// No null or empty child waits at this height or above.
  std::size_t irregular_ = 0;
};

}  // namespace aubade::detail
