#include "forest/tree_actions.hpp"

#include <algorithm>

namespace aubade::detail {

using Do = PlanItem::Kind;

TreeActions::TreeActions(const Automaton& automaton, const Vocabulary& vocabulary)
    : automaton_(automaton), form_(automaton.form()), vocabulary_(vocabulary) {
  plan_empty_derivations();
  for (const VariantId id : form_.variants.ids()) plans_.add(plan_variant(id));
}

/// Plans each symbol after the parts of its only empty production.
void TreeActions::plan_empty_derivations() {
  const auto only_production = [&](SymbolId symbol) -> const Production& {
    return form_.bnf.productions[form_.facts[symbol].empties.front()];
  };
  empty_plans_.resize(form_.facts.size());
  IdVector<SymbolId, std::vector<SymbolId>> users(form_.facts.size());
  IdVector<SymbolId, std::size_t> missing(form_.facts.size());
  std::vector<SymbolId> ready;
  for (const SymbolId symbol : form_.facts.ids()) {
    if (form_.facts[symbol].empties.size() != 1) continue;
    for (const Part& part : only_production(symbol).parts) users[part.symbol].push_back(symbol);
    missing[symbol] = only_production(symbol).parts.size();
    if (missing[symbol] == 0) ready.push_back(symbol);
  }
  while (!ready.empty()) {
    const SymbolId symbol = ready.back();
    ready.pop_back();
    const Production& production = only_production(symbol);
    Plan plan(production.nulls, {Do::null});
    for (auto part = production.parts.rbegin(); part != production.parts.rend(); ++part) {
      add_empty(plan, *part);
    }
    plan.emplace_back();
    empty_plans_[symbol] = std::move(plan);
    for (const SymbolId user : users[symbol]) {
      if (--missing[user] == 0) ready.push_back(user);
    }
  }
}

/// Adds nothing for a part that leaves no trace, such as an unmatched `x?`.
void TreeActions::add_empty(Plan& plan, const Part& part) const {
  const Production* production = &form_.bnf.productions[form_.facts[part.symbol].empties.front()];
  SymbolId symbol = part.symbol;
  if (empty_plans_[symbol].empty()) {
    plan.push_back({Do::ambiguous});
    return;
  }
  while (production->transparent) {
    symbol = production->parts.front().symbol;
    production = &form_.bnf.productions[form_.facts[symbol].empties.front()];
  }
  if (production->node == none<AlternativeId> && empty_plans_[symbol].size() == 1) return;
  plan.push_back({.kind = Do::action,
                  .role = Tag(part.role),
                  .action = {TreeAction::Kind::chain, record_tag, production->node,
                             empty_plans_[symbol].data()},
                  .is_empty = true});
}

TreeActions::Plan TreeActions::plan_variant(VariantId id) const {
  const Variant& variant = form_.variants[id];
  const std::vector<Part>& parts = form_.bnf.productions[variant.production].parts;
  Plan plan;
  auto place = variant.places.rbegin();
  for (auto left = static_cast<std::uint32_t>(parts.size()); left > 0; --left) {
    const std::size_t before = plan.size();
    if (place != variant.places.rend() && *place == left - 1) {
      plan.push_back({Do::link, Tag(parts[*place++].role)});
    } else {
      add_empty(plan, parts[left - 1]);
    }
    if (plan.size() == before) continue;
    plan.back().variant = id;
    plan.back().parts = left;
  }
  plan.emplace_back();
  return plan;
}

const PlanItem* TreeActions::plan(VariantId variant, std::uint32_t parts) const {
  return &*std::ranges::partition_point(plans_[variant],
                                        [&](const PlanItem& next) { return next.parts > parts; });
}

const MoveAction* TreeActions::for_moves() const {
  const std::size_t count = automaton_.move_count();
  if (move_actions_.size() < count) {
    const std::lock_guard lock(adding_);
    while (move_actions_.size() < count) {
      const Move& move = automaton_.move(make_id<MoveId>(move_actions_.size()));
      MoveAction action{action_for(move)};
      if (move.completes != none<VariantId>) {
        action.plan = plans_[move.completes].data();
        action.node = form_.bnf.productions[form_.variants[move.completes].production].node;
        action.length = static_cast<std::uint32_t>(form_.variants[move.completes].symbols.size());
      }
      move_actions_.add(action);
    }
  }
  return move_actions_.data();
}

/// Goes up the chain, folding each unit variant into the action where it can.
TreeAction TreeActions::action_for(const Move& move) const {
  using Kind = TreeAction::Kind;
  if (move.several_chains) return {};

  TreeAction action{Kind::group};
  if (form_.bnf.is_terminal(move.cause)) action = {Kind::token, Vocabulary::token_tag(move.cause)};
  if (form_.bnf.symbols[move.cause].kind == SymbolKind::rule) action = {Kind::rule};

  for (const VariantId unit : move.chain) {
    const Plan& plan = plans_[unit];
    const AlternativeId node = form_.bnf.productions[form_.variants[unit].production].node;
    if (std::ranges::count(plan, Do::ambiguous, &PlanItem::kind) != 0) return {};
    if (plan.size() > 2) {
      Plan& own = chain_plans_.emplace_back(plan);
      PlanItem& child = *std::ranges::find(own, Do::link, &PlanItem::kind);
      child.kind = Do::action;
      child.action = action;
      action = {Kind::chain, record_tag, node, own.data()};
      continue;
    }
    const bool is_one_node = action.kind == Kind::token || action.kind == Kind::rule ||
                             action.node != none<AlternativeId>;
    if (!is_one_node) {
      action.node = node;
    } else if (node == none<AlternativeId>) {
      action.tag = action.tag | plan.front().role;
    } else {
      action.tag = vocabulary_.wrap(node, action.tag | plan.front().role);
    }
  }
  return action;
}

}  // namespace aubade::detail
