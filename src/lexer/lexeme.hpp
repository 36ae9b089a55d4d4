// What the lexer returns, and the table that says which terminals each kind stands for.
#pragma once

#include <array>
#include <bit>
#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "grammar/definition.hpp"
#include "support/published.hpp"

namespace aubade::detail {

/// A bit for each terminal, by id. Bits beyond the definition's terminals are not looked at.
using TerminalSet = boost::dynamic_bitset<>;

/// What a piece of text was read as. A kind below the number of terminals is that terminal, alone
/// and not ignored. The next two are the end of the text and text that matches nothing. Each later
/// one stands for a tie, or for text that may be skipped as well as taken. Ties are numbered as
/// they are met, so their numbers mean nothing outside one lexer.
enum class LexemeKind : std::uint32_t {};

struct Lexeme {
  Offset start;
  Offset end;
  LexemeKind kind;

  friend bool operator==(const Lexeme&, const Lexeme&) = default;
};

/// Grows while other threads read it: an entry never moves or changes.
class KindTable {
 public:
  struct Entry {
    std::vector<SymbolId> terminals;
    /// Some terminal is ignored.
    bool skippable = false;
    /// Every terminal is ignored, no rule names it, and it changes no mode.
    bool silent = false;
  };

  explicit KindTable(const Definition& definition);

  [[nodiscard]] const Entry& operator[](LexemeKind kind) const {
    const std::uint32_t number = raw(kind) + 1;
    return blocks_[std::bit_width(number)][number - std::bit_floor(number)];
  }

  /// `winners` is sorted and not empty. Takes a lock only for a tie that is new.
  [[nodiscard]] LexemeKind kind_of(std::span<const SymbolId> winners);

 private:
  LexemeKind add(Entry entry);
  LexemeKind add_tie(LexemeKind shorter, SymbolId last);

  /// Each block is twice as long as the one before.
  std::array<std::vector<Entry>, 33> blocks_;
  std::uint32_t size_ = 0;
  IdVector<SymbolId, LexemeKind> alone_;
  /// If no ties are kept: by terminal, whether it goes before all that have names.
  std::vector<bool> goes_first_;
  std::mutex mutex_;
  /// By the kind of all its terminals but the last, and that one.
  PublishedMap<LexemeKind> ties_;
};

}  // namespace aubade::detail
