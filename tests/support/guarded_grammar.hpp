// Random small grammars with `%tight`, `!X`, `&` and `%eof`, and their trees counted by brute
// force.
#pragma once

#include <optional>
#include <random>
#include <string>
#include <vector>

namespace aubade::test {

/// Its terminals are "a" and "b", and blanks are ignored.
struct GuardedGrammar {
  /// In a sequence, a capital is a rule and a small letter a terminal. '1' and '2' are `!"a"` and
  /// `!"b"`, '$' is the end of the text and '3' its negation.
  struct Alternative {
    /// The operands of `&`; usually there is just one.
    std::vector<std::string> sequences;
    /// Whether the last of several is followed by `?`.
    bool has_option = false;
  };
  struct Rule {
    std::vector<Alternative> alternatives;
    bool is_tight = false;
    bool is_spliced = false;
  };
  std::vector<Rule> rules;

  static GuardedGrammar random(std::mt19937& random);
  [[nodiscard]] std::string lark() const;

  /// Nothing if there are endlessly many trees, or too many to count.
  [[nodiscard]] std::optional<unsigned long> count(const std::string& text) const;
};

}  // namespace aubade::test
