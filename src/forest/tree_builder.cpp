#include "forest/tree_builder.hpp"

namespace aubade::detail {
namespace {

using Do = PlanItem::Kind;

constexpr PlanItem done{Do::done};
constexpr PlanItem in_forest{Do::forest};

}  // namespace

void TreeBuilder::build(const Links& links, VariantId variant, std::uint32_t parts, LinkId item) {
  links_ = &links;
  run({links.recipes.plan(variant, parts), raw(item)});
}

void TreeBuilder::build(PackedForest& forest, Ranking& ranking, Choice derivation, NodeId skipped) {
  forest_ = &forest;
  ranking_ = &ranking;
  skipped_ = skipped;
  run(follow(derivation));
}

void TreeBuilder::run(Cursor cursor) {
  const Chart* chart = links_ == nullptr ? nullptr : &links_->chart;
  const MoveRecipe* move_recipes = links_ == nullptr ? nullptr : links_->recipes.for_moves();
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
      const Link& link = chart->link(make_id<LinkId>(cursor.link));
      recipe = &move_recipes[raw(link.move())].recipe;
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
      const std::uint32_t cause = chart->link(make_id<LinkId>(cursor.link)).cause;
      if (recipe->kind == Recipe::Kind::token) {
        writer_.token(tag, tokens_[cause]);
        cursor = resume;
        continue;
      }
      const MoveRecipe& completion = move_recipes[raw(chart->link(make_id<LinkId>(cause)).move())];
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
  if (cursor.next->kind == Do::forest) return follow(choose(picks_[cursor.link]));

  const auto link = make_id<LinkId>(cursor.link);
  if (cursor.next->kind == Do::link && links_->chart.link(link).is_leo()) {
    // One jump is no ambiguity: fill it in and try again.
    links_->chart.links(link);
    return cursor;
  }
  if (!chart_forest_) {
    forest_ = &chart_forest_.emplace(links_->chart);
    ranking_ = &preference_.emplace(*forest_, links_->weights, links_->token_weights,
                                    Preference::Wanted::best);
  }
  return follow(choose({chart_forest_->prefix(cursor.next->variant, cursor.next->parts, link)}));
}

/// Writes an edge's last child, or opens it and goes on with the last child of that, and so on.
TreeBuilder::Cursor TreeBuilder::follow(Choice derivation) {
  for (;;) {
    const Production& production = forest_->production(derivation.edge);
    const std::uint32_t parts = forest_->edge(derivation.edge).parts;
    if (parts == 0) {
      for (std::uint32_t i = 0; i < production.nulls; ++i) writer_.null();
      return {&done, 0};
    }
    const Tag role(production.parts[parts - 1].role);
    const Cursor resume = cursor_for(ranking_->tail(derivation, 0));
    const Pick child = ranking_->tail(derivation, 1);
    const PackedNode& node = forest_->node(child.node);
    if (child.node == skipped_ || node.symbol == forest_->form().bnf.end_of_text) return resume;
    if (node.kind == PackedNode::Kind::token) {
      writer_.token(Vocabulary::token_tag(node.symbol) | role, tokens_[node.source]);
      return resume;
    }
    derivation = choose(child);
    while (forest_->production(derivation.edge).transparent) {
      derivation = choose(ranking_->tail(derivation, 1));
    }
    frames_.push_back({resume, role, forest_->production(derivation.edge).node, writer_.open()});
  }
}

TreeBuilder::Cursor TreeBuilder::cursor_for(Pick prefix) {
  if (prefix.node == none<NodeId> || prefix.node == skipped_) return {&done, 0};
  const PackedNode& node = forest_->node(prefix.node);
  if (chart_forest_ && chart_forest_->has_links(node)) {
    return {links_->recipes.plan(node.variant, node.count), node.source};
  }
  picks_.push_back(prefix);
  return {&in_forest, static_cast<std::uint32_t>(picks_.size() - 1)};
}

Choice TreeBuilder::choose(Pick pick) {
  met_ambiguity_ |= forest_->edges(pick.node).count > 1 || forest_->node(pick.node).is_endless;
  return *ranking_->find(pick);
}

}  // namespace aubade::detail
