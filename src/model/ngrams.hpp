// The probability of a kind of token after the four before it.
//
// The smoothing is interpolated Kneser-Ney (Kneser and Ney 1995; Chen and Goodman 1999): each
// context gives a little of every count to the next shorter one, and that counts in how many
// contexts a kind was seen, not how often. Contexts form a trie, from the last kind backwards.
//
// Invariant: after any context, every kind has a probability above 0, and they add up to 1.
// Tested in tests/model.
#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "grammar/signature.hpp"

namespace aubade::detail {

/// Five kinds reach over a qualified name to the keyword before it. Four do not, and then miss
/// the next keyword of an SQL query more than twice as often.
inline constexpr std::size_t ngram_order = 5;

/// Near the start of a text, it is filled up with `start_of_text`.
using Ngram = std::array<TokenKind, ngram_order>;

struct CountedNgram {
  Ngram kinds;
  std::uint64_t count;
};

class Ngrams {
 public:
  Ngrams(std::span<const CountedNgram> counts, std::uint32_t kind_count);

  /// The natural logarithm. `before` is in text order and of any length; it begins with
  /// `start_of_text` if it goes back that far. Costs two hash look-ups for each order.
  [[nodiscard]] double log_probability(std::span<const TokenKind> before, TokenKind kind) const;
  /// A kind's share of all tokens, whatever came before; never 0.
  [[nodiscard]] double frequency(TokenKind kind) const;

 private:
  struct Context {
    double total = 0;
    double distinct = 0;
  };

  void add(const CountedNgram& ngram);

  double kind_count_;
  /// The first is the empty one.
  std::vector<Context> contexts_{1};
  /// By a context and a kind: the context with that kind in front, and the count of it behind.
  std::unordered_map<std::uint64_t, std::uint32_t> longer_;
  std::unordered_map<std::uint64_t, double> counts_;
  std::unordered_map<TokenKind, double> occurrences_;
  double token_count_ = 0;
};

}  // namespace aubade::detail
