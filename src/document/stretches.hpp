// Reuses the children of a long list in bulk, without following a link for each.
//
// A list is read from its right end, and after each element all that is left to do is one
// completion: the list so far. A stretch is the children that came between two such completions.
// While none of its tokens is touched, the first still leads to the second by the same children.
// One stand-in then waits for them all, and when their parent closes, their entries are copied from
// the record that first had them.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "document/token_sequence.hpp"
#include "forest/node_writer.hpp"

namespace aubade::detail {

class Stretches {
 public:
  struct Stretch {
    LinkId from{};
    LinkId to{};
    TokenId first = none<TokenId>;
    TokenId last = none<TokenId>;
    std::uint32_t count = 0;
    /// The place of its first entry, and when it was last known to stand.
    std::uint32_t place = 0;
    Version version = 0;
  };
  /// `count` entries, by their places.
  struct Copy {
    std::uint32_t from;
    std::uint32_t to;
    std::uint32_t count;
  };
  /// What a node finds waiting when it opens, which belongs to the nodes above it.
  struct Mark {
    std::size_t stand_ins;
    std::size_t added;
  };

  Stretches(Buffer<std::uint32_t>& words, const TokenSequence& tokens, AlternativeId error)
      : words_(words), tokens_(tokens), error_(error) {}

  /// Before each version of the tree.
  void begin();
  /// How many children are worth a stretch.
  [[nodiscard]] std::uint32_t length() const { return length_; }

  /// The stretch that begins at a completion, if it still stands.
  [[nodiscard]] const Stretch* find(LinkId from);
  void write_stand_in(const Stretch& stretch, NodeWriter& writer);
  /// One that has just been written child by child.
  void add(const Stretch& stretch) { added_.push_back(stretch); }

  [[nodiscard]] Mark mark() const { return {stand_ins_.size(), added_.size()}; }
  /// The last record written is that of the node which opened at `mark`, and begins at `first`.
  void close(Mark mark, std::uint32_t record, TokenId first);
  /// Forgets those that were added to the last node, whose record is in no tree after all.
  void forget_last();

  /// All that were made for this version.
  [[nodiscard]] std::span<const Copy> copies() const { return copies_; }
  [[nodiscard]] std::size_t bytes() const { return known_.size() * 2 * sizeof(Stretch); }

 private:
  void expand(std::uint32_t record);
  void copy(const Stretch& stretch, Offset start);
  [[nodiscard]] bool locate(Stretch& stretch, std::uint32_t record, Offset start) const;
  [[nodiscard]] Header& header(std::uint32_t place) const {
    return reinterpret_cast<Header&>(words_[place]);
  }
  [[nodiscard]] std::span<const Entry> entries(std::uint32_t record) const {
    return {reinterpret_cast<const Entry*>(&header(record) + 1), header(record).count};
  }

  Buffer<std::uint32_t>& words_;
  const TokenSequence& tokens_;
  AlternativeId error_;
  std::uint32_t length_ = 0;
  std::unordered_map<LinkId, Stretch> known_;
  /// Those of the open nodes.
  std::vector<Stretch> stand_ins_;
  std::vector<Stretch> added_;
  std::vector<LinkId> last_known_;
  std::vector<Copy> copies_;
};

}  // namespace aubade::detail
