#include "forest/tree_builder.hpp"

namespace aubade::detail {
namespace {

using Do = PlanItem::Kind;

constexpr PlanItem done{Do::done};
constexpr PlanItem in_forest{Do::forest};

}  // namespace

void TreeBuilder::build(const Links& links, VariantId variant, std::uint32_t parts, LinkId item) {
  links_ = &links;
  const Cursor start{links.recipes.plan(variant, parts), raw(item)};
  memory_ == nullptr ? run<false>(start) : run<true>(start);
}

void TreeBuilder::build(PackedForest& forest, Ranking& ranking, Choice derivation, NodeId skipped) {
  forest_ = &forest;
  ranking_ = &ranking;
  skipped_ = skipped;
  run<false>(follow(derivation));
}

template <bool remembers>
void TreeBuilder::run(Cursor cursor) {
  const Chart* chart = links_ == nullptr ? nullptr : &links_->chart;
  const MoveRecipe* move_recipes = links_ == nullptr ? nullptr : links_->recipes.for_moves();
  for (;;) {
    const PlanItem& item = *cursor.next;
    Cursor resume{cursor.next + 1, cursor.link};
    const Recipe* recipe = &item.recipe;

    if (item.kind == Do::done) {
      if (frames_.empty()) return;
      const Frame& frame = frames_.back();
      frames_.truncate(frames_.size() - 1);
      if (frame.node != none<AlternativeId>) {
        writer_.close(frame.opened, frame.tag, frame.node);
        if (remembers) memory_->closed(frame.node, writer_.last_record());
      }
      cursor = {frame.next, frame.link};
      continue;
    }
    if (item.kind == Do::link) [[likely]] {
      const Link& link = chart->link(make_id<LinkId>(cursor.link));
      // Links and tokens are read from the end of the chart towards its start.
      __builtin_prefetch(&chart->link(make_id<LinkId>(cursor.link - std::min(cursor.link, 384U))));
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
      if (remembers && node != none<AlternativeId>) memory_->opened(none<LinkId>);
    } else {
      const std::uint32_t cause = chart->link(make_id<LinkId>(cursor.link)).cause;
      if (recipe->kind == Recipe::Kind::token) {
        if (!remembers) __builtin_prefetch(tokens_ + cause - std::min(cause, 64U));
        remembers ? write_token(tag, cause) : writer_.token(tag, tokens_[cause]);
        cursor = resume;
        continue;
      }
      const MoveRecipe& completion = move_recipes[raw(chart->link(make_id<LinkId>(cause)).move())];
      if (recipe->kind == Recipe::Kind::rule) node = completion.node;
      cursor = {completion.plan, cause};
      if (remembers && node != none<AlternativeId>) {
        if (memory_->recall(make_id<LinkId>(cause), node, tag, writer_)) {
          cursor = resume;
          continue;
        }
        memory_->opened(make_id<LinkId>(cause));
      }
    }
    // The rest of a list has nothing to come back to, so a list takes one frame however long it is.
    if (node != none<AlternativeId> || resume.next->kind != Do::done) {
      frames_.emplace_back(resume.next, resume.link, tag, node, writer_.open());
    }
  }
}

void TreeBuilder::write_token(Tag tag, std::uint32_t id) {
  if (memory_ == nullptr) return writer_.token(tag, tokens_[id]);
  writer_.token(tag, memory_->place(make_id<TokenId>(id)));
  memory_->wrote(make_id<TokenId>(id));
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
    forest_ = &chart_forest_.emplace(links_->chart, memory_);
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
      write_token(Vocabulary::token_tag(node.symbol) | role, node.source);
      return resume;
    }
    derivation = choose(child);
    while (forest_->production(derivation.edge).transparent) {
      derivation = choose(ranking_->tail(derivation, 1));
    }
    const AlternativeId made = forest_->production(derivation.edge).node;
    if (memory_ != nullptr && made != none<AlternativeId>) memory_->opened(none<LinkId>);
    frames_.emplace_back(resume.next, resume.link, role, made, writer_.open());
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
  if (forest_->edges(pick.node).count > 1 || forest_->node(pick.node).is_endless) {
    met_ambiguity_ = true;
    if (memory_ != nullptr) memory_->chose();
  }
  return *ranking_->find(pick);
}

}  // namespace aubade::detail
