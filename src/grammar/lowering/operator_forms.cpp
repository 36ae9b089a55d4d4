#include "grammar/lowering/operator_forms.hpp"

#include <algorithm>
#include <range/v3/view/enumerate.hpp>

#include "support/budget.hpp"

namespace aubade::detail {
namespace {

/// The places of the parts that can match something.
std::vector<std::size_t> solid_places(const Bnf& bnf, const Production& production) {
  std::vector<std::size_t> places;
  for (const auto [place, part] : ranges::views::enumerate(production.parts)) {
    if (!bnf.is_silent(part.symbol)) places.push_back(place);
  }
  return places;
}

/// Whether the symbol is a choice among operator tokens, such as `("+" | "-")`.
bool is_operator_choice(const OperatorContext& context, SymbolId symbol) {
  const Bnf& bnf = context.bnf;
  bool has_precedence = false;
  for (const ProductionId id : bnf.symbols[symbol].productions) {
    Budget::spend(1);
    const Production& production = bnf.productions[id];
    const auto is_terminal = [&](const Part& part) { return bnf.is_terminal(part.symbol); };
    if (production.parts.empty() || !std::ranges::all_of(production.parts, is_terminal))
      return false;
    has_precedence |= precedence_of(context.definition, bnf, production).has_value();
  }
  return has_precedence;
}

/// The terminals by their level; those with none are under 0.
std::map<std::uint32_t, TerminalSet> by_level(const Definition& definition,
                                              const TerminalSet& terminals) {
  std::map<std::uint32_t, TerminalSet> levels;
  for_each_terminal(terminals, [&](SymbolId id) {
    const std::uint32_t level = precedence_of(definition, id).value_or(Precedence{}).level;
    levels.try_emplace(level, terminals.size()).first->second.set(raw(id));
  });
  return levels;
}

class FormFinder {
 public:
  FormFinder(OperatorContext& context, SymbolId rule)
      : context_(context), definition_(context.definition), bnf_(context.bnf), rule_(rule) {}

  std::vector<Form> run() && {
    collect_forms();
    find_dangling_forms();
    return std::move(forms_);
  }

 private:
  /// Whether the symbol is a group that can end with an operand, at most `depth` groups down, and
  /// is no list of mixed levels.
  [[nodiscard]] bool hides_operand(SymbolId symbol, int depth = 3) const {
    if (depth == 0 || bnf_.symbols[symbol].kind != SymbolKind::group) return false;
    Budget::spend(bnf_.symbols[symbol].productions.size());
    if (bnf_.is_list(symbol)) {
      const auto levels = by_level(definition_, context_.first[symbol].terminals);
      if (levels.size() != 1 || levels.contains(0) || context_.first[symbol].empty) return false;
    }
    return std::ranges::any_of(bnf_.symbols[symbol].productions, [&](ProductionId id) {
      const std::vector<Part>& parts = bnf_.productions[id].parts;
      return !parts.empty() &&
             (parts.back().symbol == rule_ || hides_operand(parts.back().symbol, depth - 1));
    });
  }

