// States as values. All that come from one start share a store, which only grows; a search works in
// a store of its own on top of that, and leaves nothing behind.
#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "extras/strategy/hint.hpp"
#include "extras/strategy/search.hpp"
#include "recovery/names.hpp"
#include "support/access.hpp"

namespace aubade::strategy {
namespace detail {

struct Lineage;

/// What a `State` points to.
struct Moment {
  Lineage* lineage;
  const Moment* previous;
  /// At the start, only its result counts.
  Move move;
  /// Null once nothing can follow.
  const Set* set = nullptr;
  /// As `Chart::is_partial`, for all the way here.
  bool is_partial = false;
  /// Whether the action could be carried out at all.
  bool applies = true;
};

struct Lineage {
  std::shared_ptr<const Definition> definition;
  Options options;
  /// A code block may ask about a state.
  std::recursive_mutex mutex{};
  Store store{};
  std::deque<Moment> moments{};
};

namespace {

/// All that one question needs.
struct Question {
  Question(Lineage& lineage, const std::stop_token& stop)
      : lock(lineage.mutex),
        budget(lineage.options.limits, lineage.moments.size(), stop),
        effort{*lineage.definition, lineage.options.budget} {}

  std::lock_guard<std::recursive_mutex> lock;
  Budget budget;
  Effort effort;
};

/// Searches on from a moment, after one more move if that is given. Each search of a question may
/// visit as many states, but they share its limits.
Finding look_ahead(const Moment& moment, const Move* first = nullptr) try {
  Effort effort{*moment.lineage->definition, moment.lineage->options.budget};
  Store scratch(&moment.lineage->store);
  Chart chart(effort, scratch);
  const Set* set = first != nullptr ? chart.scan(moment.set, *first) : moment.set;
  Finding finding = search(effort, chart, set, (first != nullptr ? *first : moment.move).result);
  if (finding.status == Status::dead && moment.is_partial) finding.status = Status::unknown;
  return finding;
} catch (const LimitError&) {
  return {};
}

Finding outlook(const Moment& moment, const std::stop_token& stop) try {
  const Question question(*moment.lineage, stop);
  return look_ahead(moment);
} catch (const LimitError&) {
  return {};
}

std::vector<Move> next_moves(const Moment& moment, const std::stop_token& stop) {
  if (moment.set == nullptr) return {};
  Question question(*moment.lineage, stop);
  std::vector<Move> moves =
      Chart(question.effort, moment.lineage->store).candidates(moment.set, moment.move.result);
  std::erase_if(moves,
                [&](const Move& move) { return look_ahead(moment, &move).status == Status::dead; });
  return moves;
}

/// With a `result`, only the move that has it counts.
Moment moment_after(const Moment& now, const Term& action, const Term* result,
                    const std::stop_token& stop) {
  Question question(*now.lineage, stop);
  Chart chart(question.effort, now.lineage->store);
  Moves moves = moves_of(question.effort.definition, action, now.move.result);
  std::erase_if(moves.found,
                [&](const Move& move) { return result != nullptr && move.result != *result; });
  Moment next{now.lineage, &now, {action, result != nullptr ? *result : now.move.result}};
  next.applies = !moves.found.empty();
  if (moves.found.size() == 1) next.move = moves.found.front();
  for (const Move& move : moves.found) {
    const Set* set = now.set == nullptr ? nullptr : chart.scan(now.set, move);
    if (set == nullptr) continue;
    if (next.set != nullptr) {
      throw std::invalid_argument(
          fmt::format("{} can be {} giving {}, or {} giving {}; scan one of these moves",
                      to_string(action), to_string(next.move.action), to_string(next.move.result),
                      to_string(move.action), to_string(move.result)));
    }
    next.move = move;
    next.set = set;
  }
  next.is_partial =
      now.is_partial || chart.is_partial() || (moves.is_partial && next.set == nullptr);
  return next;
}

/// `owner` keeps the lineage alive.
State state_at(const std::shared_ptr<const void>& owner, Moment moment) {
  const std::lock_guard lock(moment.lineage->mutex);
  std::deque<Moment>& moments = moment.lineage->moments;
  return aubade::detail::Access::make<State>(
      std::shared_ptr<const Moment>(owner, &moments.emplace_back(std::move(moment))));
}

/// From the start.
std::vector<const Moment*> way_to(const Moment& last) {
  std::vector<const Moment*> way;
  for (const Moment* moment = &last; moment != nullptr; moment = moment->previous)
    way.push_back(moment);
  std::ranges::reverse(way);
  return way;
}

}  // namespace
}  // namespace detail

State Strategy::start(Term problem, const Options& options) const {
  if (!problem.is_ground())
    throw std::invalid_argument("a problem cannot have variables: " + to_string(problem));
  const std::shared_ptr<detail::Lineage> lineage(new detail::Lineage{definition_, options});
  detail::Question question(*lineage, {});
  detail::Chart chart(question.effort, lineage->store);
  const detail::Set* set = chart.start(definition_->start, problem);
  return detail::state_at(
      lineage, {lineage.get(), nullptr, {{}, std::move(problem)}, set, chart.is_partial()});
}

State State::scan(const Term& action) const {
  return detail::state_at(moment_, detail::moment_after(*moment_, action, nullptr, stop_))
      .cancelled_by(stop_);
}
State State::scan(const Move& move) const {
  return detail::state_at(moment_, detail::moment_after(*moment_, move.action, &move.result, stop_))
      .cancelled_by(stop_);
}

State State::cancelled_by(std::stop_token stop) const {
  State copy = *this;
  copy.stop_ = std::move(stop);
  return copy;
}

const Term& State::problem() const& { return moment_->move.result; }

std::vector<Move> State::history() const {
  std::vector<Move> moves;
  for (const detail::Moment* moment : detail::way_to(*moment_)) {
    if (moment->previous != nullptr) moves.push_back(moment->move);
  }
  return moves;
}

std::vector<Term> State::solutions() const {
  std::vector<Term> found;
  if (moment_->set == nullptr) return found;
  for (const detail::Item& item : moment_->set->members) {
    if (item.is_complete()) found.push_back(item.head());
  }
  std::sort(found.begin(), found.end());
  return found;
}

Status State::status() const {
  return solutions().empty() ? detail::outlook(*moment_, stop_).status : Status::finished;
}
std::vector<Move> State::next() const { return detail::next_moves(*moment_, stop_); }

std::optional<std::vector<Move>> State::completion() const {
  detail::Finding finding = detail::outlook(*moment_, stop_);
  if (finding.status != Status::on_track) return std::nullopt;
  return std::move(finding.moves);
}

std::optional<Hint> State::hint() const try {
  const auto rest = completion();
  if (!rest) return std::nullopt;
  std::vector<Move> moves = history();
  const std::size_t done = moves.size();
  moves.insert(moves.end(), rest->begin(), rest->end());

  detail::Lineage& lineage = *moment_->lineage;
  detail::Question question(lineage, stop_);
  detail::Store store(nullptr, detail::Store::Trails::on);
  detail::Chart chart(question.effort, store);
  const detail::Set* set =
      chart.start(lineage.definition->start, lineage.moments.front().move.result);
  for (std::size_t i = 0; i < moves.size() && set != nullptr; ++i) {
    question.effort.states_left = lineage.options.budget;
    set = chart.scan(set, moves[i], i);
  }
  if (set == nullptr) return std::nullopt;
  const auto root = std::ranges::find_if(set->members, &detail::Item::is_complete);
  if (root == set->members.end()) return std::nullopt;
  return aubade::detail::Access::make<Hint>(detail::root_node(*root), done);
} catch (const LimitError&) {
  return std::nullopt;
}

std::optional<Diagnostic> State::diagnostic() const {
  if (status() != Status::dead) return std::nullopt;
  const std::vector<const detail::Moment*> way = detail::way_to(*moment_);
  const detail::Question question(*moment_->lineage, stop_);
  const auto first =
      std::partition_point(way.begin(), way.end() - 1, [](const detail::Moment* moment) {
        return detail::look_ahead(*moment).status != Status::dead;
      });
  if (first == way.begin()) {
    return Diagnostic{
        .message = "the strategy has no solution for " + to_string(way[0]->move.result),
        .position = {0, 0}};
  }
  const detail::Moment& wrong = **first;
  const auto step = static_cast<std::size_t>(first - way.begin());
  Diagnostic diagnostic{.span = {step - 1, step}, .position = {0, 0}};
  diagnostic.message = fmt::format("step {}: {} {}", step, to_string(wrong.move.action),
                                   !wrong.applies         ? "cannot be carried out like that"
                                   : wrong.set == nullptr ? "is not allowed here"
                                                          : "leads to no solution");
  for (const Move& move : detail::next_moves(*wrong.previous, stop_))
    diagnostic.expected.push_back(to_string(move.action));
  diagnostic.expected.erase(std::unique(diagnostic.expected.begin(), diagnostic.expected.end()),
                            diagnostic.expected.end());
  if (!diagnostic.expected.empty())
    diagnostic.message += "; expected " + aubade::detail::list_of(diagnostic.expected, "or");
  return diagnostic;
}

}  // namespace aubade::strategy
