#include "query/matcher.hpp"

#include <algorithm>

#include "support/budget.hpp"

namespace aubade::detail::query {

Ways Matcher::match_node(const Sequence& root, const Node& node) {
  pool_.clear();
  Threads threads;
  for (const Step& step : root.steps) {
    if (!is_wanted(step, node)) continue;
    Ways ways = match_itself(step, node, 0);
    if (root.steps.size() == 1) return ways;
    if (ways.empty()) continue;
    pool_.merge(threads, pool_.extend({ThreadId{}}, ways, 0), false);
  }
  Ways ways;
  for (const ThreadId thread : threads) ways.push_back(pool_.flatten({}, {node}, thread));
  return ways;
}

Ways Matcher::match_children(const Sequence& root, const std::optional<Node>& parent) {
  pool_.clear();
  std::vector<Sibling> alone;
  if (!parent) view_.list_root(root.shown, alone);
  Ways ways;
  for (const ThreadId thread : run(root, parent ? children(*parent, root.shown, 0) : alone, 1)) {
    ways.push_back(pool_.flatten({}, {view_.root()}, thread));
  }
  return ways;
}

const std::vector<Sibling>& Matcher::children(const Node& parent, const KindSet& shown,
                                              std::size_t depth) {
  if (depth >= levels_.size()) levels_.resize(depth + 1);
  Level& level = levels_[depth];
  if (!shown.empty() || level.plain_parent != parent) {
    view_.list_children(parent, shown, level.siblings);
    level.plain_parent = shown.empty() ? std::optional(parent) : std::nullopt;
  }
  return level.siblings;
}

Threads Matcher::run(const Sequence& sequence, std::span<const Sibling> siblings,
                     std::size_t depth) {
  const bool is_even = sequence.arity.has_value();
  Frontier frontier;
  for (const Edge edge : sequence.first) frontier.push_back({edge, {ThreadId{}}});
  Frontier moved;
  for (std::size_t index = 0; index < siblings.size() && !frontier.empty(); ++index) {
    Budget::spend(frontier.size());
    for (auto& [edge, threads] : frontier) {
      if (edge.step != boundary) {
        const Step& step = sequence.steps[edge.step];
        if (const Ways ways = match(step, siblings[index], depth); !ways.empty()) {
          const Threads extended = pool_.extend(threads, ways, index);
          for (const Edge next : step.next) moved.push_back({next, extended});
          if (step.matches_once) threads.clear();
        }
      }
      if (!is_passed(siblings[index], edge.skip)) threads.clear();
    }
    frontier.erase(std::remove_if(frontier.begin(), frontier.end(),
                                  [](const Waiting& waiting) { return waiting.threads.empty(); }),
                   frontier.end());
    for (const auto& [edge, threads] : moved) arrive(frontier, edge, threads, is_even);
    moved.clear();
  }
  Threads finished;
  for (const auto& [edge, threads] : frontier) {
    if (edge.step == boundary) pool_.merge(finished, threads, is_even);
  }
  return finished;
}

void Matcher::arrive(Frontier& frontier, Edge edge, const Threads& threads, bool is_even) const {
  Budget::spend(1 + frontier.size() / 4 + threads.size());
  const auto known = std::ranges::find(frontier, edge, &Waiting::edge);
  if (known == frontier.end()) {
    frontier.push_back({edge, threads});
  } else {
    pool_.merge(known->threads, threads, is_even);
  }
}

bool Matcher::is_passed(const Sibling& sibling, Skip skip) const {
  if (skip == Skip::anything || sibling.is_trivia()) return true;
  return skip == Skip::unnamed && !view_.is_named(sibling.node);
}

Ways Matcher::match(const Step& step, const Sibling& sibling, std::size_t depth) {
  for (const RoleSet& label : step.labels) {
    if (!view_.has_label(sibling, label)) return {};
  }
  if (sibling.is_trivia()) {
    const bool is_named = step.wildcard == Step::Wildcard::none && !step.is_missing;
    if (!is_named || !step.kinds[Kinds::of(sibling.trivia)]) return {};
    return {pool_.flatten(step.captures, sibling)};
  }
  for (Node node = sibling.node;; node = node.child(0)) {
    if (is_wanted(step, node)) return match_itself(step, node, depth);
    if (!view_.is_seen_through(node)) return {};
  }
}

bool Matcher::is_wanted(const Step& step, const Node& node) const {
  if (!step.kinds[kinds_.of(node)] || (step.is_missing && !node.is_missing())) return false;
  if (step.wildcard == Step::Wildcard::none) return true;
  if (view_.is_spliced(node) || view_.is_seen_through(node)) return false;
  return step.wildcard == Step::Wildcard::any || view_.is_named(node);
}

Ways Matcher::match_itself(const Step& step, const Node& node, std::size_t depth) {
  for (const RoleSet& label : step.absent) {
    for (const Sibling& child : children(node, {}, depth)) {
      if (view_.has_label(child, label)) return {};
    }
  }
  if (!step.children) return {pool_.flatten(step.captures, {node})};
  Ways ways;
  const Sequence& sequence = *step.children;
  for (const ThreadId thread : run(sequence, children(node, sequence.shown, depth), depth + 1)) {
    ways.push_back(pool_.flatten(step.captures, {node}, thread));
  }
  return ways;
}

}  // namespace aubade::detail::query
