#include "query/pattern.hpp"

#include <algorithm>

#include "support/budget.hpp"

namespace aubade::detail::query {
namespace {

std::optional<std::size_t> arity_of(const Step& step) {
  if (!step.children) return step.captures.size();
  if (!step.children->arity) return std::nullopt;
  return step.captures.size() + *step.children->arity;
}

/// Steps are numbered as they are written, so an edge from an earlier one reaches each.
std::optional<std::size_t> arity_of(const Sequence& sequence) {
  std::map<StepId, std::size_t> before;
  const auto arrive = [&](const std::vector<Edge>& edges, std::size_t captures) {
    return std::ranges::all_of(edges, [&](Edge edge) {
      return before.try_emplace(edge.step, captures).first->second == captures;
    });
  };
  arrive(sequence.first, 0);
  for (const StepId id : sequence.steps.ids()) {
    const auto own = arity_of(sequence.steps[id]);
    if (!own || !arrive(sequence.steps[id].next, before[id] + *own)) return std::nullopt;
  }
  return before[boundary];
}

}  // namespace

void Sequence::connect(StepId from, StepId to, Skip skip) {
  const auto is_bare = [&](StepId id) {
    return id != boundary && steps[id].wildcard == Step::Wildcard::any && !steps[id].is_missing;
  };
  if (skip == Skip::unnamed && (is_bare(from) || is_bare(to))) skip = Skip::nothing;
  std::vector<Edge>& edges = from == boundary ? first : steps[from].next;
  Budget::spend(1 + edges.size() / 4);
  const auto known = std::ranges::find(edges, to, &Edge::step);
  if (known == edges.end()) {
    edges.push_back({to, skip});
  } else {
    known->skip = std::max(known->skip, skip);
  }
}

void Sequence::repeat(const Fragment& fragment) {
  for (const StepId from : fragment.last) {
    for (const StepId to : fragment.first) connect(from, to, Skip::unnamed);
  }
}

void Sequence::finish(const Kinds& kinds) {
  shown = kinds.empty_set();
  for (Step& step : steps) {
    if (step.wildcard == Step::Wildcard::none) shown |= step.kinds & kinds.hidden();
    step.matches_once = arity_of(step) == 0U && std::ranges::all_of(step.next, [](Edge edge) {
                          return edge.skip == Skip::anything;
                        });
  }
  if (shown.none()) shown.clear();
  arity = arity_of(*this);
}

void Chain::add(const Fragment& fragment, Skip skip) {
  for (Edge& tail : tails_) {
    tail.skip = std::max(tail.skip, skip);
    for (const StepId to : fragment.first) {
      if (tail.step == boundary) first_.push_back(to);
      if (tail.step != boundary || is_whole_) sequence_.connect(tail.step, to, tail.skip);
    }
  }
  if (!fragment.can_be_empty) tails_.clear();
  for (const StepId last : fragment.last) tails_.push_back({last, Skip::nothing});
}

Fragment Chain::finish(Skip skip) && {
  Fragment whole{std::move(first_)};
  for (const Edge tail : tails_) {
    if (is_whole_) sequence_.connect(tail.step, boundary, std::max(tail.skip, skip));
    if (tail.step == boundary) {
      whole.can_be_empty = true;
    } else {
      whole.last.push_back(tail.step);
    }
  }
  return whole;
}

bool Pattern::is_single() const {
  return std::ranges::all_of(root.steps, [](const Step& step) {
    return step.labels.empty() && step.next == std::vector<Edge>{{boundary, Skip::anything}};
  });
}

}  // namespace aubade::detail::query
