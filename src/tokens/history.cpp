#include "tokens/history.hpp"

#include <algorithm>

namespace aubade::detail {

std::span<const ChartToken> ChartHistory::all() const {
  return {chart_.tokens(), raw(progress_.column.first) + progress_.column.count};
}

std::size_t ChartHistory::count_by(Offset offset) const {
  const std::span<const ChartToken> tokens = all();
  return static_cast<std::size_t>(std::ranges::upper_bound(tokens, offset, {}, &ChartToken::end) -
                                  tokens.begin());
}

Progress ChartHistory::before(Offset offset) const {
  const std::size_t end = count_by(offset);
  std::size_t first = end - 1;
  while ((all()[first].flags & ChartToken::alternative) != 0) --first;
  return {{make_id<TokenId>(first), static_cast<std::uint32_t>(end - first)}, all()[first].end};
}

std::vector<Token> ChartHistory::tokens_before(Offset offset, std::size_t count) const {
  const std::span<const ChartToken> tokens = all();
  std::vector<Token> found;
  found.reserve(std::min(count, tokens.size()));
  for (std::size_t i = count_by(offset); i-- > 0 && found.size() < count;) {
    collect(compiled_, tokens[i], {tokens[i].start, tokens[i].end}, found);
  }
  std::ranges::reverse(found);
  return found;
}

std::vector<Token> ChartHistory::tokens_from(Offset offset, std::size_t count) const {
  const std::span<const ChartToken> tokens = all();
  std::vector<Token> found;
  for (std::size_t i = count_by(offset); i < tokens.size() && found.size() < count; ++i) {
    if (tokens[i].start >= offset)
      collect(compiled_, tokens[i], {tokens[i].start, tokens[i].end}, found);
  }
  return found;
}

Span ChartHistory::span(TokenId id) const { return {chart_.token(id).start, chart_.token(id).end}; }

}  // namespace aubade::detail
