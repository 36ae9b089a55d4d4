// Joins newly read tokens and their sets to those of the old chart.

#include "document/reparser.hpp"

namespace aubade::detail {

Reparser::SetFacts& Reparser::facts(SetId set) {
  const std::size_t index = raw(set) / (1 + item_words);
  while (sets_.size() <= index) sets_.push_back({});
  return sets_[index];
}

/// Puts the chart's tokens from `before` up to `end` after the cursor, in place of any that they
/// have overtaken.
void Reparser::adopt(Chart::Mark before, std::size_t end, Offset reach, bool ends_in_cut) {
  for (std::size_t id = end; id-- > before.tokens;) {
    const SetId set = chart_.token(make_id<TokenId>(id)).from;
    if (raw(set) >= before.words) facts(set) = {make_id<TokenId>(id)};
  }
  for (std::size_t index = before.tokens; index < end; ++index) {
    const auto id = make_id<TokenId>(index);
    for (TokenId old = tokens_.next(cursor_);
         old != none<TokenId> && tokens_.end(old) <= chart_.token(id).end;
         old = tokens_.next(cursor_)) {
      tokens_.remove(old);
    }
    tokens_.insert(cursor_, id, reach, ends_in_cut && index + 1 == end);
    cursor_ = id;
  }
}

/// The step after the cursor has gone back to the items of `used_sets_`.
void Reparser::note_uses(Chart::Mark before) {
  chart_.report_uses(nullptr);
  for (const SetId set : used_sets_) {
    if (raw(set) >= before.words) continue;
    TokenId& until = facts(set).unused_until;
    if (until == none<TokenId> || tokens_.precedes(cursor_, tokens_.survivor(until)))
      until = cursor_;
  }
  used_sets_.clear();
}

Reparser::Match Reparser::match(TokenId fresh, TokenId old) {
  if (old == none<TokenId> || !tokens_.is_cut(old) || span(old) != span(fresh))
    return Match::different;
  const ChartToken& is = chart_.token(fresh);
  const ChartToken& was = chart_.token(old);
  if (is.symbol != was.symbol || was.flags != 0 || is.terminal() == compiled_.form.bnf.anything) {
    return Match::different;
  }
  if (holder_.states.after(fresh) != holder_.states.after(old)) return Match::different;
  return match_sets(is.from, was.from);
}

Reparser::Match Reparser::match_sets(SetId fresh, SetId old) {
  if (fresh == old || old == chart_.first_set() || !chart_.has_same_states(fresh, old)) {
    return Match::different;
  }
  // Skipped text can carry a set of the new parse over to an old token.
  const TokenId owner = facts(old).owner;
  if (tokens_.contains(owner) && !tokens_.precedes(cursor_, owner)) return Match::different;

  for (std::uint32_t item = 1; item <= chart_.item_count(fresh); ++item) {
    const SetId origin = chart_.origin(fresh, item);
    if (origin != chart_.origin(old, item)) return Match::grouped;
    if (origin != chart_.first_set() &&
        span(tokens_.survivor(facts(origin).owner)).start >= tainted_from_) {
      return Match::grouped;
    }
  }
  return Match::total;
}

/// A token may be new while the set before it is just as it was. The old set is then kept, so that
/// items further on which began there have the same origin in both parses.
void Reparser::reclaim_set(TokenId fresh) {
  const ChartToken& token = chart_.token(fresh);
  const auto orphan = std::ranges::lower_bound(orphans_, std::pair(token.start, SetId{}));
  if (orphan == orphans_.end() || orphan->first != token.start ||
      match_sets(token.from, orphan->second) != Match::total) {
    return;
  }
  chart_.graft(token.from, orphan->second);
  chart_.move_token(fresh, orphan->second);
  facts(orphan->second).owner = fresh;
}

void Reparser::graft(TokenId fresh, TokenId old, Offset reach) {
  chart_.graft(chart_.token(fresh).from, chart_.token(old).from);
  while (tokens_.next(cursor_) != old) tokens_.remove(tokens_.next(cursor_));
  tokens_.touch(old, reach);
  facts(chart_.token(old).from).owner = cursor_ = old;
}

}  // namespace aubade::detail
