// One run of the DFA over a text, and a memo of the long ones.
//
// Longest match is quadratic if many scans run far over the same text, as those from the openers of
// unclosed comments do. But two scans that are in the same state at the same offset end alike. So a
// scan leaves its state at checkpoints, and a later one that meets it there stops (Reps 1998). Reps
// remembers every byte of every failure. Here nothing is remembered until a long stretch is scanned
// a second time, and matches are remembered too, as the parser may have no use for them.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <climits>
#include <map>
#include <span>
#include <vector>

#include "lexer/nfa.hpp"

namespace aubade::detail {

struct DfaState;

/// An `Acceptance` with its terminals as kinds, which are `none` where there are no terminals.
struct BestMatch {
  LexemeKind kind = none<LexemeKind>;
  LexemeKind reserved = none<LexemeKind>;
  int priority = INT_MIN;
  bool literal = false;
};

/// What the automaton finds from one offset.
struct Scan {
  /// The best match of a regular terminal, and its end.
  BestMatch best{};
  std::size_t end = 0;
  /// The terminals that their backtrackers may match.
  TerminalList nominees{};
  /// The ends and kinds of the reserved words that match.
  boost::container::small_vector<std::pair<std::size_t, LexemeKind>, 2> reserved{};
  /// One past the last byte read, the end of the text counting as a byte.
  std::size_t reach = 0;
};

/// For one text.
class ScanMemo {
 public:
  /// The distance between checkpoints, in bytes. A shorter scan is not worth remembering.
  static constexpr std::size_t spacing = 64;
  /// An offset, and a scan's state there.
  using Checkpoint = std::pair<std::size_t, const DfaState*>;

  /// Whether a long scan has been over the text at `offset`.
  [[nodiscard]] bool covers(std::size_t offset) const { return offset < frontier_; }
  void note_scan(std::size_t start, std::size_t end) {
    if (end - start > spacing) frontier_ = std::max(frontier_, end);
  }

  /// Ends `scan` as the one that passed this checkpoint ended. False if none did.
  bool finish(Checkpoint here, Scan& scan) const;
  void remember(std::span<const Checkpoint> passed, const Scan& scan);

 private:
  std::size_t frontier_ = 0;
  std::map<Checkpoint, std::size_t> indices_;
  std::vector<Scan> scans_;
};

}  // namespace aubade::detail
