// Random sentences of a grammar, for tests and fuzzers.
#pragma once

#include <aubade/parser.hpp>
#include <cstdint>
#include <string>
#include <vector>

namespace aubade {

struct GenerateOptions {
  std::uint64_t seed = 0;
  std::size_t count = 10;
  /// The most tokens in a sentence.
  std::size_t size = 30;
  /// Every sentence has been accepted by a parser with these options.
  ParserOptions parser{};
  /// Draws on all the characters that a pattern allows. Otherwise, printable ASCII if it has any.
  bool full_range = false;
  std::stop_token stop{};
};

/// Returns `count` sentences, the same on every platform. Each aims at an alternative that none has
/// used yet, so a long enough run has all those that fit the size and can be spelled.
/// A terminal with no pattern is written as its name, and a `PushParser` has then accepted the
/// sentence's tokens. With a scanner or a hook in the options, such terminals are avoided instead.
/// Throws `std::invalid_argument` if no sentence of that size can be made, and `LimitError` if
/// making one goes past the parser's limits, or all of them together past its memory.
[[nodiscard]] std::vector<std::string> generate(const Grammar& grammar,
                                                const GenerateOptions& options = {});

}  // namespace aubade
