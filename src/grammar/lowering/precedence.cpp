// Compiles yacc's precedence declarations into layers of rules.
//
// An operator is a production of a rule `e` that is open on a side: it begins or ends with `e`.
// Where one that is open on the right meets one that is open on the left, precedence says which
// takes the operand between them. So an operand may not have, on the edge that touches its
// operator, an operator that binds more loosely. A layer is `e` under such restrictions.
//
// The textbook's one layer for each level is not enough. It rejects `2 ^ -3`, because it bans a
// loose prefix operator from an operand's left edge, where it competes with nothing. Prefix
// operators are therefore banned only along right edges, and postfix ones along left edges, however
// deep they lie. A form whose two sides differ in precedence is treated as both.
//
// Tested against a shift-reduce parser in precedence_test.cpp.

#include <algorithm>
#include <range/v3/view/enumerate.hpp>
#include <tuple>

#include "grammar/lowering/next_token.hpp"
#include "grammar/lowering/operator_forms.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// Rewrites one rule.
class Layering {
 public:
  Layering(OperatorContext& context, SymbolId rule, std::vector<Form> forms)
      : context_(context), bnf_(context.bnf), rule_(rule), forms_(std::move(forms)) {
    for (const Form& form : forms_) {
      for (const auto& [place, shorter] : form.dangling)
        dangling_.insert(shorter.begin(), shorter.end());
    }
  }

  void run() {
    if (!find_conflicts() && dangling_.empty()) return;

    bnf_.symbols[rule_].productions.clear();
    layers_.emplace(layer(0, {}, {}), rule_);
    unfilled_.assign(layers_.begin(), layers_.end());
    atoms_ = context_.copy_of(rule_);
    for (const Form& form : forms_) {
      if (is_atom(form)) add(atoms_, form, form.production);
    }
    while (!unfilled_.empty()) {
      const auto [restrictions, symbol] = unfilled_.back();
      unfilled_.pop_back();
      fill(symbol, restrictions);
    }
  }

 private:
  struct Layer {
    /// The level of the loosest binary operator allowed on top, or `no_binary`.
    std::uint32_t level;
    /// Forms that are banned from the left and the right edge.
    FormSet left;
    FormSet right;

    bool operator<(const Layer& other) const {
      return std::tie(level, left, right) < std::tie(other.level, other.left, other.right);
    }
  };
  static constexpr std::uint32_t no_binary = UINT32_MAX;

  /// Whether two forms can want one operand. If so, notes the levels that settle it.
  bool find_conflicts() {
    std::set<std::uint32_t> tokens;
    std::set<std::uint32_t> alternatives;
    for (const Form& form : forms_) {
      if (form.token) tokens.insert(form.token->level);
      if (form.right && form.precedence) alternatives.insert(form.precedence->level);
    }
    if (tokens.empty() || alternatives.empty()) return false;
    bnf_.deciding_levels.merge(tokens);
    bnf_.deciding_levels.merge(alternatives);
    return true;
  }

  /// Atoms are the same in every layer. An operator with no precedence is one too, unless it has
  /// to pass on the ban of a dangling form.
  [[nodiscard]] bool is_atom(const Form& form) const {
    if (form.token) return false;
    return !form.right || (!form.precedence && (form.left || dangling_.empty()));
  }

  [[nodiscard]] static std::uint32_t binary_level(const Form& form) {
    return form.is_binary() ? form.token.value_or(Precedence{}).level : no_binary;
  }

  [[nodiscard]] Layer layer(std::uint32_t lowest, FormSet left, FormSet right) const {
    Budget::spend(forms_.size() + 8 * (left.size() + right.size()));
    std::uint32_t level = no_binary;
    for (const Form& form : forms_) {
      if (binary_level(form) >= lowest) level = std::min(level, binary_level(form));
    }
    return {level, std::move(left), std::move(right)};
  }

  /// What may not lie on the edge of an operand that touches `form`, which stands on `side` of it.
  [[nodiscard]] FormSet looser(const Form& form, std::uint32_t lowest, Associativity side) const {
    FormSet bans = form.family;
    for (const auto [i, other] : ranges::views::enumerate(forms_)) {
      const MaybePrecedence facing = side == Associativity::left ? other.token
                                     : other.right               ? other.precedence
                                                                 : std::nullopt;
      if (!other.is_binary() && facing && facing->level < lowest) bans.insert(i);
    }
    return bans;
  }

  void fill(SymbolId symbol, const Layer& here) {
    for (const auto [i, form] : ranges::views::enumerate(forms_)) {
      if (is_atom(form) || here.left.contains(i) || here.right.contains(i)) continue;
      if (binary_level(form) == here.level) add(symbol, form, with_operands(form, here));
    }
    const SymbolId next =
        here.level == no_binary ? atoms_ : symbol_of(layer(here.level + 1, here.left, here.right));
    bnf_.add({.left = symbol, .parts = {{next}}, .transparent = true});
  }

