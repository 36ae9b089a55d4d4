// How a tree lies in memory: one array of 32-bit words.
//
//   record   header, entry for each child, [number of nulls, index of the child after each]
//   entry    tag, start, payload
//
// A token is just an entry, whose payload is its length; the payload of a rule is the place of its
// record. `start` counts from the start of the parent, so a record means the same wherever in the
// text it stands.
//
// Most rule nodes have one child and span the same text: expression, term, factor, atom. Such a
// stack of nodes has no records. Its entry is that of the node at the bottom, and the tag names the
// stack, which the grammar's `Vocabulary` keeps once.
#pragma once

#include <cstdint>

#include "grammar/lowering/bnf.hpp"

namespace aubade::detail {

enum class ShapeId : std::uint32_t {};

/// A node's role in its parent, its shape, and whether there is a token at the bottom of it.
class Tag {
 public:
  static constexpr unsigned shape_bits = 20;
  static constexpr unsigned role_bits = 31 - shape_bits;

  Tag() = default;
  constexpr explicit Tag(std::uint32_t bits) : bits_(bits) {}
  constexpr explicit Tag(Role role) : bits_(raw(role) << (shape_bits + 1)) {}
  constexpr Tag(ShapeId shape, bool on_token) : bits_(raw(shape) << 1U | (on_token ? 1 : 0)) {}

  [[nodiscard]] constexpr std::uint32_t bits() const { return bits_; }
  [[nodiscard]] Role role() const { return make_id<Role>(bits_ >> (shape_bits + 1)); }
  [[nodiscard]] ShapeId shape() const {
    return make_id<ShapeId>(bits_ >> 1U & ((1U << shape_bits) - 1));
  }
  [[nodiscard]] bool on_token() const { return (bits_ & 1U) != 0; }

  /// Joins a role and a shape.
  friend Tag operator|(Tag a, Tag b) { return Tag(a.bits_ | b.bits_); }
  friend bool operator==(Tag, Tag) = default;

 private:
  std::uint32_t bits_;
};

/// Shape 0 is a node with a record.
inline constexpr Tag record_tag{0U};

/// Any other shape is a token, or a rule node with no record and one child.
struct Shape {
  SymbolId terminal = none<SymbolId>;
  AlternativeId alternative = none<AlternativeId>;
  Tag child = record_tag;
};

struct Entry {
  static constexpr std::uint32_t words = 3;
  /// The payload of a token that a repair inserted.
  static constexpr std::uint32_t missing = 1U << 31U;

  Tag tag;
  Offset start;
  std::uint32_t payload;
};

struct Header {
  static constexpr std::uint32_t words = 3;
  static constexpr std::uint32_t has_nulls = 1U << 31U;
  static constexpr std::uint32_t flags = has_nulls;

  std::uint32_t flagged_alternative;
  Offset length;
  std::uint32_t count;

  [[nodiscard]] AlternativeId alternative() const {
    return make_id<AlternativeId>(flagged_alternative & ~flags);
  }
};

}  // namespace aubade::detail
