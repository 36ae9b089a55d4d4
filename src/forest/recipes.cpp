#include "forest/recipes.hpp"

#include <algorithm>

namespace aubade::detail {

using Do = PlanItem::Kind;

Recipes::Recipes(const Automaton& automaton, const Vocabulary& vocabulary)
    : automaton_(automaton), form_(automaton.form()), vocabulary_(vocabulary) {
  plan_empty_derivations();
  for (const VariantId id : form_.variants.ids()) plans_.add(plan_variant(id));
}

/// Plans each symbol after the parts of its only empty production.
void Recipes::plan_empty_derivations() {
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
void Recipes::add_empty(Plan& plan, const Part& part) const {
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
  plan.push_back(
      {.kind = Do::recipe,
       .role = Tag(part.role),
       .recipe = {Recipe::Kind::chain, record_tag, production->node, empty_plans_[symbol].data()}});
}

Recipes::Plan Recipes::plan_variant(VariantId id) const {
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

const PlanItem* Recipes::plan(VariantId variant, std::uint32_t parts) const {
  return &*std::ranges::partition_point(plans_[variant],
                                        [&](const PlanItem& next) { return next.parts > parts; });
}

const MoveRecipe* Recipes::for_moves() const {
  const std::size_t count = automaton_.move_count();
  if (move_recipes_.size() < count) {
    const std::lock_guard lock(adding_);
    while (move_recipes_.size() < count) {
      const Move& move = automaton_.move(make_id<MoveId>(move_recipes_.size()));
      MoveRecipe recipe{recipe_for(move)};
      if (move.completes != none<VariantId>) {
        recipe.plan = plans_[move.completes].data();
        recipe.node = form_.bnf.productions[form_.variants[move.completes].production].node;
      }
      move_recipes_.add(recipe);
    }
  }
  return move_recipes_.data();
}

/// Goes up the chain, folding each unit variant into the recipe where it can.
Recipe Recipes::recipe_for(const Move& move) const {
  using Kind = Recipe::Kind;
  if (move.several_chains) return {};

  Recipe recipe{Kind::group};
  if (form_.bnf.is_terminal(move.cause)) recipe = {Kind::token, Vocabulary::token_tag(move.cause)};
  if (form_.bnf.symbols[move.cause].kind == SymbolKind::rule) recipe = {Kind::rule};

  for (const VariantId unit : move.chain) {
    const Plan& plan = plans_[unit];
    const AlternativeId node = form_.bnf.productions[form_.variants[unit].production].node;
    if (std::ranges::count(plan, Do::ambiguous, &PlanItem::kind) != 0) return {};
    if (plan.size() > 2) {
      Plan& own = chain_plans_.emplace_back(plan);
      PlanItem& child = *std::ranges::find(own, Do::link, &PlanItem::kind);
      child.kind = Do::recipe;
      child.recipe = recipe;
      recipe = {Kind::chain, record_tag, node, own.data()};
      continue;
    }
    const bool is_one_node = recipe.kind == Kind::token || recipe.kind == Kind::rule ||
                             recipe.node != none<AlternativeId>;
    if (!is_one_node) {
      recipe.node = node;
    } else if (node == none<AlternativeId>) {
      recipe.tag = recipe.tag | plan.front().role;
    } else {
      recipe.tag = vocabulary_.wrap(node, recipe.tag | plan.front().role);
    }
  }
  return recipe;
}

}  // namespace aubade::detail
