#include "document/token_sequence.hpp"

#include <algorithm>

namespace aubade::detail {

TokenSequence::TokenSequence(const Chart& chart) : chart_(chart), alive_(1, 1), cuts_(1, 1) {
  facts_.push_back({raw(add_run({.first = 0, .end = 1}))});
}

TokenId TokenSequence::survivor(TokenId id) {
  TokenId heir = id;
  while (!contains(heir)) heir = make_id<TokenId>(facts_[raw(heir)].run_or_heir);
  while (id != heir) id = make_id<TokenId>(std::exchange(facts_[raw(id)].run_or_heir, raw(heir)));
  return heir;
}

TokenId TokenSequence::next(TokenId id) const {
  const Run& run = run_of(id);
  if (raw(id) + 1 < run.end) return make_id<TokenId>(raw(id) + 1);
  if (run.index + 1 == order_.size()) return none<TokenId>;
  return make_id<TokenId>(runs_[order_[run.index + 1]].first);
}

TokenId TokenSequence::previous(TokenId id) const {
  const Run& run = run_of(id);
  if (raw(id) > run.first) return make_id<TokenId>(raw(id) - 1);
  return run.index == 0 ? none<TokenId> : make_id<TokenId>(runs_[order_[run.index - 1]].end - 1);
}

TokenId TokenSequence::last() const { return make_id<TokenId>(runs_[order_.back()].end - 1); }

TokenId TokenSequence::last_by(Offset offset) const {
  const auto begins_by = [&](RunId id) { return end(make_id<TokenId>(runs_[id].first)) <= offset; };
  const Run& run = runs_[std::ranges::partition_point(order_, begins_by)[-1]];
  const ChartToken* const tokens = chart_.tokens();
  const ChartToken* const later = std::partition_point(
      tokens + run.first, tokens + run.end,
      [&](const ChartToken& token) { return token.end + run.shift <= offset; });
  return make_id<TokenId>(static_cast<std::size_t>(later - tokens) - 1);
}

TokenId TokenSequence::cut_by(TokenId id) const {
  while (!is_cut(id)) id = previous(id);
  return id;
}

std::vector<TokenId> TokenSequence::looking_past(Offset offset) const {
  std::vector<TokenId> found;
  const Run& nearest = run_of(last_by(offset));
  for (const RunId id : std::span(order_).first(nearest.index + 1)) {
    const Run& run = runs_[id];
    if (run.last_end + run.shift + run.lookahead <= offset) continue;
    for (std::uint32_t token = run.first; token < run.end; ++token) {
      const Offset own_end = end(make_id<TokenId>(token));
      if (own_end <= offset && own_end + facts_[token].lookahead > offset) {
        found.push_back(make_id<TokenId>(token));
      }
    }
  }
  return found;
}

void TokenSequence::insert(TokenId after, TokenId id, Offset reach, bool is_cut) {
  if (raw(id) >= alive_.size()) {
    alive_.resize(std::size_t{raw(id)} + longest_run);
    cuts_.resize(alive_.size());
    facts_.extend(alive_.size() - facts_.size());
  }
  if (raw(after) + 1 < run_of(after).end) split_before(make_id<TokenId>(raw(after) + 1));
  const Run& before = run_of(after);
  const bool extends =
      before.end == raw(id) && before.shift == 0 && before.end - before.first < longest_run;
  facts_[raw(id)].run_or_heir = extends
                                    ? facts_[raw(after)].run_or_heir
                                    : raw(add_run({.first = raw(id), .index = before.index + 1}));
  run_of(id).end = raw(id) + 1;
  run_of(id).last_end = chart_.token(id).end;
  alive_.set(raw(id));
  cuts_[raw(id)] = is_cut;
  size_ += counts(id) ? 1U : 0U;
  touch(id, reach);
}

void TokenSequence::remove(TokenId id) {
  const TokenId heir = previous(id);
  if (raw(id) + 1 < run_of(id).end) split_before(id);
  Run& run = run_of(id);
  if (raw(id) == run.first) {
    ++run.first;
  } else {
    --run.end;
    run.last_end = chart_.token(heir).end;
  }
  if (run.first == run.end) {
    spare_runs_.push_back(order_[run.index]);
    order_.erase(order_.begin() + run.index);
    renumber_from(run.index);
  }
  alive_.reset(raw(id));
  facts_[raw(id)].run_or_heir = raw(heir);
  size_ -= counts(id) ? 1U : 0U;
}

void TokenSequence::shift_from(TokenId id, Offset distance) {
  split_before(id);
  for (const RunId run : std::span(order_).subspan(run_of(id).index)) runs_[run].shift += distance;
}

void TokenSequence::touch(TokenId id, Offset reach) {
  Facts& facts = facts_[raw(id)];
  Run& run = run_of(id);
  facts.lookahead = std::max(reach, end(id)) - end(id);
  run.lookahead = std::max(run.lookahead, facts.lookahead);
  run.touched = facts.touched = version_;
}

bool TokenSequence::is_touched(TokenId first, TokenId last, Version since) const {
  for (std::uint32_t index = run_of(first).index; index <= run_of(last).index; ++index) {
    const Run& run = runs_[order_[index]];
    if (run.touched <= since) continue;
    const std::uint32_t from = index == run_of(first).index ? raw(first) + 1 : run.first;
    const std::uint32_t to = index == run_of(last).index ? raw(last) + 1 : run.end;
    for (std::uint32_t token = from; token < to; ++token) {
      if (facts_[token].touched > since) return true;
    }
  }
  return false;
}

std::size_t TokenSequence::bytes() const {
  return facts_.size() * sizeof(Facts) + runs_.size() * sizeof(Run) + alive_.size() / 4;
}

bool TokenSequence::counts(TokenId id) const {
  const ChartToken& token = chart_.token(id);
  return token.flags == 0 && token.terminal() != chart_.automaton().form().bnf.anything;
}

void TokenSequence::split_before(TokenId id) {
  Run later = run_of(id);
  if (later.first == raw(id)) return;
  run_of(id).end = later.first = raw(id);
  run_of(id).last_end = chart_.token(make_id<TokenId>(raw(id) - 1)).end;
  ++later.index;
  const RunId run = add_run(later);
  for (std::uint32_t token = later.first; token < later.end; ++token) {
    facts_[token].run_or_heir = raw(run);
  }
}

TokenSequence::RunId TokenSequence::add_run(Run run) {
  if (spare_runs_.empty()) spare_runs_.push_back(runs_.add({}));
  const RunId id = spare_runs_.back();
  spare_runs_.pop_back();
  runs_[id] = run;
  order_.insert(order_.begin() + run.index, id);
  renumber_from(run.index + 1);
  return id;
}

void TokenSequence::renumber_from(std::size_t index) {
  for (; index < order_.size(); ++index)
    runs_[order_[index]].index = static_cast<std::uint32_t>(index);
}

}  // namespace aubade::detail
