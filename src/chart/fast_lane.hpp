// The inner loop of a parse: plain tokens, and steps with one action.
//
// While each step has one action there is one event at a time, and its origins only ever go back,
// so nothing can be found twice: no work list, and no duplicate check.
//
// Each step waits for a lookup, and each token for the lexer's branches. The lexer is called from
// inside the loop so that the processor can overlap the two; in batches, they take a tenth longer.
#pragma once

#include "chart/chart.hpp"

namespace aubade::detail {

template <class NextToken>
TokenId Chart::advance_through(TokenId last, NextToken&& next_token) {
  // The event: `found` spans from the set `from` to the one before the next token.
  std::uint32_t cause = raw(last);
  SetId from = token(last).from;
  SymbolId found = token(last).terminal();
  CoreId from_core = core(from);
  StepCache::Snapshot steps = known_steps_;

  for (ChartToken next{}; next_token(next);) {
    for (std::uint32_t recursion = 0;;) {
      const Step* step = steps.find(StepCache::key(from_core, found, next.terminal()));
      const Step::Kind kind = step == nullptr ? Step::Kind::other : step->kind;
      if (kind == Step::Kind::keep) {
        const std::uint32_t predecessor = raw(from) + step->place;
        const std::uint32_t origin = words_[predecessor - (step->place != 0 ? 1 : 0)];
        next.from = make_id<SetId>(words_.size());
        std::uint32_t* const set = words_.extend(1 + item_words);
        set[0] = step->result;
        set[1] = step->place != 0 ? origin : raw(from);
        reinterpret_cast<Link&>(set[2]) = {raw(step->move), predecessor, cause};
        from_core = make_id<CoreId>(step->result);
        ++set_count_;
        ++step_count_;
        break;
      }
      if (kind != Step::Kind::complete &&
          (kind == Step::Kind::other || ++recursion > leo_threshold)) [[unlikely]] {
        next.from = advance({from, found, cause}, next.terminal(), recursion);
        if (next.from == none<SetId>) return last;
        from_core = core(next.from);
        steps = known_steps_;
        break;
      }
      const std::uint32_t predecessor = raw(from) + step->place;
      from = make_id<SetId>(words_[predecessor - 1]);
      from_core = core(from);
      found = make_id<SymbolId>(step->result);
      cause = raw(append({raw(step->move), predecessor, cause}));
      ++step_count_;
    }
    last = make_id<TokenId>(tokens_.size());
    tokens_.emplace_back(next.start, next.end, next.from, next.symbol, next.flags);
    cause = raw(last);
    from = next.from;
    found = next.terminal();
  }
  return last;
}

}  // namespace aubade::detail
