// The tokens that a parse has taken so far, by their place in the text.
#pragma once

#include <aubade/token.hpp>
#include <vector>

#include "tokens/chart_holder.hpp"

namespace aubade::detail {

class History {
 public:
  virtual ~History() = default;

  /// The parser after the last token that ends by `offset`.
  [[nodiscard]] virtual Progress before(Offset offset) const = 0;
  /// Up to `count` tokens in text order: the last that end by `offset`, or the first from it on.
  /// Of tokens that overlap, only one is given.
  [[nodiscard]] virtual std::vector<Token> tokens_before(Offset offset,
                                                         std::size_t count) const = 0;
  [[nodiscard]] virtual std::vector<Token> tokens_from(Offset offset, std::size_t count) const = 0;
  /// Where any token of the chart lies now.
  [[nodiscard]] virtual Span span(TokenId id) const = 0;
};

/// For a chart that was built from left to right, so that its tokens are in order.
class ChartHistory final : public History {
 public:
  ChartHistory(const ChartHolder& holder, const Progress& progress)
      : compiled_(*holder.compiled), chart_(holder.chart), progress_(progress) {}

  [[nodiscard]] Progress before(Offset offset) const override;
  [[nodiscard]] std::vector<Token> tokens_before(Offset offset, std::size_t count) const override;
  [[nodiscard]] std::vector<Token> tokens_from(Offset offset, std::size_t count) const override;
  [[nodiscard]] Span span(TokenId id) const override;

 private:
  [[nodiscard]] std::span<const ChartToken> all() const;
  /// How many tokens end by `offset`.
  [[nodiscard]] std::size_t count_by(Offset offset) const;

  const CompiledGrammar& compiled_;
  const Chart& chart_;
  const Progress& progress_;
};

/// Adds a token to a list that grows in either direction, unless it is no token of the text or
/// overlaps the last one.
inline void collect(const CompiledGrammar& compiled, const ChartToken& token, Span span,
                    std::vector<Token>& tokens) {
  if ((token.flags & ChartToken::alternative) != 0 ||
      token.terminal() == compiled.form.bnf.anything) {
    return;
  }
  if (!tokens.empty() && span.start < tokens.back().span.end &&
      tokens.back().span.start < span.end) {
    return;
  }
  tokens.push_back({compiled.vocabulary.symbol(token.terminal()), span});
}

}  // namespace aubade::detail
