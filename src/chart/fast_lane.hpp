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

template <bool reports, class NextToken>
TokenId Chart::advance_through(TokenId last, NextToken&& next_token) {
  assert(reports == reports_uses());
  // The event: `found` spans from the set `from` to the one before the next token.
  std::uint32_t cause = raw(last);
  SetId from = token(last).from;
  SymbolId found = token(last).terminal();
  CoreId from_core = core(from);
  ContextId next_context = context(from, found);
  StepCache::Snapshot steps = known_steps_;
  Buffer<std::uint32_t>::Appender words(words_);
  std::size_t sets = 0;

  bool spaced = false;
  for (ChartToken next{}; next_token(next, spaced, next_context);) {
    const SymbolId lookahead = spaced ? steps_.spaced(next.terminal()) : next.terminal();
    for (std::uint32_t recursion = 0;;) {
      const Step* step = steps.find(StepCache::key(from_core, found, lookahead));
      const Step::Kind kind = step == nullptr ? Step::Kind::other : step->kind;
      if (kind == Step::Kind::keep) {
        const bool is_predicted = step->place == 0;
        const std::uint32_t item = raw(from) + step->place;
        if (reports && !is_predicted) used_sets_->push_back(from);
        // Loading a word either way spares a branch that is hard to predict.
        const auto word = make_id<SetId>(words.data()[is_predicted ? item : origin_place(item)]);
        from_core = make_id<CoreId>(step->result);
        next.from = make_id<SetId>(words.size());
        new (words.extend(OneItemSet::words))
            OneItemSet{from_core, is_predicted ? from : word, {raw(step->move), item, cause}};
        next_context = step->context;
        ++sets;
        break;
      }
      if (kind != Step::Kind::complete &&
          (kind == Step::Kind::other || ++recursion > leo_threshold)) [[unlikely]] {
        leave_lane(words, std::exchange(sets, 0));
        next.from = advance({from, found, cause}, lookahead, recursion);
        if (next.from == none<SetId>) return last;
        words.reload();
        from_core = core(next.from);
        next_context = context(next.from, next.terminal());
        steps = known_steps_;
        break;
      }
      // Unit variants take no items, so what is completed is never a mere prediction.
      assert(step->place != 0);
      const std::uint32_t item = raw(from) + step->place;
      if (reports) used_sets_->push_back(from);
      from = make_id<SetId>(words.data()[origin_place(item)]);
      from_core = make_id<CoreId>(words.data()[raw(from)]);
      found = make_id<SymbolId>(step->result);
      const Link completion{raw(step->move), item, std::exchange(cause, words.size())};
      new (words.extend(Link::words)) Link(completion);
    }
    last = make_id<TokenId>(tokens_.size());
    tokens_.emplace_back(next.start, next.end, next.from, next.symbol, next.flags);
    cause = raw(last);
    from = next.from;
    found = next.terminal();
  }
  leave_lane(words, std::exchange(sets, 0));
  return last;
}

/// The lane counts only its sets. All else that it wrote is completions.
inline void Chart::leave_lane(Buffer<std::uint32_t>::Appender& words, std::size_t sets) {
  set_count_ += sets;
  step_count_ += sets + (words.appended() - sets * OneItemSet::words) / Link::words;
  words.flush();
}

}  // namespace aubade::detail
