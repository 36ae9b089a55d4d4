// `ambiguity="explicit"`. Each node of the packed forest gets the lists of children that it can
// stand for, from the leaves up. A rule turns its lists into trees, and so stands for just one.
//
// Groups, repeats and `_rules` multiply their lists, as in Lark, so the work is held to a limit.
#include "forest/forest_data.hpp"
#include "forest/lazy_forest.hpp"
#include "lark_trees.hpp"

namespace aubade::python {
namespace {

class LarkAmbiguities {
 public:
  LarkAmbiguities(LarkBuilder& builder, const detail::ForestData& forest)
      : builder_(builder), forest_(forest), graph_(forest.graph), lists_(graph_.size()) {}

  pybind11::object run() {
    const detail::Budget budget = forest_.source->budget();
    for (const detail::NodeId id : lists_.ids()) {
      if (graph_.node(id).kind != detail::PackedNode::Kind::token) lists_[id] = lists_of(id);
    }
    std::vector<LarkValue> readings;
    for (const ListId list : lists_[forest_.root]) {
      std::vector<LarkValue> top = values_in(list);
      readings.push_back(std::move(top.front()));
    }
    return choice_of(std::move(readings)).object;
  }

 private:
  enum class ListId : std::uint32_t {};
  static constexpr ListId empty = detail::none<ListId>;
  using Lists = std::vector<ListId>;

  /// One value, or else two lists joined.
  struct List {
    LarkValue value{};
    ListId left = empty;
    ListId right = empty;
  };

  ListId add(List list) {
    builder_.poll();
    detail::Budget::spend(4);
    detail::Budget::hold(4 * store_.size() * sizeof(List));
    return store_.add(std::move(list));
  }

  ListId join(ListId left, ListId right) {
    if (left == empty || right == empty) return left == empty ? right : left;
    return add({{}, left, right});
  }

  std::vector<LarkValue> values_in(ListId whole) {
    std::vector<LarkValue> values;
    for (Lists pending{whole}; !pending.empty();) {
      detail::Budget::spend(4);
      const ListId id = pending.back();
      pending.pop_back();
      if (id == empty) continue;
      if (store_[id].left == empty) values.push_back(store_[id].value);
      pending.insert(pending.end(), {store_[id].right, store_[id].left});
    }
    return values;
  }

  Lists lists_of_child(detail::NodeId id, detail::Role role) {
    const detail::PackedNode& node = graph_.node(id);
    if (node.kind != detail::PackedNode::Kind::token) return lists_[id];
    if (node.symbol == graph_.form().bnf.end_of_text) return {empty};
    const Span span = forest_.span(id);
    return {add(
        {builder_.token(node.symbol, builder_.vocabulary().facts(role).is_dropped, span, span)})};
  }

  Lists lists_of_edge(detail::EdgeId id) {
    const detail::PackedEdge& edge = graph_.edge(id);
    const detail::Production& production = graph_.production(id);
    if (edge.parts == 0) {
      ListId nulls = empty;
      for (std::uint32_t i = 0; i < production.nulls && builder_.recipe().has_placeholders; ++i) {
        nulls = join(nulls, add({{pybind11::none()}}));
      }
      return {nulls};
    }
    Lists rights = lists_of_child(edge.tails[1], production.parts[edge.parts - 1].role);
    if (edge.tails[0] == detail::none<detail::NodeId>) return rights;
    Lists joined;
    for (const ListId left : lists_[edge.tails[0]]) {
      detail::Budget::spend(rights.size());
      for (const ListId right : rights) joined.push_back(join(left, right));
    }
    return joined;
  }

  Lists lists_of(detail::NodeId id) {
    Lists lists;
    std::vector<LarkValue> readings;
    const detail::EdgeRange edges = graph_.node(id).edges;
    for (std::uint32_t i = 0; i < edges.count; ++i) {
      const detail::AlternativeId made = graph_.production(edges[i]).node;
      const bool makes_tree = graph_.is_visible(id) &&
                              made != detail::none<detail::AlternativeId> &&
                              (!builder_.vocabulary().facts(made).is_spliced || is_outermost(id));
      for (const ListId list : lists_of_edge(edges[i])) {
        if (makes_tree) {
          std::vector<LarkValue> children = values_in(list);
          readings.push_back(builder_.rule(made, children));
        } else {
          lists.push_back(list);
        }
      }
    }
    if (!readings.empty()) lists.push_back(add({choice_of(std::move(readings))}));
    return lists;
  }

  [[nodiscard]] bool is_outermost(detail::NodeId id) const {
    for (detail::NodeId above = forest_.root; above != detail::none<detail::NodeId>;) {
      if (above == id || graph_.is_visible(above)) return above == id;
      const detail::PackedEdge& edge = graph_.edge(graph_.node(above).edges[0]);
      above = edge.tails[edge.parts == 1 ? 1 : 0];
    }
    return false;
  }

  LarkValue choice_of(std::vector<LarkValue> readings) {
    if (readings.size() == 1) return std::move(readings.front());
    const pybind11::list all;
    for (const LarkValue& reading : readings) {
      const bool is_choice =
          reading.is_tree && reading.object.attr("data").ptr() == ambiguous_.ptr();
      all.attr(is_choice ? "extend" : "append")(is_choice ? reading.object.attr("children")
                                                          : reading.object);
    }
    LarkValue choice = std::move(readings.front());
    choice.object = builder_.tree(ambiguous_, all);
    choice.is_tree = true;
    return choice;
  }

  LarkBuilder& builder_;
  const detail::ForestData& forest_;
  const detail::PackedForest& graph_;
  const pybind11::str ambiguous_{"_ambig"};
  detail::IdVector<ListId, List> store_;
  detail::IdVector<detail::NodeId, Lists> lists_;
};

}  // namespace

pybind11::object lark_forest(LarkBuilder& builder, const Forest& forest) {
  return LarkAmbiguities(builder, *detail::Access::data(forest).data()).run();
}

}  // namespace aubade::python
