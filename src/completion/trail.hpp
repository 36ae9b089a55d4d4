// The tokens before a cursor: some that a document has read already, and then the completion's own.
//
// A parse may go on from any column of a chart. So a completion in a document takes up the
// document's parse shortly before the cursor, at the junction, and adds to the end of its chart.
// Without a document, the junction is the token that stands before the text.
#pragma once

#include <vector>

#include "tokens/history.hpp"

namespace aubade::detail {

/// Tokens of a chart that need not lie in the order of their ids, nor where they were read.
class TokenOrder {
 public:
  virtual ~TokenOrder() = default;

  /// None past either end.
  [[nodiscard]] virtual TokenId next(TokenId id) const = 0;
  [[nodiscard]] virtual TokenId previous(TokenId id) const = 0;
  /// The last token that ends by `offset`.
  [[nodiscard]] virtual TokenId last_by(Offset offset) const = 0;
  [[nodiscard]] virtual Span span(TokenId id) const = 0;
};

class Trail final : public History {
 public:
  /// Puts `progress` after the junction, and follows it from then on. The tokens that the chart
  /// holds now are `earlier`, which is null if there is only the one before the text.
  Trail(ChartHolder& holder, Progress& progress, const TokenOrder* earlier, TokenId junction);

  /// Forgets the tokens that end after `offset`. Only its own leave the chart.
  void go_back(Offset offset);
  /// Whether the chart's tokens lie where they were read.
  [[nodiscard]] bool is_in_place() const { return earlier_ == nullptr; }

  [[nodiscard]] Progress before(Offset offset) const override { return after(last_by(offset)); }
  [[nodiscard]] std::vector<Token> tokens_before(Offset offset, std::size_t count) const override;
  [[nodiscard]] std::vector<Token> tokens_from(Offset offset, std::size_t count) const override;
  [[nodiscard]] Span span(TokenId id) const override;

 private:
  [[nodiscard]] bool is_earlier(TokenId id) const { return raw(id) < first_own_; }
  [[nodiscard]] TokenId last() const;
  [[nodiscard]] TokenId last_by(Offset offset) const;
  [[nodiscard]] TokenId next(TokenId id) const;
  [[nodiscard]] TokenId previous(TokenId id) const;
  [[nodiscard]] Progress after(TokenId id) const;

  const CompiledGrammar& compiled_;
  Chart& chart_;
  Progress& progress_;
  const TokenOrder* earlier_;
  TokenId junction_;
  std::size_t first_own_;
};

}  // namespace aubade::detail
