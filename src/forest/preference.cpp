#include "forest/preference.hpp"

#include <tuple>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// Negative if `a` is less.
template <class T>
int order(T a, T b) {
  return a < b ? -1 : static_cast<int>(b < a);
}

}  // namespace

Weights::Weights(const Definition& definition, const Bnf& bnf)
    : prefers_first(definition.dialect == Dialect::antlr) {
  for (const AlternativeInfo& alternative : bnf.alternatives) {
    const RuleDefinition& rule = definition.rules[alternative.rule];
    alternatives.add(rule.priority + rule.alternatives[alternative.index].weight);
    all_zero &= alternatives.back() == 0;
  }
}

Preference::Preference(PackedForest& forest, const Weights& weights,
                       std::span<const double> token_weights, Wanted wanted)
    : Ranking(wanted == Wanted::best && weights.all_zero && token_weights.empty()
                  ? Scores::all_equal
                  : Scores::differ),
      forest_(forest),
      weights_(weights),
      token_weights_(token_weights) {}

double Preference::score(NodeId leaf) {
  const std::uint32_t token = forest_.node(leaf).source;
  return token < token_weights_.size() ? token_weights_[token] : 0;
}

double Preference::score(NodeId /*head*/, EdgeId edge, std::array<double, 2> tails) {
  const Production& used = production({edge});
  const bool makes_node =
      used.node != none<AlternativeId> && forest_.edge(edge).parts == used.parts.size();
  return tails[0] + tails[1] + (makes_node ? weights_.alternatives[used.node] : 0);
}

/// Walks both derivations in step, parents first, and skips whatever they share.
Ranking::Verdict Preference::break_tie(const Choice& a, const Choice& b) {
  if (weights_.prefers_first) return compare_decisions(a, b);
  pairs_.clear();
  Verdict verdict = compare_nodes(a, b, true);
  while (!verdict && !pairs_.empty()) {
    const auto [first, second] = pairs_.back();
    pairs_.pop_back();
    if (first == second) continue;
    Budget::spend(1);
    if (forest_.node(first.node).kind == PackedNode::Kind::token) {
      const auto place = [&](NodeId id) {
        return std::pair(forest_.node(id).count, forest_.node(id).source);
      };
      verdict = {order(place(first.node), place(second.node))};
      continue;
    }
    std::array<Choice, 2> both;
    verdict = resolve(first, both[0]);
    if (!verdict) verdict = resolve(second, both[1]);
    if (!verdict) verdict = compare_nodes(both[0], both[1], false);
  }
  return verdict;
}

/// Compares what two derivations say themselves, and queues their tails.
Ranking::Verdict Preference::compare_nodes(Choice a, Choice b, bool is_root) {
  for (Choice* side : {&a, &b}) {
    while (production(*side).transparent) {
      if (const Verdict stuck = resolve(tail(*side, 1), *side)) return stuck;
    }
  }
  if (const Verdict verdict{order(production(a).node, production(b).node)}) return verdict;
  const bool is_node = production(a).node != none<AlternativeId> &&
                       forest_.edge(a.edge).parts == production(a).parts.size();
  if (is_root || is_node) {
    if (const Verdict verdict = compare_children(a, b)) return verdict;
  }
  const auto shape = [&](const Choice& derivation) {
    return std::pair(forest_.edge(derivation.edge).production, ~end(tail(derivation, 0).node));
  };
  if (const Verdict verdict{order(shape(a), shape(b))}) return verdict;
  pairs_.push_back({tail(a, 1), tail(b, 1)});
  pairs_.push_back({tail(a, 0), tail(b, 0)});
  return {};
}

/// Compares where the children end, from the left. Whichever side reaches further is opened first,
/// so two lists soon come to the beginning that they share, and that is never opened.
Ranking::Verdict Preference::compare_children(const Choice& a, const Choice& b) {
  auto& [left, right] = unread_;
  left.clear();
  right.clear();
  push_tails(left, a);
  push_tails(right, b);
  const auto urgency = [this](const std::vector<Pick>& side) {
    if (side.empty() || forest_.is_visible(side.back().node))
      return std::tuple(false, Offset{0}, false);
    const PackedNode& node = forest_.node(side.back().node);
    return std::tuple(true, node.end, node.kind == PackedNode::Kind::prefix);
  };

  for (;;) {
    Budget::spend(1);
    const bool both_go_on = !left.empty() && !right.empty();
    std::vector<Pick>& side = urgency(left) < urgency(right) ? right : left;
    if (std::get<0>(urgency(side)) && !(both_go_on && left.back() == right.back())) {
      Choice opened;
      if (const Verdict stuck = resolve(side.back(), opened)) return stuck;
      side.pop_back();
      push_tails(side, opened);
      continue;
    }
    if (!both_go_on) return {order(left.size(), right.size())};
    if (const Verdict verdict{order(end(right.back().node), end(left.back().node))}) return verdict;
    left.pop_back();
    right.pop_back();
  }
}

Ranking::Verdict Preference::resolve(Pick pick, Choice& derivation) {
  const Choice* found = known(pick);
  if (found == nullptr) return {.needs = pick.node};
  derivation = *found;
  return {};
}

void Preference::push_tails(std::vector<Pick>& stack, const Choice& derivation) const {
  for (const std::size_t side : {1U, 0U}) {
    if (tail(derivation, side).node != none<NodeId>) stack.push_back(tail(derivation, side));
  }
}

const Production& Preference::production(const Choice& derivation) const {
  return forest_.production(derivation.edge);
}

Offset Preference::end(NodeId node) const {
  return node == none<NodeId> ? 0 : forest_.node(node).end;
}

}  // namespace aubade::detail
