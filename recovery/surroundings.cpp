#include "recovery/surroundings.hpp"

#include <algorithm>

#include "recovery/costs.hpp"

namespace aubade::detail {

Surroundings::Surroundings(RecoveryContext& context) {
  // Those after the error have to be lexed first, so they are fewer.
  constexpr std::size_t most_before = 800;
  constexpr std::size_t most_after = 300;
  tokens_ = context.tokens_before(context.unexpected.start, most_before);
  extent_.start = tokens_.size() < most_before ? 0 : tokens_.front().span.start;
  const std::vector<Token> ahead = context.tokens_from(context.unexpected.start, most_after);
  extent_.end = ahead.size() < most_after ? context.text().size() + 1 : ahead.back().span.end;
  tokens_.insert(tokens_.end(), ahead.begin(), ahead.end());
}

std::span<const Token> Surroundings::in(Span span) const {
  const auto past = [&](std::size_t offset) {
    return std::ranges::partition_point(
        tokens_, [&](const Token& token) { return token.span.end <= offset; });
  };
  return {past(span.start), past(std::max(span.start, span.end))};
}

Span Surroundings::widened(Span span, std::size_t count) const {
  const std::span<const Token> left = before(span.start);
  const std::span<const Token> right = after(span.end);
  return {left.size() > count ? left[left.size() - count].span.start : extent_.start,
          right.size() >= count ? right[count - 1].span.end : extent_.end};
}

double Surroundings::trust() const {
  const double size = static_cast<double>(tokens_.size()) / costs::tokens_for_half_trust;
  return size * size / (1 + size * size);
}

}  // namespace aubade::detail