  /// An operand keeps the bans of the outer edge that it shares with its operator.
  Production with_operands(const Form& form, const Layer& here) {
    Production production = form.production;
    if (form.left && form.token) {
      const std::uint32_t lowest = lowest_level(*form.token, Associativity::left);
      production.parts[*form.left].symbol =
          symbol_of(layer(lowest, here.left, looser(form, lowest, Associativity::right)));
    }
    if (form.right && form.precedence) {
      const std::uint32_t lowest = lowest_level(*form.precedence, Associativity::right);
      production.parts[*form.right].symbol =
          symbol_of(layer(lowest, looser(form, lowest, Associativity::left), here.right));
    } else if (form.right) {
      FormSet kept = here.right;
      std::erase_if(kept, [&](std::size_t i) { return !dangling_.contains(i); });
      production.parts[*form.right].symbol = symbol_of(layer(0, {}, kept));
    }
    if (form.precedence && !form.inner.empty()) {
      const Precedence own = *form.precedence;
      const SymbolId between = symbol_of(layer(
          own.level + 1, looser(form, lowest_level(own, Associativity::right), Associativity::left),
          looser(form, lowest_level(own, Associativity::left), Associativity::right)));
      for (const std::size_t place : form.inner) {
        SymbolId& part = production.parts[place].symbol;
        part = part == rule_ ? between : list_of(part, between);
      }
    }
    return production;
  }

  /// A copy of a list whose rounds end with `operand`.
  SymbolId list_of(SymbolId list, SymbolId operand) {
    const auto [entry, is_new] = lists_.try_emplace({list, operand});
    if (!is_new) return entry->second;
    entry->second = context_.copy_of(list);
    for (const ProductionId id : std::vector(bnf_.symbols[list].productions)) {
      Production round = bnf_.productions[id];
      round.left = entry->second;
      if (round.parts.front().symbol == list) round.parts.front().symbol = round.left;
      if (round.parts.back().symbol == rule_) round.parts.back().symbol = operand;
      bnf_.add(std::move(round));
    }
    return entry->second;
  }

  SymbolId symbol_of(const Layer& restrictions) {
    const auto [entry, is_new] = layers_.try_emplace(restrictions);
    if (is_new) {
      entry->second = context_.copy_of(rule_);
      unfilled_.emplace_back(*entry);
    }
    return entry->second;
  }

  /// Adds the production to `symbol`, under copies of the form's unit productions.
  void add(SymbolId symbol, const Form& form, Production production) {
    for (const auto& [place, bans] : form.dangling) {
      // Until the token comes, the operand is that of an infix operator.
      const Form& shorter = forms_[*bans.begin()];
      const std::uint32_t lowest = shorter.left && shorter.precedence
                                       ? lowest_level(*shorter.precedence, Associativity::right)
                                       : 0;
      production.parts[place].symbol =
          symbol_of(layer(lowest, looser(shorter, lowest, Associativity::left), bans));
    }
    for (const ProductionId id : form.path) {
      Production unit = bnf_.productions[id];
      unit.left = symbol;
      symbol = unit.parts[0].symbol = context_.copy_of(unit.parts[0].symbol);
      bnf_.add(std::move(unit));
    }
    production.left = symbol;
    bnf_.add(std::move(production));
  }

  OperatorContext& context_;
  Bnf& bnf_;
  SymbolId rule_;
  SymbolId atoms_ = none<SymbolId>;
  const std::vector<Form> forms_;
  FormSet dangling_;
  std::map<Layer, SymbolId> layers_;
  std::vector<std::pair<Layer, SymbolId>> unfilled_;
  std::map<std::pair<SymbolId, SymbolId>, SymbolId> lists_;
};

/// As in ANTLR, each alternative is a level, and the earlier binds tighter. Of a precedence mark
/// only the associativity counts.
std::vector<Form> forms_by_order(const Definition& definition, const Bnf& bnf, RuleId id) {
  const SymbolId rule = bnf.symbol_of(id);
  const std::vector<Alternative>& alternatives = definition.rules[id].alternatives;
  std::vector<Form> forms;
  for (const auto [index, production] : ranges::views::enumerate(bnf.symbols[rule].productions)) {
    Form& form = forms.emplace_back(Form{.path = {}, .production = bnf.productions[production]});
    const std::vector<Part>& parts = form.production.parts;
    if (parts.size() < 2) continue;
    if (parts.front().symbol == rule) form.left = 0;
    if (parts.back().symbol == rule) form.right = parts.size() - 1;
    Precedence own{static_cast<std::uint32_t>(alternatives.size() - index)};
    if (form.left && form.right)
      own.associativity = alternatives[index].precedence.value_or(own).associativity;
    if (form.left) form.token = own;
    if (form.right) form.precedence = own;
  }
  return forms;
}

void apply_order(const Definition& definition, Bnf& bnf) {
  OperatorContext context{definition, bnf, FirstSets(bnf)};
  for (const RuleId rule : definition.rules.ids())
    Layering(context, bnf.symbol_of(rule), forms_by_order(definition, bnf, rule)).run();
  for (std::uint32_t level = 1; level <= definition.levels.size(); ++level)
    bnf.deciding_levels.insert(level);
}

}  // namespace

void apply_precedence(const Definition& definition, Bnf& bnf) {
  if (definition.dialect == Dialect::antlr) return apply_order(definition, bnf);
  if (definition.levels.empty()) return;
  OperatorContext context{definition, bnf, FirstSets(bnf)};
  for (const SymbolId rule : find_operands(context))
    Layering(context, rule, find_forms(context, rule)).run();
  if (!context.vetoes.empty()) apply_vetoes(bnf, context.vetoes);
}

}  // namespace aubade::detail
