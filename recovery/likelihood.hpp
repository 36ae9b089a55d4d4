// How likely the tokens are that a repair gives: by the habits of the text itself, and by the
// user's model if there is one.
//
// Repairs are compared over one region round the error. Each is parsed through it, so it is judged
// by its real tokens, with those that indentation makes. One that lies far from the error is parsed
// through a wider region of its own, and is credited with what the text there costs as it stands.
// A model favours whatever is shortest, so a deleted token is charged with the chance of writing it
// by accident: its frequency.
#pragma once

#include "recovery/habits.hpp"
#include "recovery/surroundings.hpp"

namespace aubade::detail {

class Likelihood {
 public:
  Likelihood(RecoveryContext& context, const Surroundings& surroundings,
             std::span<const Repair* const> rivals);

  /// In nats. Only differences mean anything.
  [[nodiscard]] double surprise(const Repair& repair) const;

 private:
  [[nodiscard]] std::vector<TokenKind> kinds_of(std::span<const Token> tokens) const;
  [[nodiscard]] std::vector<Token> tokens_with(const Repair& repair, Span region) const;
  [[nodiscard]] std::vector<TokenKind> deleted_by(const Repair& repair) const;
  [[nodiscard]] double junction_surprise(std::span<const Token> tokens) const;
  [[nodiscard]] double surprise_of(std::span<const Token> tokens, Span region,
                                   std::span<const TokenKind> deleted = {}) const;

  RecoveryContext& context_;
  const Surroundings& surroundings_;
  Habits habits_;
  Span region_;
  /// The surprise of the shared region with no repair.
  double as_written_;
};

}  // namespace aubade::detail
