#include "completion/trail.hpp"

#include <algorithm>

namespace aubade::detail {

Trail::Trail(ChartHolder& holder, Progress& progress, const TokenOrder* earlier, TokenId junction)
    : compiled_(*holder.compiled),
      chart_(holder.chart),
      progress_(progress),
      earlier_(earlier),
      junction_(junction),
      first_own_(chart_.token_count()) {
  progress_ = after(junction_);
}

void Trail::go_back(Offset offset) {
  const TokenId kept = last_by(offset);
  progress_ = after(kept);
  if (is_earlier(kept)) junction_ = kept;
  chart_.rollback({chart_.mark().words, is_earlier(kept) ? first_own_ : raw(kept) + 1});
}

std::vector<Token> Trail::tokens_before(Offset offset, std::size_t count) const {
  std::vector<Token> found;
  for (TokenId id = last_by(offset); id != none<TokenId> && found.size() < count;
       id = previous(id)) {
    collect(compiled_, chart_.token(id), span(id), found);
  }
  std::ranges::reverse(found);
  return found;
}

std::vector<Token> Trail::tokens_from(Offset offset, std::size_t count) const {
  std::vector<Token> found;
  for (TokenId id = last_by(offset); id != last() && found.size() < count;) {
    id = next(id);
    if (span(id).start >= offset) collect(compiled_, chart_.token(id), span(id), found);
  }
  return found;
}

Span Trail::span(TokenId id) const {
  if (earlier_ != nullptr && is_earlier(id)) return earlier_->span(id);
  return {chart_.token(id).start, chart_.token(id).end};
}

TokenId Trail::last() const {
  return make_id<TokenId>(raw(progress_.column.first) + progress_.column.count - 1);
}

TokenId Trail::last_by(Offset offset) const {
  const std::span own(chart_.tokens() + first_own_,
                      is_earlier(last()) ? 0 : raw(last()) + 1 - first_own_);
  const auto count = static_cast<std::size_t>(
      std::ranges::upper_bound(own, offset, {}, &ChartToken::end) - own.begin());
  if (count > 0) return make_id<TokenId>(first_own_ + count - 1);
  return offset >= span(junction_).end ? junction_ : earlier_->last_by(offset);
}

TokenId Trail::next(TokenId id) const {
  if (id == junction_) return make_id<TokenId>(first_own_);
  return is_earlier(id) ? earlier_->next(id) : make_id<TokenId>(raw(id) + 1);
}

TokenId Trail::previous(TokenId id) const {
  if (raw(id) == first_own_) return junction_;
  if (!is_earlier(id)) return make_id<TokenId>(raw(id) - 1);
  return earlier_ == nullptr ? none<TokenId> : earlier_->previous(id);
}

Progress Trail::after(TokenId id) const {
  std::uint32_t first = raw(id);
  while ((chart_.token(make_id<TokenId>(first)).flags & ChartToken::alternative) != 0) --first;
  return {{make_id<TokenId>(first), raw(id) + 1 - first}, static_cast<Offset>(span(id).end)};
}

}  // namespace aubade::detail
