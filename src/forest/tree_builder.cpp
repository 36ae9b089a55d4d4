#include "forest/tree_builder.hpp"

#include "support/compiler.hpp"

namespace aubade::detail {
namespace {

using Do = PlanItem::Kind;

constexpr PlanItem done{Do::done};
constexpr PlanItem in_forest{Do::forest};

// Links and tokens are read from the end of the chart towards its start, which the processor does
// not foresee. So it is told to fetch what lies this many words, and tokens, further back.
constexpr std::uint32_t links_ahead = 384;
constexpr std::uint32_t tokens_ahead = 64;

void prefetch_links_before(const Chart& chart, std::uint32_t link) {
  AUBADE_PREFETCH(&chart.link(make_id<LinkId>(link - std::min(link, links_ahead))));
}

void prefetch_tokens_before(const ChartToken* tokens, std::uint32_t id) {
  AUBADE_PREFETCH(&tokens[id - std::min(id, tokens_ahead)]);
}

}  // namespace

void TreeBuilder::build(const Links& links, VariantId variant, std::uint32_t parts, LinkId item) {
  links_ = &links;
  const PlanPosition start{links.actions.plan(variant, parts), raw(item)};
  memory_ == nullptr ? run<false>(start) : run<true>(start);
}

void TreeBuilder::build(PackedForest& forest, Ranking& ranking, Choice derivation, NodeId skipped) {
  forest_ = &forest;
  ranking_ = &ranking;
  skipped_ = skipped;
  run<false>(follow(derivation));
}

template <bool remembers>
void TreeBuilder::run(PlanPosition position) {
  const Chart* chart = links_ == nullptr ? nullptr : &links_->chart;
  const MoveAction* move_actions = links_ == nullptr ? nullptr : links_->actions.for_moves();
  for (;;) {
    const PlanItem& item = *position.next;
    PlanPosition resume = position.next_item();
    const TreeAction* action = &item.action;

    if (item.kind == Do::done) {
      if (frames_.empty()) return;
      const Frame& frame = frames_.pop_back();
      if (remembers) memory_->returned(frames_.size());
      if (frame.node != none<AlternativeId>) {
        writer_.close(frame.opened, frame.tag, frame.node);
        if (remembers) memory_->closed(frame.node, writer_.last_record());
      }
      position = {frame.next, frame.link};
      continue;
    }
    if (item.kind == Do::link) [[likely]] {
      const Link& link = chart->link(make_id<LinkId>(position.link));
      prefetch_links_before(*chart, position.link);
      action = &move_actions[raw(link.move())].action;
      resume.link = link.predecessor;
      if (!link.is_plain() || action->kind == TreeAction::Kind::ambiguous) [[unlikely]] {
        position = ask_forest(position);
        continue;
      }
    } else if (item.kind == Do::null) {
      writer_.null();
      position = resume;
      continue;
    } else if (item.kind != Do::action) {
      position = ask_forest(position);
      continue;
    }

    const Tag tag = action->tag | item.role;
    AlternativeId node = action->node;
    if (action->kind == TreeAction::Kind::chain) [[unlikely]] {
      position.next = action->plan;
      if (remembers && node != none<AlternativeId>) memory_->opened(none<LinkId>);
    } else {
      const std::uint32_t cause = chart->link(make_id<LinkId>(position.link)).cause;
      if (action->kind == TreeAction::Kind::token) {
        if (!remembers) prefetch_tokens_before(tokens_, cause);
        remembers ? write_token(tag, cause) : writer_.token(tag, tokens_[cause]);
        position = resume;
        continue;
      }
      const MoveAction& completion = move_actions[raw(chart->link(make_id<LinkId>(cause)).move())];
      if (action->kind == TreeAction::Kind::rule) node = completion.node;
      position = {completion.plan, cause};
      if (remembers && node != none<AlternativeId>) {
        if (memory_->recall(make_id<LinkId>(cause), node, tag, writer_)) {
          position = resume;
          continue;
        }
        memory_->opened(make_id<LinkId>(cause));
      } else if (remembers && resume.next->kind == Do::done) {
        const LinkId rest =
            memory_->recall_elements(make_id<LinkId>(cause), frames_.size(), writer_);
        position = {move_actions[raw(chart->link(rest).move())].plan, raw(rest)};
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

TreeBuilder::PlanPosition TreeBuilder::ask_forest(PlanPosition position) {
  if (position.next->kind == Do::forest) {
    assert(position.link + 1 == picks_.size());
    const Pick pick = picks_.back();
    picks_.pop_back();
    return follow(choose(pick));
  }

  const auto link = make_id<LinkId>(position.link);
  if (position.next->kind == Do::link && links_->chart.link(link).is_leo()) {
    // One jump is no ambiguity: fill it in and try again.
    links_->chart.links(link);
    return position;
  }
  if (!chart_forest_) {
    forest_ = &chart_forest_.emplace(links_->chart, memory_);
    ranking_ = &preference_.emplace(*forest_, links_->weights, links_->token_weights,
                                    Preference::Wanted::best);
  } else if (picks_.empty() && chart_forest_->lies_after(link)) {
    // The ambiguities so far are written, so many local ones need no more memory than one.
    chart_forest_->clear();
    preference_->forget();
  }
  return follow(
      choose({chart_forest_->prefix(position.next->variant, position.next->parts, link)}));
}

/// Writes an edge's last child, or opens it and goes on with the last child of that, and so on.
TreeBuilder::PlanPosition TreeBuilder::follow(Choice derivation) {
  for (;;) {
    const Production& production = forest_->production(derivation.edge);
    const std::uint32_t parts = forest_->edge(derivation.edge).parts;
    if (parts == 0) {
      for (std::uint32_t i = 0; i < production.nulls; ++i) writer_.null();
      return {&done, 0};
    }
    const Tag role(production.parts[parts - 1].role);
    const PlanPosition resume = position_for(ranking_->tail(derivation, 0));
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

TreeBuilder::PlanPosition TreeBuilder::position_for(Pick prefix) {
  if (prefix.node == none<NodeId> || prefix.node == skipped_) return {&done, 0};
  const PackedNode& node = forest_->node(prefix.node);
  if (chart_forest_ && chart_forest_->has_links(node)) {
    return {links_->actions.plan(node.variant, node.count), node.source};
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
