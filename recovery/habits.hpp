// The habits of the text itself, learnt from the tokens round an error: which kinds of token follow
// each other, what stands beside each word, and where blanks go.
//
// They are learnt anew for each error, so things are counted by their hashes in one flat table. A
// collision only blurs a count.
#pragma once

#include <array>
#include <aubade/token.hpp>
#include <span>

#include "grammar/signature.hpp"

namespace aubade::detail {

class Habits {
 public:
  /// `kinds` are those of the tokens, with their line breaks.
  Habits(std::string_view text, std::span<const Token> tokens, std::span<const TokenKind> kinds,
         std::size_t kind_count);

  /// As those of `Ngrams`.
  [[nodiscard]] double log_probability(std::span<const TokenKind> before, TokenKind kind) const;
  [[nodiscard]] double frequency(TokenKind kind) const;

  /// Two tokens side by side. `is_written` if they are so in the text; that one time is then not
  /// counted, or every mistake would be a habit.
  struct Junction {
    Token left;
    Token right;
    bool is_written;
  };
  /// How much less often these very words meet such a neighbour than their terminals do, as a
  /// logarithm: `table` may always have a dot after it, though most names do not.
  [[nodiscard]] double word_surprise(const Junction& junction) const;
  /// How unusual it is to have no blank, one or several between such tokens, as a logarithm.
  [[nodiscard]] double spacing_surprise(const Junction& junction) const;

 private:
  using Key = std::uint32_t;
  static constexpr unsigned slot_bits = 15;

  void add(Key key) { ++counts_[key >> (32 - slot_bits)]; }
  [[nodiscard]] double count(Key key, bool less_one = false) const;
  [[nodiscard]] Key word(const Token& token) const;
  [[nodiscard]] std::optional<Key> spacing(const Junction& junction) const;
  void learn(const Junction& junction);

  std::string_view text_;
  std::array<std::uint16_t, std::size_t{1} << slot_bits> counts_{};
  double total_;
  double kind_count_;
};

}  // namespace aubade::detail
