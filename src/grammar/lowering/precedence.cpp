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
// deep they lie.
//
// Tested against a shift-reduce parser in precedence_test.cpp.

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "grammar/lowering/bnf.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using MaybePrecedence = std::optional<Precedence>;

/// The lowest level that may stand on the given side of an operator.
std::uint32_t bound(Precedence precedence, Associativity side) {
  return precedence.level + (precedence.associativity == side ? 0 : 1);
}

/// Finds the precedence of productions.
class Precedences {
 public:
  Precedences(const Definition& definition, const Bnf& bnf) : definition_(definition), bnf_(bnf) {}

  [[nodiscard]] MaybePrecedence of(SymbolId symbol) const {
    if (symbol >= bnf_.end_of_text) return std::nullopt;
    return definition_.terminals[symbol].precedence;
  }

  /// From `%prec`, or else from the last terminal that has one.
  [[nodiscard]] MaybePrecedence of(const Production& production) const {
    if (production.node != none<AlternativeId>) {
      const AlternativeInfo& info = bnf_.alternatives[production.node];
      const Alternative& alternative = definition_.rules[info.rule].alternatives[info.index];
      if (alternative.precedence) return alternative.precedence;
    }
    for (auto part = production.parts.rbegin(); part != production.parts.rend(); ++part) {
      if (const auto precedence = of(part->symbol)) return precedence;
    }
    return std::nullopt;
  }

  /// Whether the symbol is a choice among operator tokens, such as `("+" | "-")`.
  [[nodiscard]] bool is_operator_choice(SymbolId symbol) const {
    const auto [known, is_new] = operator_choices_.try_emplace(symbol, false);
    if (!is_new) return known->second;
    bool has_precedence = false;
    for (const ProductionId id : bnf_.symbols[symbol].productions) {
      const Production& production = bnf_.productions[id];
      if (production.parts.empty()) return false;
      for (const Part& part : production.parts) {
        if (!bnf_.is_terminal(part.symbol)) return false;
      }
      has_precedence |= of(production).has_value();
    }
    return known->second = has_precedence;
  }

 private:
  const Definition& definition_;
  const Bnf& bnf_;
  mutable std::map<SymbolId, bool> operator_choices_;
};

/// Rewrites one rule.
class Layering {
 public:
  Layering(const Definition& definition, Bnf& bnf, SymbolId rule)
      : bnf_(bnf), precedences_(definition, bnf), rule_(rule) {}

