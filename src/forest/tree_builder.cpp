#include "forest/tree_builder.hpp"

namespace aubade::detail {
namespace {

using Do = PlanItem::Kind;

constexpr PlanItem done{Do::done};
constexpr PlanItem in_forest{Do::forest};

}  // namespace

TreeBuilder::TreeBuilder(Chart& chart, const Recipes& recipes, const Weights& weights,
                         NodeWriter& writer)
    : chart_(chart), recipes_(recipes), weights_(weights), writer_(writer) {}

void TreeBuilder::build(VariantId goal, LinkId root) {
  move_recipes_ = recipes_.for_moves();
  run({recipes_.plan(goal, 1), raw(root)});
}

void TreeBuilder::run(Cursor cursor) {
  for (;;) {
    const PlanItem& item = *cursor.next;
    Cursor resume{cursor.next + 1, cursor.link};
    const Recipe* recipe = &item.recipe;

    if (item.kind == Do::done) {
      if (frames_.empty()) return;
      const Frame frame = frames_.back();
      frames_.truncate(frames_.size() - 1);
      if (frame.node != none<AlternativeId>) writer_.close(frame.opened, frame.tag, frame.node);
      cursor = frame.resume;
      continue;
    }
    if (item.kind == Do::link) [[likely]] {
      const Link& link = chart_.link(make_id<LinkId>(cursor.link));
      recipe = &move_recipes_[raw(link.move())].recipe;
      resume.link = link.predecessor;
      if (!link.is_plain() || recipe->kind == Recipe::Kind::ambiguous) [[unlikely]] {
        cursor = ask_forest(cursor);
        continue;
      }
    } else if (item.kind == Do::null) {
      writer_.null();
      cursor = resume;
      continue;
    } else if (item.kind != Do::recipe) {
      cursor = ask_forest(cursor);
      continue;
    }

    const Tag tag = recipe->tag | item.role;
    AlternativeId node = recipe->node;
    if (recipe->kind == Recipe::Kind::chain) [[unlikely]] {
      cursor.next = recipe->plan;
    } else {
      const std::uint32_t cause = chart_.link(make_id<LinkId>(cursor.link)).cause;
      if (recipe->kind == Recipe::Kind::token) {
        const ChartToken& token = chart_.token(make_id<TokenId>(cause));
        writer_.token(tag, token.start, token.end);
        cursor = resume;
        continue;
      }
      const MoveRecipe& completion = move_recipes_[raw(chart_.link(make_id<LinkId>(cause)).move())];
      if (recipe->kind == Recipe::Kind::rule) node = completion.node;
      cursor = {completion.plan, cause};
    }
    // The rest of a list has nothing to come back to, so a list takes one frame however long it is.
    if (node != none<AlternativeId> || resume.next->kind != Do::done) {
      frames_.push_back({resume, tag, node, writer_.open()});
    }
  }
}

TreeBuilder::Cursor TreeBuilder::ask_forest(Cursor cursor) {
  if (cursor.next->kind == Do::forest) return follow(picks_[cursor.link]);

  const auto link = make_id<LinkId>(cursor.link);
  if (cursor.next->kind == Do::link && chart_.link(link).is_leo()) {
    // One jump is no ambiguity: fill it in and try again.
    chart_.links(link);
    return cursor;
  }
  if (!forest_) preference_.emplace(forest_.emplace(chart_), weights_, Preference::Wanted::best);
  return follow({forest_->prefix(cursor.next->variant, cursor.next->parts, link)});
}

/// Writes a prefix's last child, or opens it and goes on with the last child of that, and so on.
TreeBuilder::Cursor TreeBuilder::follow(Pick pick) {
  const auto& productions = forest_->form().bnf.productions;
  for (Derivation derivation = choose(pick);;) {
    const ForestEdge edge = forest_->edge(derivation.edge);
    const Production& production = productions[edge.production];
    if (edge.parts == 0) {
      for (std::uint32_t i = 0; i < production.nulls; ++i) writer_.null();
      return {&done, 0};
    }
    const Tag role(production.parts[edge.parts - 1].role);
    const Cursor resume = cursor_for(preference_->tail(derivation, 0));
    const Pick child = preference_->tail(derivation, 1);
    if (const ForestNode& node = forest_->node(child.node); node.kind == ForestNode::Kind::token) {
      const ChartToken& token = chart_.token(make_id<TokenId>(node.source));
      writer_.token(Vocabulary::token_tag(node.symbol) | role, token.start, token.end);
      return resume;
    }
    const auto production_of = [&](const Derivation& of) -> const Production& {
      return productions[forest_->edge(of.edge).production];
    };
    derivation = choose(child);
    while (production_of(derivation).transparent) {
      derivation = choose(preference_->tail(derivation, 1));
    }
    frames_.push_back({resume, role, production_of(derivation).node, writer_.open()});
  }
}

TreeBuilder::Cursor TreeBuilder::cursor_for(Pick prefix) {
  if (prefix.node == none<NodeId>) return {&done, 0};
  const ForestNode& node = forest_->node(prefix.node);
  if (forest_->has_links(node)) return {recipes_.plan(node.variant, node.count), node.source};
  picks_.push_back(prefix);
  return {&in_forest, static_cast<std::uint32_t>(picks_.size() - 1)};
}

Derivation TreeBuilder::choose(Pick pick) {
  met_ambiguity_ |= forest_->edges(pick.node).count > 1 || forest_->is_cyclic(pick.node);
  return *preference_->find(pick);
}

}  // namespace aubade::detail
