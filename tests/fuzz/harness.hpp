// What the fuzzers share: how bytes become a case, small limits, and what holds for every result.
//
// A `LimitError` is a right answer to any input. Any other exception that escapes is a finding, and
// so is work or memory that gets past the limits, which libFuzzer reports.
#pragma once

#include <aubade/parser.hpp>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace aubade::fuzz {

inline constexpr Limits small_limits{.memory_bytes = 4U << 20U, .work = 200'000};
inline constexpr GrammarLimits small_grammar_limits{.nesting = 40,
                                                    .templates = 50,
                                                    .pattern_size = 5000,
                                                    .table_bytes = 4U << 20U,
                                                    .dfa_states = 200,
                                                    .backtracking = 10'000};

/// A fuzzer's bytes, read from the front. They are laid out so that a seed is plain text.
class Input {
 public:
  explicit Input(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }
  /// A number below `count`, from one byte, in which a digit stands for itself.
  std::size_t choice(std::size_t count);
  /// The bytes up to the next form feed, or to the end.
  std::string field();

 private:
  std::string_view rest_;
};

/// Each fuzzer defines this.
void run(Input input);

/// Ends the program unless `holds`, and says which rule was broken and by what.
void require(bool holds, std::string_view rule, std::string_view evidence = {});

/// 0 is Lua, 1 SQL, 2 JSON, 3 and 4 the expressions, 5 MotiveQuery and 6 tasks.
[[nodiscard]] const Grammar& shipped_grammar(std::size_t index);
inline constexpr std::size_t shipped_grammar_count = 7;

/// Small limits, any lexer mode, and recovery or none, from one byte.
[[nodiscard]] ParserOptions choose_options(Input& input);

/// The tree, the diagnostics and whether it is ambiguous.
[[nodiscard]] std::string describe(const Result& result);

/// Requires that nodes lie within their parents, and that tokens and trivia spell out the text.
void require_lossless(const Tree& tree, std::string_view text);

}  // namespace aubade::fuzz
