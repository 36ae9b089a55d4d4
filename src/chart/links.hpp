// How a chart lies in memory: one array of 32-bit words, which only ever grows at its end.
//
//   set          core, item, item...     (a loose set has its number of items before the core)
//   item         origin, link            a kernel state that began at the set `origin`
//   completion   link                    a variant that is finished
//   link         move, predecessor, cause
//
// A link says how its item or completion came about (Aycock and Horspool 2002; Sirný 2013, 4.1.4):
// the item `predecessor` made `move` because `cause`, a token or a completion, was found after it.
// The move tells the new state, so items need not. If the move is from a predicted state, the
// predecessor is that state's set.
//
// What came about in several ways has a marker in place of its link, which points to an array.
#pragma once

#include <cstdint>

#include "automaton/steps.hpp"

namespace aubade::detail {

/// Sets and links are named by their place in the array, and an item or completion by its link.
enum class SetId : std::uint32_t {};
enum class LinkId : std::uint32_t {};
enum class TokenId : std::uint32_t {};

struct Link {
  /// Marks an array: `predecessor` is the number of links, and `cause` the place of the first.
  static constexpr std::uint32_t several_bit = 1U << 31U;
  /// Marks a jump over right recursion: `cause` is the first completion of the chain, and
  /// `predecessor` the lookahead. See leo.cpp.
  static constexpr std::uint32_t leo_bit = 1U << 30U;
  static constexpr std::uint32_t marks = several_bit | leo_bit;
  static constexpr std::uint32_t words = 3;

  std::uint32_t marked_move;
  std::uint32_t predecessor;
  std::uint32_t cause;

  [[nodiscard]] MoveId move() const { return make_id<MoveId>(marked_move & ~marks); }
  [[nodiscard]] bool is_plain() const { return (marked_move & marks) == 0; }
  [[nodiscard]] bool is_several() const { return (marked_move & several_bit) != 0; }
  [[nodiscard]] bool is_leo() const { return (marked_move & leo_bit) != 0; }
};

static_assert(item_words == 1 + Link::words);

/// Where a link's `predecessor` points for an item of a set, counted as `Action::item` is.
[[nodiscard]] constexpr std::uint32_t place_of(SetId set, std::uint32_t item) {
  return raw(set) + item_place(item);
}

/// Where the origin of the item at `place` lies.
[[nodiscard]] constexpr std::uint32_t origin_place(std::uint32_t place) { return place - 1; }

/// The words of the commonest kind of set.
struct OneItemSet {
  static constexpr std::uint32_t words = 1 + item_words;

  CoreId core;
  SetId origin;
  Link link;
};
static_assert(sizeof(OneItemSet) == OneItemSet::words * sizeof(std::uint32_t));

/// A token as one terminal, scanned from one set.
struct ChartToken {
  /// It is another reading of the same text as the token before it.
  static constexpr std::uint16_t alternative = 1;
  /// A repair inserted it.
  static constexpr std::uint16_t missing = 1U << 15U;

  Offset start;
  Offset end;
  SetId from;
  /// `Bnf::anything` if the text is skipped, which carries `from` over to the next token.
  std::uint16_t symbol;
  std::uint16_t flags;

  [[nodiscard]] SymbolId terminal() const { return make_id<SymbolId>(symbol); }
};

}  // namespace aubade::detail
