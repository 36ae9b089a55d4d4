// How likely the tokens are that a repair gives: by the habits of the text itself, and by the
// user's model if there is one.
//
// Repairs are compared over one region that holds them all. Each is parsed through it, so it is
// judged by its real tokens, with those that indentation makes. A model favours whatever is
// shortest, so a deleted token is charged with the chance of writing it by accident: its frequency.
#pragma once

#include "recovery/habits.hpp"
#include "recovery/surroundings.hpp"

namespace aubade::detail {

class Likelihood {
 public:
  Likelihood(RecoveryContext& context, const Surroundings& surroundings, Span region);

  /// In nats. Only differences mean anything.
  [[nodiscard]] double surprise(const Repair& repair) const;

 private:
  [[nodiscard]] std::vector<TokenKind> kinds_of(std::span<const Token> tokens) const;
  [[nodiscard]] std::vector<Token> tokens_with(const Repair& repair) const;
  [[nodiscard]] std::vector<TokenKind> deleted_by(const Repair& repair) const;
  [[nodiscard]] double junction_surprise(std::span<const Token> tokens) const;

  RecoveryContext& context_;
  const Surroundings& surroundings_;
  Habits habits_;
  Span region_;
};

}  // namespace aubade::detail
