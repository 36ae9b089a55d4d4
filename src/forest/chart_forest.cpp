#include "forest/chart_forest.hpp"

#include <algorithm>
#include <tuple>

namespace aubade::detail {

ChartForest::ChartForest(Chart& chart, const TokenPlaces* places)
    : PackedForest(chart.automaton().form()), chart_(chart), places_(places) {
  bans_.add({});
}

NodeId ChartForest::prefix(VariantId variant, std::uint32_t parts, LinkId link) {
  PackedNode node = whole(variant, raw(link), 0);
  node.count = parts;
  return prefix_node(node);
}

bool ChartForest::has_links(const PackedNode& node) const {
  return node.kind == PackedNode::Kind::prefix && node.variant != none<VariantId> &&
         !form_.variants[node.variant].is_unit();
}

void ChartForest::clear() {
  nodes_.clear();
  edges_.clear();
  causes_.clear();
  node_numbers_.clear();
  first_unfolded_ = none<LinkId>;
}

void ChartForest::unfold(NodeId id) {
  const PackedNode node = nodes_[id];
  const auto first = static_cast<std::uint32_t>(edges_.size());
  switch (node.kind) {
    case PackedNode::Kind::token: break;
    case PackedNode::Kind::symbol: unfold_symbol(node); break;
    case PackedNode::Kind::empty: unfold_empty(node); break;
    case PackedNode::Kind::prefix: unfold_prefix(node); break;
  }
  nodes_[id].edges = {first, static_cast<std::uint32_t>(edges_.size()) - first};
  nodes_[id].is_unfolded = true;
  Budget::spend(16 + 4 * std::size_t{nodes_[id].edges.count});
  // A forest is copied before it is used, and both are indexed.
  Budget::hold(3 * (nodes_.size() * sizeof(PackedNode) + edges_.size() * sizeof(PackedEdge)));
}

/// A symbol is each of its causes that completes it, and each unit variant that leads to a cause.
void ChartForest::unfold_symbol(const PackedNode& node) {
  for (std::uint32_t i = node.source; i < node.source + node.count; ++i) {
    if (causes_[i].symbol != node.symbol) continue;
    const MoveId move = chart_.link(make_id<LinkId>(causes_[i].id)).move();
    unfold_prefix(whole(chart_.automaton().move(move).completes, causes_[i].id, node.end));
  }
  const BanId above = ban(node.banned, node.symbol);
  for (const VariantId id : form_.facts[node.symbol].variants) {
    if (!form_.variants[id].is_unit()) continue;
    const SymbolId child = form_.variants[id].symbols.front();
    const BanId banned = inherit(above, child);
    chosen_.clear();
    for (std::uint32_t i = node.source; i < node.source + node.count; ++i) {
      if (derivers(causes_[i].symbol, banned)[raw(child)]) chosen_.push_back(causes_[i]);
    }
    for (const NodeId below : nodes_for(child, banned, node.end)) {
      unfold_prefix(whole(id, raw(below), node.end));
    }
  }
}

void ChartForest::unfold_empty(const PackedNode& node) {
  const BanId above = ban(node.banned, node.symbol);
  for (const ProductionId id : form_.facts[node.symbol].empties) {
    const auto can_be_empty = [&](const Part& part) {
      return inherit(above, part.symbol) == BanId{} || nullables(above)[raw(part.symbol)];
    };
    if (!std::ranges::all_of(form_.bnf.productions[id].parts, can_be_empty)) continue;
    PackedNode all = whole(id);
    all.banned = above;
    unfold_prefix(all);
  }
}

void ChartForest::unfold_prefix(const PackedNode& node) {
  if (node.count == 0) {
    edges_.add({{none<NodeId>, none<NodeId>}, node.production, 0});
    return;
  }
  const std::uint32_t place = node.count - 1;
  PackedNode shorter = node;
  shorter.count = place;
  NodeId last = none<NodeId>;
  if (node.variant == none<VariantId> ||
      !std::ranges::binary_search(form_.variants[node.variant].places, place)) {
    const SymbolId symbol = form_.bnf.productions[node.production].parts[place].symbol;
    last = empty_node(symbol, inherit(node.banned, symbol));
  } else if (form_.variants[node.variant].is_unit()) {
    last = make_id<NodeId>(node.source);
  } else {
    unfold_links(node);
    return;
  }
  edges_.add({{prefix_node(shorter), last}, node.production, node.count});
}

/// Links with the same predecessor split the text at the same place, so they make one edge.
void ChartForest::unfold_links(const PackedNode& node) {
  first_unfolded_ = std::min(first_unfolded_, make_id<LinkId>(node.source));
  const std::span<const Link> stored = chart_.links(make_id<LinkId>(node.source));
  links_.assign(stored.begin(), stored.end());
  std::ranges::sort(links_, {}, [](const Link& link) {
    return std::tuple(link.predecessor, link.cause, link.marked_move);
  });
  const SymbolId symbol = form_.bnf.productions[node.production].parts[node.count - 1].symbol;
  for (auto link = links_.begin(); link != links_.end();) {
    PackedNode shorter = node;
    shorter.count = node.count - 1;
    shorter.source = link->predecessor;
    shorter.end = 0;
    for (chosen_.clear(); link != links_.end() && link->predecessor == shorter.source; ++link) {
      chosen_.push_back({chart_.automaton().move(link->move()).cause, link->cause});
    }
    for (const NodeId last : nodes_for(symbol, {}, node.end)) {
      edges_.add({{prefix_node(shorter), last}, node.production, node.count});
    }
  }
}

NodeId ChartForest::intern(PackedNode node, std::uint32_t what, std::uint32_t where) {
  const std::uint32_t kind =
      raw(node.kind) | (node.kind == PackedNode::Kind::prefix ? node.count << 2U : 0);
  const auto [number, is_new] = node_numbers_.add({kind, what, where, raw(node.banned)});
  if (!is_new) return make_id<NodeId>(number);
  node.is_endless =
      node.kind != PackedNode::Kind::prefix && form_.facts[node.symbol].cycle != none<CycleId>;
  return nodes_.add(node);
}

/// The causes in `chosen_` make one node of a nonterminal, but each is a token of its own.
ChartForest::Nodes ChartForest::nodes_for(SymbolId symbol, BanId banned, Offset end) {
  Nodes found;
  if (form_.bnf.is_terminal(symbol)) {
    for (const Cause& cause : chosen_) {
      found.push_back(
          intern({.symbol = symbol, .source = cause.id, .count = token(cause.id).start, .end = end},
                 0, cause.id));
    }
  } else if (!chosen_.empty()) {
    found.push_back(symbol_node(symbol, chosen_, banned, end));
  }
  return found;
}

/// A cause spans from one set to another, so any one of them says which text the symbol matches.
NodeId ChartForest::symbol_node(SymbolId symbol, std::span<const Cause> causes, BanId banned,
                                Offset end) {
  const Cause first = causes.front();
  const PackedNode node{.kind = PackedNode::Kind::symbol,
                        .symbol = symbol,
                        .source = static_cast<std::uint32_t>(causes_.size()),
                        .count = static_cast<std::uint32_t>(causes.size()),
                        .banned = banned,
                        .end = end};
  const std::size_t known = nodes_.size();
  const NodeId id =
      intern(node, raw(symbol) << 1U | (form_.bnf.is_terminal(first.symbol) ? 1 : 0), first.id);
  if (raw(id) == known) causes_.insert(causes_.end(), causes.begin(), causes.end());
  return id;
}

NodeId ChartForest::empty_node(SymbolId symbol, BanId banned) {
  return intern({.kind = PackedNode::Kind::empty, .symbol = symbol, .banned = banned}, raw(symbol),
                0);
}

/// The node for a prefix, whose `end` may be left to work out.
NodeId ChartForest::prefix_node(PackedNode prefix) {
  if (prefix.count == 0) return none<NodeId>;
  if (prefix.variant == none<VariantId> ||
      prefix.count <= form_.variants[prefix.variant].places.front()) {
    prefix.variant = none<VariantId>;
    prefix.end = 0;
    return intern(prefix, raw(prefix.production), raw(none<LinkId>));
  }
  const NodeId id = intern(prefix, raw(prefix.variant), prefix.source);
  if (nodes_[id].end == 0 && has_links(prefix)) {
    nodes_[id].end = end_of(make_id<LinkId>(prefix.source));
  }
  return id;
}

PackedNode ChartForest::whole(ProductionId production) const {
  return {.kind = PackedNode::Kind::prefix,
          .production = production,
          .count = static_cast<std::uint32_t>(form_.bnf.productions[production].parts.size())};
}

PackedNode ChartForest::whole(VariantId variant, std::uint32_t source, Offset end) const {
  PackedNode node = whole(form_.variants[variant].production);
  node.variant = variant;
  node.source = source;
  node.end = end;
  return node;
}

Offset ChartForest::end_of(LinkId link) const {
  for (;;) {
    const Link& first = chart_.link(link);
    if (first.is_plain() && form_.bnf.is_terminal(chart_.automaton().move(first.move()).cause)) {
      return token(first.cause).end;
    }
    link = make_id<LinkId>(first.cause);
  }
}

/// Pieces of a split production are never banned: one may well recur below a longer match of its
/// rule, and every cycle has other symbols.
BanId ChartForest::ban(BanId banned, SymbolId symbol) {
  if (form_.facts[symbol].cycle == none<CycleId>) return {};
  if (form_.bnf.symbols[symbol].kind == SymbolKind::piece) return banned;
  std::vector<SymbolId> symbols = bans_[banned];
  Budget::spend(16 + symbols.size());
  symbols.insert(std::ranges::lower_bound(symbols, symbol), symbol);
  const auto [entry, is_new] = ban_ids_.try_emplace(symbols);
  if (is_new) entry->second = bans_.add(std::move(symbols));
  return entry->second;
}

/// A child that has left the cycle can never come back to it.
BanId ChartForest::inherit(BanId banned, SymbolId child) const {
  if (banned == BanId{}) return banned;
  return form_.facts[bans_[banned].front()].cycle == form_.facts[child].cycle ? banned : BanId{};
}

bool ChartForest::is_banned(BanId banned, SymbolId symbol) const {
  return std::ranges::binary_search(bans_[banned], symbol);
}

/// The symbols that derive `cause` by unit variants, through none that is banned.
const boost::dynamic_bitset<>& ChartForest::derivers(SymbolId cause, BanId banned) {
  const auto [entry, is_new] = derivers_.try_emplace({cause, banned}, form_.facts.size());
  boost::dynamic_bitset<>& found = entry->second;
  if (!is_new) return found;
  Budget::spend(16 + found.size() / 64);
  for (std::vector<SymbolId> pending{cause}; !pending.empty();) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (is_banned(banned, symbol) || found.test_set(raw(symbol))) continue;
    Budget::spend(form_.facts[symbol].units.size());
    for (const VariantId id : form_.facts[symbol].units) pending.push_back(form_.variants[id].left);
  }
  return found;
}

/// The symbols of a cycle that can be empty without one that is banned.
const boost::dynamic_bitset<>& ChartForest::nullables(BanId banned) {
  const auto [entry, is_new] = nullables_.try_emplace(banned, form_.facts.size());
  boost::dynamic_bitset<>& found = entry->second;
  const auto is_found = [&](const Part& part) {
    return inherit(banned, part.symbol) == BanId{} || found[raw(part.symbol)];
  };
  for (bool grew = is_new; std::exchange(grew, false);) {
    Budget::spend(found.size());
    for (const SymbolId symbol : form_.facts.ids()) {
      if (is_found({symbol}) || is_banned(banned, symbol)) continue;
      Budget::spend(form_.facts[symbol].empties.size());
      for (const ProductionId id : form_.facts[symbol].empties) {
        if (std::ranges::all_of(form_.bnf.productions[id].parts, is_found)) {
          found[raw(symbol)] = grew = true;
        }
      }
    }
  }
  return found;
}

}  // namespace aubade::detail