  [[nodiscard]] bool is_open(const Production& production) const {
    const std::vector<std::size_t> places = solid_places(bnf_, production);
    if (places.size() < 2) return false;
    const SymbolId last = production.parts[places.back()].symbol;
    return production.parts[places.front()].symbol == rule_ || last == rule_ || hides_operand(last);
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
          add_alternative({paths[visit.symbol], bnf_.productions[id]});
        }
      }
    }
  }

  /// Writes out the groups at the end that hide an operand; of a list, the last round.
  void add_alternative(Form whole) {
    const std::size_t first = forms_.size();
    bool has_list = false;
    for (std::vector<Form> pending{std::move(whole)}; !pending.empty();) {
      Form form = std::move(pending.back());
      pending.pop_back();
      const std::vector<Part>& parts = form.production.parts;
      Budget::spend(4 + parts.size());
      if (parts.size() < 2 || !hides_operand(parts.back().symbol)) {
        split_operator_choice(std::move(form));
        continue;
      }
      const SymbolId group = parts.back().symbol;
      const std::size_t place = parts.size() - 1;
      has_list |= bnf_.is_list(group);
      if (bnf_.is_list(group) && place > 1 && parts[place - 1].symbol == rule_) {
        form.inner.push_back(place - 1);
      }
      const std::vector<ProductionId> choices = bnf_.symbols[group].productions;
      for (auto id = choices.rbegin(); id != choices.rend(); ++id) {
        Form& written = pending.emplace_back(form);
        const std::vector<Part> tail = parts_of(bnf_.productions[*id]);
        written.production.parts.pop_back();
        written.production.parts.insert(written.production.parts.end(), tail.begin(), tail.end());
        if (!tail.empty() && tail.front().symbol == group) written.inner.push_back(place);
      }
    }
    for (std::size_t i = first; has_list && i < forms_.size(); ++i) {
      for (std::size_t j = first; j < forms_.size(); ++j) forms_[i].family.insert(j);
    }
  }

  /// An empty production is kept as a symbol if it leaves nulls.
  std::vector<Part> parts_of(Production production) {
    if (production.nulls == 0) return production.parts;
    production.left = context_.copy_of(production.left);
    return {{bnf_.productions[bnf_.add(std::move(production))].left}};
  }

  /// Makes a form for each level in the choice of `e ("+" | "*") e`.
  void split_operator_choice(Form form) {
    form.precedence = precedence_of(definition_, bnf_, form.production);
    if (!is_open(form.production)) return forms_.push_back(std::move(form));
    const auto choice = std::ranges::find_if(form.production.parts, [&](const Part& part) {
      return is_operator_choice(context_, part.symbol);
    });
    if (form.precedence || choice == form.production.parts.end()) return split_by_token(form);

    const SymbolId whole = choice->symbol;
    std::map<std::uint32_t, std::pair<SymbolId, MaybePrecedence>> levels;
    for (const ProductionId id : std::vector(bnf_.symbols[whole].productions)) {
      Production tokens = bnf_.productions[id];
      const MaybePrecedence precedence = precedence_of(definition_, bnf_, tokens);
      const auto [entry, is_new] = levels.try_emplace(precedence ? precedence->level : 0);
      if (is_new) {
        entry->second = {context_.copy_of(whole), precedence};
        context_.first[entry->second.first].terminals.reset();
      }
      tokens.left = entry->second.first;
      context_.first[tokens.left].terminals.set(raw(tokens.parts.front().symbol));
      bnf_.add(std::move(tokens));
    }
    for (const auto& [level, part] : levels) {
      std::tie(choice->symbol, form.precedence) = part;
      split_by_token(form);
    }
  }

  /// Makes a form for each level among the tokens that can follow the left operand. For a token
  /// with none, and in `e e`, the alternative's own precedence stands in.
  void split_by_token(Form form) {
    const std::vector<std::size_t> places = solid_places(bnf_, form.production);
    const std::span<const Part> parts = form.production.parts;
    if (parts[places.back()].symbol == rule_) form.right = places.back();
    if (parts[places.front()].symbol != rule_) return forms_.push_back(std::move(form));
    const std::size_t left = places.front();
    form.left = left;
    form.token = form.precedence;
    const Beginning rest = context_.first.of(parts.subspan(left + 1));
    if (rest.empty || parts[places[1]].symbol == rule_) return forms_.push_back(std::move(form));

    const auto levels = by_level(definition_, rest.terminals);
    for (const auto& [level, terminals] : levels) {
      Form& added = forms_.emplace_back(form);
      if (level != 0)
        added.token = precedence_of(definition_, make_id<SymbolId>(terminals.find_first()));
      if (levels.size() > 1) insist_on(terminals, left + 1, added);
    }
  }

  void insist_on(const TerminalSet& terminals, std::size_t place, Form& form) {
    const SymbolId gate = bnf_.symbols.add({SymbolKind::group});
    context_.first.add({TerminalSet(terminals.size()), true});
    context_.vetoes.emplace(bnf_.add({.left = gate}), ~terminals);
    std::vector<Part>& parts = form.production.parts;
    parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(place), Part{gate});
    if (form.right) ++*form.right;
    for (std::size_t& later : form.inner) ++later;
  }

  /// Finds forms that a longer form continues with a token that binds tighter.
  void find_dangling_forms() {
    std::vector<std::vector<std::size_t>> places;
    for (const Form& form : forms_) places.push_back(solid_places(bnf_, form.production));
    for (std::size_t i = 0; i < forms_.size(); ++i) {
      const MaybePrecedence precedence = forms_[i].precedence;
      if (!precedence || !forms_[i].right || !forms_[i].family.empty()) continue;
      Budget::spend(forms_.size());
      const std::size_t length = places[i].size();
      for (std::size_t j = 0; j < forms_.size(); ++j) {
        const std::vector<Part>& longer = forms_[j].production.parts;
        const auto is_same = [&](std::size_t own, std::size_t other) {
          return forms_[i].production.parts[own].symbol == longer[other].symbol;
        };
        if (places[j].size() <= length ||
            !std::ranges::equal(places[i], std::span(places[j]).first(length), is_same)) {
          continue;
        }
        const auto next = precedence_of(definition_, longer[places[j][length]].symbol);
        if (next && next->level >= lowest_level(*precedence, Associativity::right)) {
          forms_[j].dangling[places[j][length - 1]].insert(i);
          bnf_.deciding_levels.insert({precedence->level, next->level});
        }
      }
    }
  }

  OperatorContext& context_;
  const Definition& definition_;
  Bnf& bnf_;
  SymbolId rule_;
  std::vector<Form> forms_;
};

}  // namespace

SymbolId OperatorContext::copy_of(SymbolId symbol) {
  Budget::spend(32);
  first.add(first[symbol]);
  return bnf.add_copy(symbol);
}

std::set<SymbolId> find_operands(const OperatorContext& context) {
  const Bnf& bnf = context.bnf;
  TerminalSet ranked(bnf.terminal_count());
  for (const SymbolId id : context.definition.terminals.ids()) {
    ranked[raw(id)] = precedence_of(context.definition, id).has_value();
  }
  std::set<SymbolId> operands;
  for (const Production& production : bnf.productions) {
    const std::vector<std::size_t> places = solid_places(bnf, production);
    const auto can_be_operator = [&](const Part& part) {
      return context.first[part.symbol].terminals.intersects(ranked) ||
             is_operator_choice(context, part.symbol);
    };
    if (places.size() < 2 || !(precedence_of(context.definition, bnf, production) ||
                               std::ranges::any_of(production.parts, can_be_operator))) {
      continue;
    }
    operands.insert({production.left, production.parts[places.front()].symbol,
                     production.parts[places.back()].symbol});
  }
  std::erase_if(operands, [&](SymbolId id) { return bnf.symbols[id].kind != SymbolKind::rule; });
  return operands;
}

std::vector<Form> find_forms(OperatorContext& context, SymbolId rule) {
  return FormFinder(context, rule).run();
}

}  // namespace aubade::detail
