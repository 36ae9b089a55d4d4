#include "recovery/race.hpp"

#include <algorithm>

#include "recovery/likelihood.hpp"

namespace aubade::detail {
namespace {

/// A repair that gets this many tokens past the error is good enough.
constexpr std::size_t convincing_tokens = 24;
/// In bytes: the first round, and how far past the error the race may go.
constexpr std::size_t first_round = 32;
constexpr std::size_t longest_race = 16'384;
/// In bytes: how far an unvalidated repair must get on its way to the error.
constexpr std::size_t good_way = 4'096;

}  // namespace

bool Race::enter(Repair repair, std::size_t validation) {
  if (!can_follow(repair)) return false;
  const Chart::Mark before = scene_.stage.chart.mark();
  const auto progress = scene_.after(repair);
  Runner runner{std::move(repair), progress.value_or(Progress{}), still_running, runners_.size()};
  if (!progress || !((validation != 0 && repeat(runner)) || validate(runner, validation))) {
    scene_.stage.chart.rollback(before);
    return false;
  }
  runners_.push_back(std::move(runner));
  return true;
}

/// Most repairs put two tokens together that no sentence has side by side.
bool Race::can_follow(const Repair& repair) {
  if (repair.inserted.empty() || repair.inserted.back().terminal.is_ignored()) return true;
  if (next_.first != repair.span.end) {
    next_ = {repair.span.end,
             scene_.stage.reader.certain_terminal(static_cast<Offset>(repair.span.end))};
  }
  const SymbolId last = scene_.id(repair.inserted.back().terminal);
  return next_.second == none<SymbolId> ||
         scene_.stage.language.form.follow[last][raw(next_.second)];
}

/// Whoever leaves out one separator may leave out the next. So one token that is inserted at the
/// error may be inserted again where the parse next sticks, lest the tokens between be deleted.
/// Returns whether that was done, and took the runner a convincing way or past several errors.
bool Race::repeat(Runner& runner) {
  const Repair& repair = runner.repair;
  if (!repair.may_recur || repair.inserted.size() != 1 || !repair.span.empty() ||
      scene_.misfit.empty())
    return false;
  Runner ahead{{}, runner.progress};
  advance(ahead, ahead.progress.offset + 1);
  if (ahead.progress.offset <= scene_.misfit.start) return false;
  for (std::size_t tokens = 0; tokens < convincing_tokens && ahead.reach != finished; ++tokens) {
    if (ahead.reach != still_running) {
      Runner again{{}, ahead.progress};
      if (!scene_.stage.reader.insert(again.progress, scene_.id(repair.inserted[0].terminal)))
        break;
      advance(again, again.progress.offset + 1);
      if (again.reach < still_running) break;
      ahead = std::move(again);
      ++runner.repeats;
    } else {
      advance(ahead, ahead.progress.offset + 1);
    }
  }
  if (ahead.reach < still_running && runner.repeats < 2) runner.repeats = 0;
  if (runner.repeats == 0) return false;
  runner.progress = ahead.progress;
  runner.reach = ahead.reach;
  return true;
}

bool Race::validate(Runner& runner, std::size_t validation) {
  const auto error = static_cast<Offset>(scene_.misfit.start);
  if (validation == 0) {
    // The token after the repair must fit, or the parse might never get past this error.
    const auto goal =
        static_cast<Offset>(std::min<std::size_t>(error, runner.progress.offset + good_way));
    const Offset start = runner.progress.offset;
    advance(runner, std::max(goal, start + 1));
    if (runner.reach < goal || (runner.reach != finished && runner.progress.offset == start)) {
      return false;
    }
    runner.reach = finished;
    return true;
  }
  if (runner.progress.offset <= error) {
    advance(runner, error + 1);
    --validation;
  }
  for (; validation > 0 && runner.reach == still_running; --validation) {
    advance(runner, runner.progress.offset + 1);
  }
  return runner.reach >= still_running;
}

void Race::advance(Runner& runner, Offset until) {
  const auto misfit = scene_.stage.reader.read(runner.progress, until);
  if (!misfit) return;
  const bool is_sentence =
      misfit->start == misfit->end && scene_.stage.reader.can_end(runner.progress);
  runner.reach = is_sentence ? finished : misfit->start;
}

bool Race::run() {
  if (runners_.empty()) return false;
  const auto has_finished = [](const Runner& runner) { return runner.reach == finished; };
  if (std::ranges::all_of(runners_, has_finished)) return true;

  const std::vector<Token> ahead = scene_.tokens_from(scene_.misfit.start, convincing_tokens);
  const std::size_t convincing =
      ahead.size() < convincing_tokens ? scene_.text().size() + 1 : ahead.back().span.end;
  for (std::size_t length = first_round;; length *= 2) {
    const std::size_t until = scene_.misfit.start + length;
    const std::size_t running =
        run_round(static_cast<Offset>(std::min(until, scene_.text().size() + 1)));
    const std::size_t rivals = running + (std::ranges::any_of(runners_, has_finished) ? 1 : 0);
    if (running == 0 || (until >= convincing && (rivals == 1 || length >= longest_race))) break;
  }
  return std::ranges::any_of(runners_, [&](const Runner& runner) {
    return runner.reach >= convincing && &runner == &runners_[runner.leader];
  });
}

/// Returns the number of different states that are still running.
std::size_t Race::run_round(Offset until) {
  std::vector<std::pair<std::uint64_t, std::size_t>> states;
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    Runner& runner = runners_[index];
    if (runner.leader != index || runner.reach != still_running) continue;
    advance(runner, until);
    if (runner.reach != still_running) continue;
    const std::uint64_t state = scene_.fingerprint(runner.progress);
    const auto twin = std::ranges::find(states, state, &decltype(states)::value_type::first);
    if (twin == states.end()) {
      states.emplace_back(state, index);
    } else {
      runner.leader = twin->second;
    }
  }
  return states.size();
}

Offset Race::reach_of(std::size_t index) const {
  while (runners_[index].leader != index) index = runners_[index].leader;
  return std::min(runners_[index].reach, still_running);
}

std::vector<Repair> Race::winners() {
  Offset furthest = 0;
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    furthest = std::max(furthest, reach_of(index));
  }
  std::vector<Repair> repairs;
  for (std::size_t index = 0; index < runners_.size(); ++index) {
    if (reach_of(index) != furthest) continue;
    repairs.push_back(std::move(runners_[index].repair));
    repairs.back().cost *= static_cast<double>(1 + runners_[index].repeats);
  }
  if (repairs.size() > 1) sort_by_likelihood(scene_, repairs);
  std::ranges::stable_sort(repairs, {}, &Repair::cost);
  return repairs;
}

}  // namespace aubade::detail
