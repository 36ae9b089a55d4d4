#include "forest/ranking.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "forest/heap.hpp"
#include "support/budget.hpp"

namespace aubade::detail {

const Choice* Ranking::find(Pick pick) {
  if (const Choice* derivation = known(pick)) return derivation;
  settle(pick.node);
  for (boost::container::small_vector<Pick, 8> wanted{pick}; !wanted.empty();) {
    if (is_decided(wanted.back())) {
      wanted.pop_back();
    } else if (const Pick needed = advance(wanted.back().node); needed != Pick{}) {
      wanted.push_back(needed);
    }
  }
  return known(pick);
}

std::vector<Choice> Ranking::by_edge(NodeId node) {
  settle(node);
  std::vector<Choice> found;
  const EdgeRange range = edges(node);
  for (std::uint32_t i = 0; i < range.count; ++i) {
    Choice derivation{range[i]};
    derivation.score = score_of(node, derivation);
    if (derivation.score != vetoed) found.push_back(derivation);
  }
  std::ranges::stable_sort(found, is_better());
  return found;
}

const Choice* Ranking::known(Pick pick) {
  if (!standing(pick.node).settled) {
    if (scores_ == Scores::differ) return nullptr;
    const EdgeRange range = edges(pick.node);
    if (range.count > 1) return nullptr;
    standings_[pick.node].best = {range.count == 0 ? none<EdgeId> : range[0]};
    standings_[pick.node].settled = true;
  }
  const Standing& node = standings_[pick.node];
  if (pick.rank == 0) return node.best.score == vetoed ? nullptr : &node.best;
  if (!node.runners_up || pick.rank > node.runners_up->found.size()) return nullptr;
  return &node.runners_up->found[pick.rank - 1];
}

Ranking::Standing& Ranking::standing(NodeId node) {
  constexpr std::size_t batch = 16;
  if (raw(node) >= standings_.size()) standings_.resize(raw(node) + batch);
  return standings_[node];
}

/// Finds a node's best derivation, and first those of the nodes that it depends on.
void Ranking::settle(NodeId root) {
  struct Visit {
    NodeId node;
    std::uint32_t next = 0;
  };
  for (boost::container::small_vector<Visit, 16> path{Visit{root}}; !path.empty();) {
    Visit& visit = path.back();
    const EdgeRange range = edges(visit.node);
    if (standing(visit.node).settled || visit.next == range.count) {
      if (scores_ == Scores::differ) Budget::spend(1);
      if (range.count == 0) standings_[visit.node].best.score = score(visit.node);
      standings_[visit.node].settled = true;
      path.pop_back();
    } else if (const NodeId needed = consider(visit.node, range[visit.next]);
               needed != none<NodeId>) {
      path.push_back({needed});
    } else {
      ++visit.next;
    }
  }
}

/// Makes the edge the node's best so far if it is that, or returns a node to settle first.
NodeId Ranking::consider(NodeId node, EdgeId edge) {
  Choice candidate{edge};
  if (scores_ == Scores::differ) {
    for (const NodeId below : tails(edge)) {
      if (below != none<NodeId> && !standing(below).settled) return below;
    }
    candidate.score = score_of(node, candidate);
    if (candidate.score == vetoed) return none<NodeId>;
  }
  const Verdict verdict = compare(candidate, Choice(standings_[node].best));
  if (verdict.order < 0) standings_[node].best = candidate;
  return verdict.needs;
}

bool Ranking::is_decided(Pick pick) {
  const Standing& node = standings_[pick.node];
  return node.best.score == vetoed || node.best.edge == none<EdgeId> || known(pick) != nullptr ||
         (node.runners_up && node.runners_up->exhausted);
}

/// Finds the node's next derivation, or returns one of a tail to decide first. It is another edge's
/// best, or a known derivation with one tail a rank worse. The left tail is made worse only while
/// the right is at its best, so that each pair of ranks is proposed once.
Pick Ranking::advance(NodeId node) {
  Budget::spend(4);
  if (!standings_[node].runners_up) {
    pay_for(sizeof(RunnersUp));
    standings_[node].runners_up = std::make_unique<RunnersUp>();
  }
  RunnersUp& runners_up = *standings_[node].runners_up;
  const Choice best = standings_[node].best;
  const EdgeRange range = edges(node);
  for (std::uint32_t& i = runners_up.edges_proposed; i < range.count; ++i) {
    if (range[i] != best.edge) propose(node, {range[i]});
  }

  std::vector<Choice>& found = runners_up.found;
  const Choice last = found.empty() ? best : found.back();
  for (std::uint8_t& side = runners_up.sides_proposed; side < 2; ++side) {
    if (tail(last, side).node == none<NodeId> || (side == 0 && last.ranks[1] > 0)) continue;
    Choice successor = last;
    ++successor.ranks[side];
    if (!is_decided(tail(successor, side))) return tail(successor, side);
    propose(node, successor);
  }

  runners_up.exhausted = runners_up.candidates.empty();
  if (runners_up.exhausted) return {};
  if (found.size() == found.capacity()) found.reserve(2 * found.size() + 1);
  found.push_back(heap_pop(runners_up.candidates, is_better()));
  runners_up.sides_proposed = 0;
  return {};
}

void Ranking::propose(NodeId node, Choice derivation) {
  derivation.score = score_of(node, derivation);
  if (derivation.score == vetoed) return;
  pay_for(2 * sizeof(Choice));  // Vectors are half empty at worst.
  heap_push(standings_[node].runners_up->candidates, derivation, is_better());
}

void Ranking::pay_for(std::size_t bytes) {
  Budget::spend(bytes / 8);
  Budget::hold(bytes_ + bytes);
  bytes_ += bytes;
}

double Ranking::score_of(NodeId node, const Choice& derivation) {
  std::array<double, 2> below{};
  for (std::size_t side = 0; side < 2; ++side) {
    if (tail(derivation, side).node == none<NodeId>) continue;
    const Choice* found = known(tail(derivation, side));
    if (found == nullptr) return vetoed;
    below[side] = found->score;
  }
  return score(node, derivation.edge, below);
}

Ranking::Verdict Ranking::compare(const Choice& a, const Choice& b) {
  if (a.score != b.score) return {a.score > b.score ? -1 : 1};
  return break_tie(a, b);
}

}  // namespace aubade::detail
