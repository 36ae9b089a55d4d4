// All the terminals' patterns as one program for a nondeterministic machine (Thompson 1968).
//
// Instructions take whole characters, so `\w` is one instruction however many byte sequences it
// has. A terminal that is not regular contributes a filter: a regular pattern that matches a
// prefix of each of its matches, after which its backtracker is worth asking.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "grammar/definition.hpp"
#include "pattern/backtracker.hpp"
#include "pattern/char_set.hpp"

namespace aubade::detail {

enum class InstructionId : std::uint32_t {};
enum class CharSetId : std::uint32_t {};

struct Instruction {
  enum class Operation : std::uint8_t {
    take,             ///< A character of `set`; then `next`.
    accept,           ///< The terminal matches.
    accept_before,    ///< It matches if the next character is in `set`.
    accept_unless,    ///< It matches unless the next character is in `set`.
    only_after,       ///< To `next`, if the character just taken is in `set`.
    not_after,        ///< To `next`, unless it is.
    nominate,         ///< The terminal's filter matches.
    echo,             ///< A literal's echo ends (retyping.cpp).
    split,            ///< To `next`, and with less preference to `other`.
    begin_iteration,  ///< Of a repeat whose body may be empty; then `next`.
    end_iteration,    ///< To `next`, or out of the repeat to `other` if the iteration was empty.
  };

  Operation operation;
  InstructionId next = none<InstructionId>;
  InstructionId other = none<InstructionId>;
  CharSetId set = none<CharSetId>;
  SymbolId terminal = none<SymbolId>;
  bool is_in_echo = false;
};

struct Program {
  struct Set {
    CharSet all;
    AsciiSet ascii;

    [[nodiscard]] bool contains(char32_t character) const {
      return character < ascii.size() ? ascii[character] : all.contains(character);
    }
  };

  /// A pattern that matches a literal's text; see retyping.cpp.
  struct Cover {
    SymbolId pattern;
    /// Whether the literal has no match of its own where the pattern competes.
    bool hides;
  };

  struct Terminal {
    /// None if the terminal has no pattern.
    InstructionId entry = none<InstructionId>;
    int priority = 0;
    bool literal = false;
    bool ignored = false;
    bool reserved = false;
    /// It takes its longest match, not its first.
    bool is_greedy = false;
    /// Null if the pattern is regular.
    std::unique_ptr<const Backtracker> backtracker{};
    /// The sets that its lookbehinds test.
    std::vector<CharSetId> behind{};
    /// For a literal, if the first match wins.
    InstructionId echo = none<InstructionId>;
    std::vector<Cover> covers{};
  };

  /// Throws `std::invalid_argument` if a pattern is invalid or matches empty text.
  explicit Program(const Definition& definition);

  /// As the function of that name, or in a grammar of bytes the first byte.
  [[nodiscard]] DecodedCharacter first_character(std::string_view text) const {
    if (!bytes || text.empty()) return detail::first_character(text);
    return {static_cast<unsigned char>(text.front()), 1};
  }

  bool bytes;
  /// As in Lark: terminals are tried in order. Each has a priority of its own, which says so.
  bool first_match_wins;
  IdVector<InstructionId, Instruction> instructions;
  IdVector<CharSetId, Set> sets;
  IdVector<SymbolId, Terminal> terminals;
  /// The ASCII bytes with which a word may go on after a keyword.
  AsciiSet word_bytes;
  /// In bytes.
  std::size_t max_lookbehind = 0;
};

}  // namespace aubade::detail
