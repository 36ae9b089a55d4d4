// Narrower forests: locks (MacLean and Labahn 2010, section 4) and filters.

#include <stdexcept>

#include "forest/forest_data.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

namespace {

using States = std::array<ForestFilter::State, 2>;

/// Keeps the trees that have a target node on a span. Only one path of a tree covers the span, so
/// the duty to find the target goes down that path, and all other nodes are free.
class Lock : public ForestFilter {
 public:
  Lock(const ForestData& forest, Span span) : forest_(forest), span_(span) {}

  [[nodiscard]] State start() const override { return span_.empty() ? free : seeking; }

 protected:
  static constexpr State free{none<NodeId>, 0};
  static constexpr State seeking{none<NodeId>, 1};

  [[nodiscard]] std::optional<States> go_on(State state, EdgeId edge) const {
    if (state == free) return States{free, free};
    for (std::size_t side = 0; side < 2; ++side) {
      const NodeId tail = forest_.graph.edge(edge).tails[side];
      if (tail == none<NodeId>) continue;
      const Span span = forest_.span(tail);
      if (span.start > span_.start || span.end < span_.end) continue;
      return side == 0 ? States{seeking, free} : States{free, seeking};
    }
    return std::nullopt;
  }

  const ForestData& forest_;
  Span span_;
};

class SymbolLock final : public Lock {
 public:
  SymbolLock(const ForestData& forest, Span span, Symbol symbol)
      : Lock(forest, span), symbol_(symbol) {}

  std::optional<States> pass(NodeId node, State state, EdgeId edge) override {
    return go_on(accepts(node, state) ? free : seeking, edge);
  }
  [[nodiscard]] bool accepts(NodeId node, State state) const override {
    return state == free || (forest_.graph.is_visible(node) && forest_.span(node) == span_ &&
                             forest_.symbol(node) == symbol_);
  }

 private:
  Symbol symbol_;
};

/// Below the target, a state is the derivation to match, in the reading's own forest.
class ReadingLock final : public Lock {
 public:
  ReadingLock(const ForestData& forest, const ReadingData& reading)
      : Lock(forest, reading.forest->span(reading.node)), reading_(reading) {}

  std::optional<States> pass(NodeId node, State state, EdgeId edge) override {
    if (!pins(node, state)) return go_on(state, edge);
    const ForestData& model = *reading_.forest;
    const std::lock_guard lock(model.ranking_mutex);
    const Choice wanted = is_target(node) ? reading_.derivation : *model.ranking.find(state);
    if (forest_.original_edges[edge] != model.original_edges[wanted.edge]) return std::nullopt;
    States states{model.ranking.tail(wanted, 0), model.ranking.tail(wanted, 1)};
    for (State& tail : states) {
      if (tail.node == reading_.skipped) tail = free;
    }
    return states;
  }
  [[nodiscard]] bool accepts(NodeId leaf, State state) const override {
    return state != seeking || is_target(leaf);
  }
  [[nodiscard]] bool pins(NodeId node, State state) const override {
    return state.node != none<NodeId> || is_target(node);
  }

 private:
  [[nodiscard]] bool is_target(NodeId node) const {
    return forest_.facts[node].original == reading_.forest->facts[reading_.node].original;
  }

  const ReadingData& reading_;
};

class Filter final : public ForestFilter {
 public:
  Filter(const ForestData& forest, const std::function<bool(const Derivation&)>& keep)
      : forest_(forest), keep_(keep) {}

  std::optional<States> pass(NodeId node, State /*state*/, EdgeId edge) override {
    const PackedForest& graph = forest_.graph;
    const bool is_shown = graph.is_visible(node) ? !graph.production(edge).transparent
                                                 : graph.node(node).edges.count > 1;
    const auto handle = Access::make<ForestNode>(&forest_, raw(node), forest_.facts[node].start);
    if (is_shown && !keep_(Access::make<Derivation>(handle, raw(edge)))) return std::nullopt;
    return States{};
  }

 private:
  const ForestData& forest_;
  const std::function<bool(const Derivation&)>& keep_;
};

}  // namespace

Forest Forest::lock(Span span, Symbol symbol) const {
  if (span.end <= span.start) throw std::invalid_argument("a lock needs a span that is not empty");
  SymbolLock filter(*data_->data(), span, symbol);
  return copy_forest(*data_->data(), filter, stop_);
}

Forest Forest::lock(const Reading& reading) const {
  const ReadingData& model = Access::data(reading);
  if (model.forest->source != data_->data()->source) {
    throw std::invalid_argument("the reading comes from another parse");
  }
  ReadingLock filter(*data_->data(), model);
  return copy_forest(*data_->data(), filter, stop_);
}

Forest Forest::filter(const std::function<bool(const Derivation&)>& keep) const {
  Filter filter(*data_->data(), keep);
  return copy_forest(*data_->data(), filter, stop_);
}

}  // namespace aubade
