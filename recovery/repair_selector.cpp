#include "recovery/repair_selector.hpp"

#include <algorithm>

#include "recovery/ranking.hpp"

namespace aubade::detail {
namespace {

/// A repair that gets this many tokens past the error is good enough.
constexpr std::size_t convincing_tokens = 24;
/// In bytes: the first round, and how far past the error trial parses may go.
constexpr std::size_t first_round = 32;
constexpr std::size_t longest_trial = 16'384;
/// In bytes: how far an unvalidated repair must get on its way to the error.
constexpr std::size_t good_way = 4'096;

}  // namespace

bool RepairSelector::enter(Repair repair, std::size_t validation) {
  if (!can_follow(repair)) return false;
  const Chart::Mark before = context_.parse.chart.mark();
  const auto progress = context_.after(repair);
  Candidate candidate{std::move(repair), progress.value_or(Progress{}), still_running,
                      candidates_.size()};
  if (!progress || !((validation != 0 && repeat(candidate)) || validate(candidate, validation)) ||
      (admits && !admits(candidate.repair))) {
    context_.parse.chart.rollback(before);
    return false;
  }
  candidates_.push_back(std::move(candidate));
  return true;
}

/// Most repairs put two tokens together that no sentence has side by side.
bool RepairSelector::can_follow(const Repair& repair) {
  if (repair.inserted.empty() || repair.inserted.back().terminal.is_ignored()) return true;
  if (next_.first != repair.span.end) {
    next_ = {repair.span.end,
             context_.parse.source.possible_terminals(static_cast<Offset>(repair.span.end))};
  }
  const SymbolId last = context_.id(repair.inserted.back().terminal);
  // No text has an indent before a line break: the two breaks would be read as one.
  if (const auto& rule = context_.parse.compiled.definition.offside; rule && last == rule->indent) {
    const std::optional<Token> next =
        context_.parse.source.peek(static_cast<Offset>(repair.span.end));
    if (next && context_.id(next->terminal) == rule->newline) return false;
  }
  return next_.second.all() || context_.parse.compiled.form.follow[last].intersects(next_.second);
}

/// Whoever leaves out one separator may leave out the next. So one token that is inserted at the
/// error may be inserted again where the parse next sticks, lest the tokens between be deleted.
/// Returns whether that was done, and took the candidate a convincing way or past several errors.
bool RepairSelector::repeat(Candidate& candidate) {
  const Repair& repair = candidate.repair;
  if (!repair.may_recur || repair.inserted.size() != 1 || !repair.span.empty() ||
      context_.unexpected.empty())
    return false;
  Candidate ahead{{}, candidate.progress};
  advance(ahead, ahead.progress.offset + 1);
  if (ahead.progress.offset <= context_.unexpected.start) return false;
  for (std::size_t tokens = 0; tokens < convincing_tokens && ahead.reach != finished; ++tokens) {
    if (ahead.reach != still_running) {
      Candidate again{{}, ahead.progress};
      if (!context_.parse.source.insert(again.progress, context_.id(repair.inserted[0].terminal)))
        break;
      advance(again, again.progress.offset + 1);
      if (again.reach < still_running) break;
      ahead = std::move(again);
      ++candidate.repeats;
    } else {
      advance(ahead, ahead.progress.offset + 1);
    }
  }
  if (ahead.reach < still_running && candidate.repeats < 2) candidate.repeats = 0;
  if (candidate.repeats == 0) return false;
  candidate.progress = ahead.progress;
  candidate.reach = ahead.reach;
  return true;
}

bool RepairSelector::validate(Candidate& candidate, std::size_t validation) {
  const auto error = static_cast<Offset>(context_.unexpected.start);
  if (validation == 0) {
    // The token after the repair must fit, or the parse might never get past this error.
    const auto goal =
        static_cast<Offset>(std::min<std::size_t>(error, candidate.progress.offset + good_way));
    const Offset start = candidate.progress.offset;
    advance(candidate, std::max(goal, start + 1));
    if (candidate.reach < goal ||
        (candidate.reach != finished && candidate.progress.offset == start)) {
      return false;
    }
    candidate.reach = finished;
    return true;
  }
  if (candidate.progress.offset <= error) {
    advance(candidate, error + 1);
    --validation;
  }
  for (; validation > 0 && candidate.reach == still_running; --validation) {
    advance(candidate, candidate.progress.offset + 1);
  }
  return candidate.reach >= still_running;
}

void RepairSelector::advance(Candidate& candidate, Offset until) {
  const auto unexpected = context_.parse.source.read(candidate.progress, until);
  if (!unexpected) return;
  const bool is_sentence =
      unexpected->start == unexpected->end && context_.parse.source.can_end(candidate.progress);
  candidate.reach = is_sentence ? finished : unexpected->start;
}

bool RepairSelector::run() {
  if (candidates_.empty()) return false;
  const auto has_finished = [](const Candidate& candidate) { return candidate.reach == finished; };
  if (std::ranges::all_of(candidates_, has_finished)) return true;

  const std::vector<Token> ahead =
      context_.tokens_from(context_.unexpected.start, convincing_tokens);
  const std::size_t convincing =
      ahead.size() < convincing_tokens ? context_.text().size() + 1 : ahead.back().span.end;
  for (std::size_t length = first_round;; length *= 2) {
    const std::size_t until = context_.unexpected.start + length;
    const std::size_t running =
        run_round(static_cast<Offset>(std::min(until, context_.text().size() + 1)));
    const std::size_t rivals = running + (std::ranges::any_of(candidates_, has_finished) ? 1 : 0);
    if (running == 0 || (until >= convincing && (rivals == 1 || length >= longest_trial))) break;
  }
  return std::ranges::any_of(candidates_, [&](const Candidate& candidate) {
    return candidate.reach >= convincing && &candidate == &candidates_[candidate.leader];
  });
}

/// Returns the number of different states that are still running.
std::size_t RepairSelector::run_round(Offset until) {
  std::vector<std::pair<std::uint64_t, std::size_t>> states;
  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    Candidate& candidate = candidates_[index];
    if (candidate.leader != index || candidate.reach != still_running) continue;
    advance(candidate, until);
    if (candidate.reach != still_running) continue;
    const std::uint64_t state = context_.fingerprint(candidate.progress);
    const auto twin = std::ranges::find(states, state, &decltype(states)::value_type::first);
    if (twin == states.end()) {
      states.emplace_back(state, index);
    } else {
      candidate.leader = twin->second;
    }
  }
  return states.size();
}

Offset RepairSelector::reach_of(std::size_t index) const {
  while (candidates_[index].leader != index) index = candidates_[index].leader;
  return std::min(candidates_[index].reach, still_running);
}

std::vector<Repair> RepairSelector::take_winners() {
  std::vector<Candidate*> left;
  std::vector<TriedRepair> tried;
  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    Candidate& candidate = candidates_[index];
    if (candidate.is_taken) continue;
    left.push_back(&candidate);
    tried.push_back({&candidate.repair, reach_of(index), candidate.repeats});
  }
  const std::vector<std::size_t> order = rank_repairs(context_, tried);
  std::vector<Repair> repairs;
  for (const std::size_t index : order) {
    if (tried[index].reach < tried[order[0]].reach) continue;
    left[index]->is_taken = true;
    repairs.push_back(std::move(left[index]->repair));
    repairs.back().cost *= static_cast<double>(1 + left[index]->repeats);
  }
  return repairs;
}

}  // namespace aubade::detail
