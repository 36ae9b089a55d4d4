// Runs every thread of a program in step, one byte at a time. The DFA is a cache of these steps.
//
// Invariant: a configuration lists its threads by terminal, and each terminal's threads in the
// order in which a backtracking matcher would try them. A thread that accepts ends those after it
// (as in RE2), so the last place where a terminal accepts is where Python's match would end. It
// also ends the terminals of lower priority, so the last place where any accepts ends the lexeme.
#pragma once

#include <boost/container/small_vector.hpp>
#include <climits>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lexer/lexeme.hpp"
#include "lexer/program.hpp"

namespace aubade::detail {

using TerminalList = boost::container::small_vector<SymbolId, 4>;

/// All that the bytes read so far mean for the bytes to come.
struct Configuration {
  std::vector<InstructionId> threads{};
  /// The terminals whose filters have matched.
  std::vector<SymbolId> nominees{};
  /// The priority of an earlier match. Only reserved words go on below it, and cannot win alone.
  int floor = INT_MIN;
  /// Inside a character: how many of its bytes are to come, and what it may yet turn out to be.
  /// Once that makes no difference, the threads move past it and `first` and `last` become zero.
  std::uint32_t missing = 0;
  char32_t first = 0;
  char32_t last = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the comparison with 0 that this implies.
  friend auto operator<=>(const Configuration&, const Configuration&) = default;
};

/// The terminals that match all the text read so far.
struct Acceptance {
  /// The best of them: of the highest priority, and then literals before patterns.
  TerminalList winners{};
  int priority = INT_MIN;
  bool literal = false;
  /// The reserved words among them, whether they are winners or not; or the literals whose echoes
  /// end here.
  TerminalList reserved{};
};

class Nfa {
 public:
  /// Whether a match ends the terminals of lower priority.
  enum class Contest { on, off };

  explicit Nfa(const Definition& definition) : program_(definition) {
    if (program_.first_match_wins) find_covered_literals(definition);
  }

  [[nodiscard]] const Program& program() const { return program_; }

  /// The start of a match of any of `terminals`, which has a bit for each one.
  [[nodiscard]] Configuration start(const TerminalSet& terminals) const;
  /// Nothing if reading `byte` or any more cannot change the outcome.
  [[nodiscard]] std::optional<Configuration> step(const Configuration& from, unsigned char byte,
                                                  Contest contest = Contest::on) const;

  /// `following` is the next character. It matters only if the configuration `peeks`.
  [[nodiscard]] Acceptance acceptance(const Configuration& here, char32_t following) const;
  [[nodiscard]] bool peeks(const Configuration& here) const;
  /// The ASCII bytes that no thread can tell from `byte`, which is one of them.
  [[nodiscard]] AsciiSet bytes_like(const Configuration& here, unsigned char byte) const;
  /// The ASCII bytes that a match of the terminal may begin with.
  [[nodiscard]] AsciiSet first_bytes(SymbolId terminal) const;
  [[nodiscard]] bool may_begin_beyond_ascii(SymbolId terminal) const;
  /// Whether it takes one character of a set, and looks at nothing else.
  [[nodiscard]] bool is_mere_set(SymbolId terminal) const;

  /// What a token of `winner` becomes, if the echoes of these literals end where it does.
  [[nodiscard]] SymbolId retyped(SymbolId winner, std::span<const SymbolId> echoes) const;

 private:
  /// Where a terminal's threads begin, if they do.
  struct Entries {
    InstructionId echo = none<InstructionId>;
    InstructionId own = none<InstructionId>;
  };

  // retyping.cpp
  void find_covered_literals(const Definition& definition);
  [[nodiscard]] Entries entries(SymbolId id, const TerminalSet& competing) const;

  [[nodiscard]] Configuration lone_start(SymbolId terminal) const;
  [[nodiscard]] Configuration take(const Configuration& from, char32_t character,
                                   Contest contest) const;
  [[nodiscard]] bool accepts(const Instruction& thread, char32_t following) const;
  [[nodiscard]] bool treats_alike(const Configuration& here, CharSet::Range range) const;

  Program program_;
};

}  // namespace aubade::detail
