// How much a stranger's text or grammar may ask for. docs/guarantees.md has the reasons.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <stdexcept>

namespace aubade {

/// These hold for each piece of work on its own: a parse, an edit, a completion, a token fed to a
/// `PushParser`, and building a forest, counting it or making one of its trees.
struct Limits {
  /// The size of the text. It is always less than 2 GiB.
  std::size_t input_bytes = std::size_t{512} << 20U;
  /// The size of the chart, and that of a forest or a tree. It is never more than 8 GiB. The
  /// default is 4 GiB, or 512 MiB where addresses have 32 bits.
  std::size_t memory_bytes = std::size_t{1} << (sizeof(std::size_t) > 4 ? 32U : 29U);
  /// In steps, of which a second has some tens of millions. By default, 50 million and 100 more for
  /// each byte of the text; a programming language takes less than one for each.
  std::optional<std::size_t> work{};
  /// Puts a deadline on each piece of work. Unlike the others, it depends on the machine.
  std::optional<std::chrono::milliseconds> timeout{};
};

/// The first five are checked as a grammar is read, and the rest hold for as long as it is used.
struct GrammarLimits {
  /// The size of the grammar's text, with all that it imports.
  std::size_t source_bytes = std::size_t{4} << 20U;
  /// Brackets within brackets, in a rule or in a pattern. It is never more than 1000.
  std::size_t nesting = 200;
  /// The rules that templates expand to.
  std::size_t templates = 10'000;
  /// The size of one pattern, with its repeats and the terminals that it names written out.
  std::size_t pattern_size = 500'000;
  /// In steps. Each of the shipped grammars takes less than a million.
  std::size_t load_work = 50'000'000;
  /// The size of each of the grammar's tables, of which some grow as texts call for them.
  std::size_t table_bytes = std::size_t{256} << 20U;
  /// The states that the lexer remembers. Past that it goes on more slowly, which counts as work.
  std::size_t dfa_states = 15'000;
  /// PCRE2's steps for one token, beyond 16 for each byte, where a pattern is not regular.
  std::size_t backtracking = 10'000'000;
};

/// Thrown by work that would go past a limit. `what()` names the limit, and how to raise it.
/// Whatever threw it can be used again.
class LimitError : public std::length_error {
 public:
  using std::length_error::length_error;
};

/// Thrown by work that a stop token has cancelled. Whatever threw it can be used again.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the parse was cancelled") {}
};

}  // namespace aubade
