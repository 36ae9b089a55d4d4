// Random small grammars, and slow but obvious answers to every question about them.
#pragma once

#include <aubade/grammar.hpp>
#include <cstddef>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace aubade::test {

/// Rules are capital letters from 'A', the start rule. Terminals are small letters from 'a'.
struct SmallGrammar {
  /// By rule; an alternative is a string of symbols.
  std::vector<std::vector<std::string>> rules;
  std::vector<int> priorities;

  /// Empty rules, cycles and every kind of recursion are all common. The start rule can match.
  static SmallGrammar random(std::mt19937& random, bool with_priorities = false);

  /// Rule 'A' is called `ra`, and so on.
  [[nodiscard]] std::string lark() const;
  /// The same, with patterns for its terminals that overlap each other and the ignored text. Some
  /// are free text, and some need PCRE2.
  [[nodiscard]] std::string overlapping_lark(std::mt19937& random) const;
};

/// Pieces that such patterns match, with characters of several bytes and CR LF among them.
[[nodiscard]] std::string overlapping_text(std::mt19937& random, std::size_t pieces);

/// All strings over `alphabet` up to a length, shortest first.
[[nodiscard]] std::vector<std::string> all_texts(std::string_view alphabet, std::size_t longest);

/// Decides by a fixed point over all pieces of the text.
class BruteForce {
 public:
  BruteForce(const SmallGrammar& grammar, std::string text);

  [[nodiscard]] bool accepts() const { return derives('A', 0, text_.size()); }
  /// Whether the first `length` characters begin some sentence.
  [[nodiscard]] bool is_viable(std::size_t length) const;

  struct Trees {
    /// As S-expressions, in the documented order, without those that go round a cycle.
    std::vector<std::string> best_first;
    std::vector<int> scores;
    bool infinite = false;
  };
  /// Nothing if there are more than `most`.
  [[nodiscard]] std::optional<Trees> trees(std::size_t most) const;

 private:
  class Enumeration;

  [[nodiscard]] bool derives(char symbol, std::size_t from, std::size_t to) const;
  [[nodiscard]] bool derives(std::string_view symbols, std::size_t from, std::size_t to) const;

  const SmallGrammar& grammar_;
  std::string text_;
  /// By rule and start: a bit for each end.
  std::vector<std::vector<unsigned>> ends_;
};

/// The same grammar with the step cache and Leo items each on and off.
[[nodiscard]] std::vector<Grammar> in_every_tuning(const Grammar& grammar);

}  // namespace aubade::test
