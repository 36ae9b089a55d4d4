// What a `Tree` points to, and the library's own view of a `Node`.
#pragma once

#include <aubade/token.hpp>
#include <aubade/tree.hpp>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "support/access.hpp"
#include "text/text.hpp"
#include "tree/vocabulary.hpp"

namespace aubade::detail {

/// Tells the pieces of a gap in a text. It comes from the token source.
using GapReader = std::function<std::vector<Token>(std::string_view text, Span gap)>;

static_assert(TreeView::entry_words == Entry::words && TreeView::header_words == Header::words &&
              TreeView::missing == Entry::missing &&
              TreeView::shape_mask + 1 == 1U << Tag::shape_bits);
static_assert(offsetof(Entry, start) == 4 && offsetof(Entry, payload) == 8 &&
              offsetof(Header, length) == 4 && offsetof(Header, count) == 8);

/// It is made once its words are written, when the vocabulary has all their shapes.
struct TreeData : TreeView {
  TreeData(std::shared_ptr<const void> keeper, const Vocabulary& names, GapReader gap_reader,
           std::shared_ptr<const Text> source, const std::uint32_t* array, std::uint32_t root_entry)
      : TreeView{array, names.only_children()},
        owner(std::move(keeper)),
        vocabulary(&names),
        read_gap(std::move(gap_reader)),
        text(std::move(source)),
        root(root_entry) {}

  /// Keeps the words, the vocabulary and what `read_gap` uses alive.
  std::shared_ptr<const void> owner;
  const Vocabulary* vocabulary;
  GapReader read_gap;
  std::shared_ptr<const Text> text;
  /// The place of the root's entry.
  std::uint32_t root;
  /// In a document: a number for each record and each token, by `serial_index`.
  const std::uint32_t* ids = nullptr;

  /// Nodes do not point to their parents. This is the way from the root to the last node whose
  /// parent was asked for; the next search starts from there.
  mutable std::vector<Node> finger;
  mutable std::mutex finger_mutex;

  [[nodiscard]] const Entry& entry(std::uint32_t place) const {
    return reinterpret_cast<const Entry&>(words[place]);
  }
  [[nodiscard]] const Header& header(std::uint32_t place) const {
    return reinterpret_cast<const Header&>(words[place]);
  }
  /// For the node at the bottom of an entry.
  [[nodiscard]] std::uint32_t serial_index(std::uint32_t place) const {
    return (entry(place).tag.on_token() ? place : entry(place).payload) / Entry::words;
  }
  [[nodiscard]] std::uint32_t serial(std::uint32_t place) const {
    return ids == nullptr ? serial_index(place) : ids[serial_index(place)];
  }
  [[nodiscard]] static Tag tag(Node node) { return Tag(Access::tag_bits(node)); }
  [[nodiscard]] static bool has_record(Node node) { return tag(node).shape() == ShapeId{}; }
  /// These two are for a rule.
  [[nodiscard]] AlternativeId alternative(Node node) const {
    if (!has_record(node)) return vocabulary->shape(tag(node)).alternative;
    return header(entry(Access::entry_place(node)).payload).alternative();
  }
  [[nodiscard]] const AlternativeFacts& facts(Node node) const {
    return vocabulary->facts(alternative(node));
  }
  /// The node with this tag in the stack that `node` is part of.
  [[nodiscard]] Node in_stack(Node node, Tag below) const {
    return Access::make<Node>(this, Access::entry_place(node), below.bits(), Access::start(node));
  }
  /// For each null that unmatched `[...]` left in a node, the index of the child after it.
  [[nodiscard]] std::span<const std::uint32_t> nulls(Node node) const {
    if (!has_record(node)) return {};
    const std::uint32_t record = entry(Access::entry_place(node)).payload;
    if ((header(record).flagged_alternative & Header::has_nulls) == 0) return {};
    const std::uint32_t place = record + Header::words + header(record).count * Entry::words;
    return {words + place + 1, words[place]};
  }
  [[nodiscard]] Node node(std::uint32_t place, Offset parent_start) const {
    const Entry& found = entry(place);
    return Access::make<Node>(this, place, found.tag.bits(), parent_start + found.start);
  }
};

}  // namespace aubade::detail
