// The meaning of a pattern, as docs/queries.md gives it: try everything, by recursion.
#pragma once

#include <algorithm>
#include <aubade/tree.hpp>
#include <set>
#include <string>
#include <vector>

namespace aubade::test {

struct PlainPattern {
  enum class Kind { node, choice, group };

  Kind kind = Kind::node;
  /// For a node: a name, `"d"`, `(_)` or `_`.
  std::string name{};
  std::vector<PlainPattern> items{};
  std::string label{};
  std::string absent{};
  char quantifier = ' ';
  std::string capture{};
  bool is_anchored = false;
  bool is_anchored_at_end = false;
};

/// A name, and a node's id or the complement of a comment's offset.
using PlainCaptures = std::set<std::pair<std::string, std::uint64_t>>;

/// For the grammars of `random_shaped_grammar`, with the comment `W: "w"`.
class PlainMatcher {
 public:
  explicit PlainMatcher(const Tree& tree) : tree_(tree) {}

  /// For a pattern that is one node.
  [[nodiscard]] std::set<PlainCaptures> at(const PlainPattern& pattern, const Node& node) const {
    return greatest(match_node(pattern, node, {}));
  }

  [[nodiscard]] bool is_visible(const Node& node) const {
    return !is_spliced(node) && !below(node);
  }

 private:
  enum Skip { nothing, unnamed, anything };

  struct Sibling {
    std::optional<Node> node;
    std::size_t start;
    std::string_view inherited{};
  };
  struct State {
    std::size_t next = 0;
    bool is_after_bare = false;
    PlainCaptures captures{};

    friend bool operator<(const State& a, const State& b) {
      return std::tie(a.next, a.is_after_bare, a.captures) <
             std::tie(b.next, b.is_after_bare, b.captures);
    }
  };
  /// What the patterns round a node ask of it.
  struct Demands {
    std::vector<std::string> labels{};
    std::vector<std::string> captures{};
  };
  using Siblings = std::vector<Sibling>;

  static std::set<PlainCaptures> greatest(std::set<PlainCaptures> all) {
    std::erase_if(all, [others = all](const PlainCaptures& one) {
      return std::ranges::any_of(others, [&](const PlainCaptures& other) {
        return other != one && std::ranges::includes(other, one);
      });
    });
    return all;
  }

  static bool is_spliced(const Node& node) { return !node.is_token() && node.name()[0] == '_'; }

  static bool is_named(const Node& node) {
    if (node.name() == "d") return false;
    return node.name() != "_C" || !node.label().empty() || node.parent()->is_error();
  }

  static std::optional<Node> below(const Node& node) {
    const bool collapses =
        (node.name()[0] == 'c' || node.name() == "start") && node.alias().empty();
    if (node.child_count() != 1 || !(collapses || is_spliced(node))) return std::nullopt;
    Node child = node.child(0);
    while (is_spliced(child) && child.child_count() == 1) child = child.child(0);
    if (is_spliced(child) || child.is_error() || !is_named(child)) return std::nullopt;
    return node.child(0);
  }

  static bool has_label(const Sibling& sibling, std::string_view label) {
    for (auto node = sibling.node; node; node = below(*node)) {
      if (node->label() == label) return true;
    }
    return sibling.inherited == label;
  }

  static bool names(const std::vector<PlainPattern>& items, std::string_view name) {
    return std::ranges::any_of(items, [&](const PlainPattern& item) {
      return item.kind == PlainPattern::Kind::node ? item.name == name : names(item.items, name);
    });
  }

  static void add_children(const Node& parent, const std::vector<PlainPattern>& items,
                           std::string_view label, Siblings& all) {
    for (const Node child : parent.children()) {
      if (is_spliced(child) && !names(items, child.name())) {
        add_children(child, items, child.label().empty() ? label : child.label(), all);
      } else {
        all.push_back({child, child.span().start, label});
      }
    }
  }

  [[nodiscard]] Siblings children(const Node& parent,
                                  const std::vector<PlainPattern>& items) const {
    Siblings all;
    add_children(parent, items, "", all);
    Node outermost = tree_.root();
    while (below(outermost)) outermost = *below(outermost);
    const Span span = parent == outermost ? Span{0, tree_.text().size()} : parent.span();
    for (std::size_t at = span.start; at < span.end && !parent.is_token(); ++at) {
      const bool is_in_child = std::ranges::any_of(all, [&](const Sibling& child) {
        return child.node && child.start <= at && at < child.node->span().end;
      });
      if (tree_.text()[at] == 'w' && !is_in_child) all.push_back({std::nullopt, at});
    }
    std::stable_sort(all.begin(), all.end(), [](auto& a, auto& b) { return a.start < b.start; });
    return all;
  }

