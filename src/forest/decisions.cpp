// The tree that ANTLR builds: at each decision, from left to right, it takes the earliest way that
// leads to a parse. So of two derivations, the better is the one that takes the earlier way at the
// first decision in which they differ.
//
// A list, or a rule with operators, is a loop to ANTLR and left-recursive here. Its derivation is
// therefore read as a spine: what it begins with, and then a round for each step back up. Going
// round again is the earlier way, as loops are greedy.
#include <algorithm>

#include "forest/preference.hpp"
#include "support/budget.hpp"

namespace aubade::detail {

/// A decision, and the parts that follow from it.
struct Preference::Round {
  std::uint32_t way = 0;
  std::vector<Pick> parts{};
};

struct Preference::Spine {
  Choice derivation;
  /// Of that derivation, unless it is one of the two that the comparison began with.
  Pick pick{none<NodeId>, 0};
  Round first{};
  /// Whether `first` begins with its own rule or list.
  bool goes_deeper = false;
  /// Outermost first.
  std::vector<Round> later{};
};

Ranking::Verdict Preference::compare_decisions(const Choice& a, const Choice& b) {
  decisions_.clear();
  Verdict verdict = queue_decisions({a}, {b});
  while (!verdict && !decisions_.empty()) {
    const auto [picks, order] = decisions_.back();
    decisions_.pop_back();
    if (order != 0) return {order};
    if (picks[0] == picks[1] || forest_.node(picks[0].node).kind == PackedNode::Kind::token)
      continue;
    std::array<Choice, 2> both;
    verdict = resolve(picks[0], both[0]);
    if (!verdict) verdict = resolve(picks[1], both[1]);
    if (!verdict) verdict = queue_decisions({both[0], picks[0]}, {both[1], picks[1]});
  }
  return verdict;
}

/// Whichever spine reaches further is opened first, so two lists soon come to the beginning that
/// they share, and that is never opened.
Ranking::Verdict Preference::queue_decisions(Spine a, Spine b) {
  for (Spine* spine : {&a, &b}) {
    if (const Verdict stuck = open(*spine)) return stuck;
  }
  const auto reach = [this](const Spine& spine) {
    return std::tuple(spine.goes_deeper, spine.pick.node == none<NodeId>, end(spine.pick.node));
  };
  const auto is_shared = [&] { return a.pick.node != none<NodeId> && a.pick == b.pick; };
  while ((a.goes_deeper || b.goes_deeper) && !is_shared()) {
    Spine& spine = reach(a) < reach(b) ? b : a;
    spine.pick = spine.first.parts.front();
    spine.first.parts.erase(spine.first.parts.begin());
    spine.later.push_back(std::move(spine.first));
    Verdict stuck = resolve(spine.pick, spine.derivation);
    if (!stuck) stuck = open(spine);
    if (stuck) return stuck;
  }

  // The stack takes them last first.
  const auto queue = [this](const Round& one, const Round& other) {
    if (one.way != other.way) return decisions_.push_back({.order = one.way < other.way ? -1 : 1});
    for (std::size_t i = std::min(one.parts.size(), other.parts.size()); i-- > 0;)
      decisions_.push_back({{one.parts[i], other.parts[i]}});
  };
  if (a.later.size() != b.later.size())
    decisions_.push_back({.order = a.later.size() > b.later.size() ? -1 : 1});
  for (std::size_t round = std::min(a.later.size(), b.later.size()); round > 0; --round)
    queue(a.later[a.later.size() - round], b.later[b.later.size() - round]);
  if (!is_shared()) queue(a.first, b.first);
  return {};
}

/// Reads the derivation, below any layers of precedence, into `first`.
Ranking::Verdict Preference::open(Spine& spine) {
  Budget::spend(1);
  while (production(spine.derivation).transparent) {
    spine.pick = tail(spine.derivation, 1);
    if (const Verdict stuck = resolve(spine.pick, spine.derivation)) return stuck;
  }
  const Production& used = production(spine.derivation);
  const bool is_node = used.node != none<AlternativeId>;
  spine.first = {is_node ? raw(used.node) : raw(forest_.edge(spine.derivation.edge).production)};
  if (const Verdict stuck = read_parts(spine.derivation, spine.first.parts)) return stuck;

  const auto& symbols = forest_.form().bnf.symbols;
  const SymbolId head = spine.first.parts.empty()
                            ? none<SymbolId>
                            : forest_.node(spine.first.parts.front().node).symbol;
  spine.goes_deeper = head == used.left || (head != none<SymbolId> && is_node &&
                                            symbols[head].rule == symbols[used.left].rule);
  // Of a rule's operators, ANTLR tries the binary ones before the postfix ones.
  if (spine.goes_deeper && is_node &&
      symbols[used.parts.back().symbol].rule != symbols[used.left].rule)
    spine.first.way += static_cast<std::uint32_t>(forest_.form().bnf.alternatives.size());
  return {};
}

Ranking::Verdict Preference::read_parts(Choice derivation, std::vector<Pick>& parts) {
  const auto holds_several = [this](NodeId id) {
    const PackedNode& node = forest_.node(id);
    return node.kind == PackedNode::Kind::prefix ||
           (node.symbol != none<SymbolId> &&
            forest_.form().bnf.symbols[node.symbol].kind == SymbolKind::piece);
  };
  constexpr std::size_t usual_parts = 6;
  parts.reserve(usual_parts);
  std::vector<Pick>& unread = unread_[0];
  unread.clear();
  for (push_tails(unread, derivation); !unread.empty();) {
    const Pick pick = unread.back();
    unread.pop_back();
    if (!holds_several(pick.node)) {
      parts.push_back(pick);
    } else if (const Verdict stuck = resolve(pick, derivation)) {
      return stuck;
    } else {
      push_tails(unread, derivation);
    }
  }
  return {};
}

}  // namespace aubade::detail
