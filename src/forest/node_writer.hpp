// Writes a tree, children before their parent: from right to left, which is how links are read, or
// from left to right in the stack lane.
//
// Children wait on a stack until their parent closes; only then is it known how many there are and
// where the parent starts.
#pragma once

#include <algorithm>
#include <aubade/token.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "chart/links.hpp"
#include "support/budget.hpp"
#include "support/buffer.hpp"
#include "support/compiler.hpp"
#include "tree/vocabulary.hpp"

namespace aubade::detail {

class NodeWriter {
 public:
  explicit NodeWriter(Buffer<std::uint32_t>& words) : words_(words) {}

  /// Each run of skipped tokens becomes a node `error`, in the smallest node that has tokens on
  /// both sides of it. The runs are in text order.
  void place_errors(std::span<const std::vector<Token>> runs, AlternativeId error);

  /// To be passed to `close`, after the node's children.
  [[nodiscard]] std::uint32_t open() const { return static_cast<std::uint32_t>(waiting_.size()); }

  void token(Tag tag, const ChartToken& token) {
    const std::uint32_t missing = (token.flags & ChartToken::missing) != 0 ? Entry::missing : 0;
    waiting_.emplace_back(tag, token.start, token.end, (token.end - token.start) | missing);
  }
  /// A node whose record is written already, with any errors that lie in it.
  void reuse(Tag tag, Offset start, Offset end, std::uint32_t record);
  [[nodiscard]] std::uint32_t last_record() const { return waiting_[waiting_.size() - 1].payload; }
  /// Writes a node with these children.
  void flat_node(std::span<const Token> tokens, AlternativeId alternative);
  /// The mark of an unmatched `[...]`.
  void null() { push_irregular({null_tag, unplaced, unplaced, 0}); }

  AUBADE_ALWAYS_INLINE void close(std::uint32_t opened, Tag tag, AlternativeId alternative) {
    const std::size_t count = waiting_.size() - opened;
    if (irregular_ > opened || count == 0 || may_hold_error(opened)) [[unlikely]] {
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

  /// For children that were written from left to right, with no errors among them.
  AUBADE_ALWAYS_INLINE void close_forwards(std::uint32_t opened, Tag tag,
                                           AlternativeId alternative) {
    const std::size_t count = waiting_.size() - opened;
    Child* const first = waiting_.data() + opened;
    if (irregular_ > opened || count == 0) [[unlikely]] {
      std::reverse(first, first + count);
      close_irregular(opened, tag, alternative);
      return;
    }
    const Offset start = first->start;
    const Offset end = first[count - 1].end;
    const auto place = static_cast<std::uint32_t>(words_.size());
    auto* header = reinterpret_cast<Header*>(words_.extend(Header::words + count * Entry::words));
    *header = {raw(alternative), end - start, static_cast<std::uint32_t>(count)};
    auto* entry = reinterpret_cast<Entry*>(header + 1);
    for (const Child* child = first; child != first + count; ++child) {
      *entry++ = {child->tag, child->start - start, child->payload};
    }
    new (first) Child{tag, start, end, place};
    waiting_.truncate(opened + 1);
  }
  /// Adds a role or a shape to a waiting child.
  void add_to_tag(std::uint32_t child, Tag tag) { waiting_[child].tag = waiting_[child].tag | tag; }
  void set_tag(std::uint32_t child, Tag tag) { waiting_[child].tag = tag; }
  /// Moves the empty children from `opened` on down to `place`.
  void move_down(std::uint32_t opened, std::uint32_t place) {
    std::rotate(waiting_.begin() + place, waiting_.begin() + opened, waiting_.end());
  }

  [[nodiscard]] std::size_t bytes() const {
    return words_.size() * sizeof(std::uint32_t) + waiting_.size() * sizeof(Child);
  }

  /// Makes the leftmost node the root, and returns the place of its entry.
  std::uint32_t finish(const Vocabulary& vocabulary);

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
    // A tree can hold exponentially many empty nodes.
    Budget::spend(4);
    Budget::hold(bytes());
    waiting_.push_back(child);
    irregular_ = waiting_.size();
  }
  void close_irregular(std::uint32_t opened, Tag tag, AlternativeId alternative);
  [[nodiscard]] bool may_hold_error(std::uint32_t opened) const {
    return waiting_[waiting_.size() - 1].start < next_run_start_ ||
           waiting_[opened].end >= passed_run_end_;
  }
  void add_errors(std::uint32_t opened, Span span);
  AlternativeId reopen_root(const Vocabulary& vocabulary);

  Buffer<std::uint32_t>& words_;
  Buffer<Child> waiting_;
  /// No null or empty child waits at this height or above.
  std::size_t irregular_ = 0;

  /// The runs further left than any closed node, and those passed but not yet placed.
  std::span<const std::vector<Token>> runs_;
  std::vector<const std::vector<Token>*> passed_;
  AlternativeId error_ = none<AlternativeId>;
  /// Just after the start of the last of `runs_`, and the end of the last of `passed_`.
  Offset next_run_start_ = 0;
  Offset passed_run_end_ = unplaced;
};

}  // namespace aubade::detail
