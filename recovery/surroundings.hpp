// The tokens round an error, by which its repairs are judged: those that were parsed before it, and
// those that stand after it.
#pragma once

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

class Surroundings {
 public:
  explicit Surroundings(RecoveryContext& context);

  [[nodiscard]] std::span<const Token> tokens() const { return tokens_; }
  /// Where the first of them starts, or 0 if they take in the start of the text.
  [[nodiscard]] std::size_t start() const { return extent_.start; }
  /// Those in the span. An empty one belongs with the token before it.
  [[nodiscard]] std::span<const Token> in(Span span) const;
  [[nodiscard]] std::span<const Token> before(std::size_t offset) const { return in({0, offset}); }
  [[nodiscard]] std::span<const Token> after(std::size_t offset) const {
    return in({offset, SIZE_MAX});
  }
  /// The span with `count` more tokens on either side. It starts at 0 only if it takes in the start
  /// of the text, and ends past the text if it takes in the end.
  [[nodiscard]] Span widened(Span span, std::size_t count) const;

  /// From near 0 for a few tokens to near 1 for a thousand: how far their habits can be trusted.
  [[nodiscard]] double trust() const;

 private:
  std::vector<Token> tokens_;
  Span extent_;
};

}  // namespace aubade::detail