  void run() {
    collect_forms();
    find_dangling_forms();
    if (!has_conflicts()) return;

    bnf_.symbols[rule_].productions.clear();
    layers_.emplace(layer(0, {}, {}), rule_);
    unfilled_.assign(layers_.begin(), layers_.end());
    atoms_ = copy_of(rule_);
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
  using Bans = std::set<std::size_t>;

  /// One way to make the rule: a production, perhaps of a rule that unit productions lead to.
  struct Form {
    std::vector<ProductionId> path;
    Production production;
    MaybePrecedence precedence;
    bool open_left = false;
    bool open_right = false;
    /// For `if e s else s`: the place of its first `s`, and `if e s`, which may not end there.
    std::map<std::size_t, Bans> dangling{};

    [[nodiscard]] bool is_binary() const { return precedence && open_left && open_right; }
    [[nodiscard]] bool is_prefix() const { return !open_left && open_right; }
    [[nodiscard]] bool is_postfix() const { return precedence && open_left && !open_right; }
  };

  struct Layer {
    /// The level of the loosest binary operator allowed on top, or `no_binary`.
    std::uint32_t level;
    /// Forms that are banned from the left and the right edge.
    Bans left;
    Bans right;

    bool operator<(const Layer& other) const {
      return std::tie(level, left, right) < std::tie(other.level, other.left, other.right);
    }
  };
  static constexpr std::uint32_t no_binary = UINT32_MAX;

  [[nodiscard]] bool is_open(const Production& production) const {
    const auto& parts = production.parts;
    return parts.size() > 1 && (parts.front().symbol == rule_ || parts.back().symbol == rule_);
  }

  [[nodiscard]] SymbolId unit_target(ProductionId id) const {
    const auto& parts = bnf_.productions[id].parts;
    const bool is_unit = parts.size() == 1 && !bnf_.is_terminal(parts[0].symbol);
    return is_unit ? parts[0].symbol : none<SymbolId>;
  }

  /// Lists the forms, looking through unit productions such as `e: add` that lead to operators.
  void collect_forms() {
    struct Visit {
      SymbolId symbol;
      std::size_t parent;
      ProductionId via;
      bool has_operators = false;
    };
    std::vector<Visit> visits{{rule_, 0, none<ProductionId>, true}};
    std::set<SymbolId> seen{rule_};
    for (std::size_t i = 0; i < visits.size(); ++i) {
      Budget::spend(8 + bnf_.symbols[visits[i].symbol].productions.size());
      for (const ProductionId id : bnf_.symbols[visits[i].symbol].productions) {
        const SymbolId target = unit_target(id);
        if (target != none<SymbolId> && seen.insert(target).second) {
          visits.push_back({target, i, id});
        }
        if (!is_open(bnf_.productions[id])) continue;
        for (std::size_t j = i; !visits[j].has_operators; j = visits[j].parent) {
          visits[j].has_operators = true;
        }
      }
    }

    std::erase_if(visits, [](const Visit& visit) { return !visit.has_operators; });
    std::set<ProductionId> followed;
    for (const Visit& visit : visits) followed.insert(visit.via);
    std::map<SymbolId, std::vector<ProductionId>> paths{{rule_, {}}};
    for (const Visit& visit : visits) {
      // A copy, as adding forms may add symbols.
      for (const ProductionId id : std::vector(bnf_.symbols[visit.symbol].productions)) {
        if (followed.contains(id)) {
          (paths[unit_target(id)] = paths[visit.symbol]).push_back(id);
        } else {
          add_forms(paths[visit.symbol], bnf_.productions[id]);
        }
      }
    }
  }

  /// Adds one form or, for `e ("+" | "*") e`, one for each level in the choice.
  void add_forms(const std::vector<ProductionId>& path, Production production) {
    const auto add_form = [&](MaybePrecedence precedence) {
      const bool open = is_open(production);
      forms_.push_back({path, production, precedence,
                        open && production.parts.front().symbol == rule_,
                        open && production.parts.back().symbol == rule_});
    };
    const auto own = precedences_.of(production);
    const auto choice = std::ranges::find_if(production.parts, [&](const Part& part) {
      return precedences_.is_operator_choice(part.symbol);
    });
    if (own || !is_open(production) || choice == production.parts.end()) return add_form(own);

    const SymbolId whole = choice->symbol;
    std::map<std::uint32_t, SymbolId> by_level;
    for (const ProductionId id : std::vector(bnf_.symbols[whole].productions)) {
      Production tokens = bnf_.productions[id];
      const auto precedence = precedences_.of(tokens);
      const auto [entry, is_new] = by_level.try_emplace(precedence ? precedence->level : 0);
      if (is_new) {
        choice->symbol = entry->second = copy_of(whole);
        add_form(precedence);
      }
      tokens.left = entry->second;
      bnf_.add(std::move(tokens));
    }
  }

  /// Finds prefix forms that a longer form continues with a token that binds tighter.
  void find_dangling_forms() {
    for (std::size_t i = 0; i < forms_.size(); ++i) {
      const MaybePrecedence precedence = forms_[i].precedence;
      if (!precedence || !forms_[i].is_prefix()) continue;
      Budget::spend(forms_.size());
      const auto& shorter = forms_[i].production.parts;
      for (Form& form : forms_) {
        const auto& longer = form.production.parts;
        if (longer.size() <= shorter.size() ||
            !std::equal(shorter.begin(), shorter.end(), longer.begin(),
                        [](const Part& a, const Part& b) { return a.symbol == b.symbol; })) {
          continue;
        }
        const auto next = precedences_.of(longer[shorter.size()].symbol);
        if (next && next->level >= bound(*precedence, Associativity::right)) {
          form.dangling[shorter.size() - 1].insert(i);
          dangling_.insert(i);
        }
      }
    }
  }

  [[nodiscard]] bool has_conflicts() const {
    const auto any = [&](bool Form::*side) {
      return std::ranges::any_of(forms_,
                                 [&](const Form& form) { return form.precedence && form.*side; });
    };
    return !dangling_.empty() || (any(&Form::open_left) && any(&Form::open_right));
  }

  /// Atoms are the same in every layer. An operator with no precedence is one too, unless it has
  /// to pass on the ban of a dangling form.
  [[nodiscard]] bool is_atom(const Form& form) const {
    if (form.is_prefix()) return !form.precedence && dangling_.empty();
    return !form.is_binary() && !form.is_postfix();
  }

  [[nodiscard]] Layer layer(std::uint32_t lowest, Bans left, Bans right) const {
    Budget::spend(forms_.size() + 8 * (left.size() + right.size()));
    std::uint32_t level = no_binary;
    for (const Form& form : forms_) {
      if (form.precedence && form.is_binary() && form.precedence->level >= lowest) {
        level = std::min(level, form.precedence->level);
      }
    }
    return {level, std::move(left), std::move(right)};
  }

  [[nodiscard]] Bans looser(std::uint32_t lowest, bool (Form::*kind)() const) const {
    Bans bans;
    for (std::size_t i = 0; i < forms_.size(); ++i) {
      const MaybePrecedence precedence = forms_[i].precedence;
      if ((forms_[i].*kind)() && precedence && precedence->level < lowest) bans.insert(i);
    }
    return bans;
  }

  void fill(SymbolId symbol, const Layer& here) {
    const bool is_last = here.level == no_binary;
    for (std::size_t i = 0; i < forms_.size(); ++i) {
      const Form& form = forms_[i];
      if (is_atom(form) || here.left.contains(i) || here.right.contains(i)) continue;
      const bool is_binary = form.precedence && form.is_binary();
      if ((is_binary ? form.precedence->level : no_binary) == here.level) {
        add(symbol, form, with_operands(form, here));
      }
    }
    const SymbolId next =
        is_last ? atoms_ : symbol_of(layer(here.level + 1, here.left, here.right));
    bnf_.add({.left = symbol, .parts = {{next}}, .transparent = true});
  }

  /// An operand keeps the bans of the outer edge that it shares with its operator.
  Production with_operands(const Form& form, const Layer& here) {
    Production production = form.production;
    if (!form.precedence) {
      Bans kept = here.right;
      std::erase_if(kept, [&](std::size_t i) { return !dangling_.contains(i); });
      production.parts.back().symbol = symbol_of(layer(0, {}, kept));
      return production;
    }
    if (form.open_left) {
      const std::uint32_t lowest = bound(*form.precedence, Associativity::left);
      production.parts.front().symbol =
          symbol_of(layer(lowest, here.left, looser(lowest, &Form::is_prefix)));
    }
    if (form.open_right) {
      const std::uint32_t lowest = bound(*form.precedence, Associativity::right);
      production.parts.back().symbol =
          symbol_of(layer(lowest, looser(lowest, &Form::is_postfix), here.right));
    }
    return production;
  }

  SymbolId symbol_of(const Layer& restrictions) {
    const auto [entry, is_new] = layers_.try_emplace(restrictions);
    if (is_new) {
      entry->second = copy_of(rule_);
      unfilled_.emplace_back(*entry);
    }
    return entry->second;
  }

  /// Adds the production to `symbol`, under copies of the form's unit productions.
  void add(SymbolId symbol, const Form& form, Production production) {
    for (const auto& [place, bans] : form.dangling) {
      production.parts[place].symbol = symbol_of(layer(0, {}, bans));
    }
    for (const ProductionId id : form.path) {
      Production unit = bnf_.productions[id];
      unit.left = symbol;
      symbol = unit.parts[0].symbol = copy_of(unit.parts[0].symbol);
      bnf_.add(std::move(unit));
    }
    production.left = symbol;
    bnf_.add(std::move(production));
  }

  SymbolId copy_of(SymbolId symbol) {
    Budget::spend(32);
    return bnf_.symbols.add({bnf_.symbols[symbol].kind, bnf_.symbols[symbol].rule});
  }

  Bnf& bnf_;
  Precedences precedences_;
  SymbolId rule_;
  SymbolId atoms_ = none<SymbolId>;
  std::vector<Form> forms_;
  Bans dangling_;
  std::map<Layer, SymbolId> layers_;
  std::vector<std::pair<Layer, SymbolId>> unfilled_;
};

}  // namespace

void apply_precedence(const Definition& definition, Bnf& bnf) {
  const Precedences precedences(definition, bnf);
  std::set<SymbolId> operands;
  for (const Production& production : bnf.productions) {
    const bool is_operator =
        precedences.of(production) || std::ranges::any_of(production.parts, [&](const Part& part) {
          return precedences.is_operator_choice(part.symbol);
        });
    if (!is_operator || production.parts.size() < 2) continue;
    operands.insert({production.parts.front().symbol, production.parts.back().symbol});
  }
  for (const SymbolId symbol : operands) {
    if (bnf.symbols[symbol].kind == SymbolKind::rule) Layering(definition, bnf, symbol).run();
  }
}

}  // namespace aubade::detail