  [[nodiscard]] bool is_called(const Node& node, const std::string& name) const {
    if (name != "_" && name != "(_)")
      return node.name() == (name == "\"d\"" ? "d" : name) || node.alias() == name;
    return is_visible(node) && !node.is_error() && (name == "_" || is_named(node));
  }

  [[nodiscard]] std::set<PlainCaptures> match_node(const PlainPattern& pattern, const Node& node,
                                                   const Demands& demands) const {
    const auto is_banned = [&](const Sibling& child) { return has_label(child, pattern.absent); };
    if (!is_called(node, pattern.name) ||
        (!pattern.absent.empty() && std::ranges::any_of(children(node, {}), is_banned))) {
      return {};
    }
    State start;
    for (const std::string& name : demands.captures) start.captures.emplace(name, node.id());
    if (!pattern.capture.empty()) start.captures.emplace(pattern.capture, node.id());
    const Siblings all = children(node, pattern.items);
    std::set<PlainCaptures> found;
    for (const auto& [state, skip] : match_list(pattern.items, all, start, std::nullopt, {})) {
      const Skip last = pattern.is_anchored_at_end ? std::max(skip, unnamed) : anything;
      if (can_skip(all, state, all.size(), last, false)) found.insert(state.captures);
    }
    return found;
  }

  static bool can_skip(const Siblings& all, const State& from, std::size_t to, Skip skip,
                       bool to_bare) {
    if (skip == unnamed && (from.is_after_bare || to_bare)) skip = nothing;
    for (std::size_t i = from.next; i < to && skip != anything; ++i) {
      if (all[i].node && (skip == nothing || is_named(*all[i].node))) return false;
    }
    return true;
  }

  /// With each state, what may be skipped for the items that were left out at the end. In a group,
  /// `outer` is what may be skipped before its first node.
  [[nodiscard]] std::set<std::pair<State, Skip>> match_list(const std::vector<PlainPattern>& items,
                                                            const Siblings& all, const State& start,
                                                            std::optional<Skip> outer,
                                                            const Demands& demands) const {
    std::set<std::pair<State, Skip>> states{{start, nothing}};
    for (const PlainPattern& item : items) {
      for (const auto& [state, so_far] : std::exchange(states, {})) {
        const Skip skip = std::max(so_far, item.is_anchored ? unnamed : anything);
        const Skip before = outer && state.next == start.next ? *outer : skip;
        for (const State& after : match_item(item, all, state, before, demands)) {
          states.emplace(after, after.next == state.next ? skip : nothing);
        }
      }
    }
    return states;
  }

  [[nodiscard]] std::set<State> match_item(const PlainPattern& item, const Siblings& all,
                                           const State& start, Skip skip, Demands demands) const {
    if (!item.label.empty()) demands.labels.push_back(item.label);
    if (!item.capture.empty()) demands.captures.push_back(item.capture);
    std::set<State> found = match_once(item, all, start, skip, demands);
    // A repetition only goes forward, so those that it adds are reached later in this loop.
    for (const State& state : found) {
      if (state.next == start.next || item.quantifier == ' ' || item.quantifier == '?') continue;
      found.merge(match_once(item, all, state, unnamed, demands));
    }
    if (item.quantifier == '?' || item.quantifier == '*') found.insert(start);
    return found;
  }

  [[nodiscard]] std::set<State> match_once(const PlainPattern& item, const Siblings& all,
                                           const State& start, Skip skip,
                                           const Demands& demands) const {
    std::set<State> found;
    if (item.kind == PlainPattern::Kind::choice) {
      for (const auto& one : item.items) found.merge(match_item(one, all, start, skip, demands));
    } else if (item.kind == PlainPattern::Kind::group) {
      for (const auto& end : match_list(item.items, all, start, skip, demands))
        found.insert(end.first);
    } else {
      const bool is_bare = item.name == "_";
      for (std::size_t i = start.next; i < all.size() && can_skip(all, start, i, skip, is_bare);
           ++i) {
        for (PlainCaptures captures : match_sibling(item, all[i], demands)) {
          captures.insert(start.captures.begin(), start.captures.end());
          found.insert({i + 1, is_bare, captures});
        }
      }
    }
    return found;
  }

  [[nodiscard]] std::set<PlainCaptures> match_sibling(const PlainPattern& item,
                                                      const Sibling& sibling,
                                                      const Demands& demands) const {
    for (const std::string& label : demands.labels) {
      if (!has_label(sibling, label)) return {};
    }
    for (auto node = sibling.node; node; node = below(*node)) {
      if (is_called(*node, item.name)) return match_node(item, *node, demands);
    }
    if (sibling.node || item.name != "W") return {};
    PlainCaptures captures;
    for (const std::string& name : demands.captures)
      captures.emplace(name, ~std::uint64_t{sibling.start});
    return {captures};
  }

  const Tree& tree_;
};

}  // namespace aubade::test
