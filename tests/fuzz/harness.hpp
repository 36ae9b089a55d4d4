// What the fuzzers share: how bytes become a case, small limits, and grammars loaded once.
//
// A `LimitError` is a right answer to any input. Any other exception that escapes is a finding, and
// so is work or memory that gets past the limits, which libFuzzer reports.
#pragma once

#include <aubade/parser.hpp>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace aubade::fuzz {

/// They keep a run to a millisecond or two.
inline constexpr Limits small_limits{.memory_bytes = 4U << 20U, .work = 20'000};
inline constexpr GrammarLimits small_grammar_limits{.nesting = 40,
                                                    .templates = 50,
                                                    .pattern_size = 5000,
                                                    .load_work = 100'000,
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
  /// All that is left, with any form feeds.
  std::string rest() { return std::string(std::exchange(rest_, {})); }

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

/// Small limits, any lexer mode, and a strategy of recovery or none, from one byte.
[[nodiscard]] ParserOptions choose_options(Input& input);

/// A file that holds `contents` until the next call, for the readers that take only a path.
[[nodiscard]] const std::filesystem::path& file_with(std::string_view contents);

}  // namespace aubade::fuzz
