// From a draft to a checked definition: resolve the names, keep what the start rules reach, and
// number it afresh.
//
// Whatever has a mistake is resolved to the empty sequence. That can match, and mentions nothing,
// so one mistake does not bring on others.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "grammar/draft.hpp"
#include "grammar/levels.hpp"
#include "grammar/rule_checks.hpp"
#include "grammar/terminals.hpp"
#include "grammar/traits.hpp"
#include "text/encoding.hpp"

namespace aubade::detail {
namespace {

template <class Visit>
void for_each_symbol(Expression& expression, const Visit& visit) {
  if (expression.kind == Expression::Kind::terminal || expression.kind == Expression::Kind::rule) {
    visit(expression);
  }
  for (Expression& item : expression.items) for_each_symbol(item, visit);
}

template <class Visit>
void for_each_symbol(RuleDefinition& rule, const Visit& visit) {
  for (Alternative& alternative : rule.alternatives) for_each_symbol(alternative.body, visit);
}

/// As for Python's patterns of bytes, classes and letter case are ASCII's.
void turn_to_bytes(Definition& definition, Report& report) {
  definition.bytes = true;
  for (TerminalDefinition& terminal : definition.terminals) {
    if (!terminal.pattern.empty()) terminal.pattern.insert(0, "(?a)");
    if (!terminal.literal) continue;
    if (auto bytes = encode(*terminal.literal, {Encoding::latin1})) {
      terminal.literal = std::move(bytes);
    } else {
      report.error(terminal.origin,
                   in_quotes(*terminal.literal) + " has a character that is no byte",
                   {.help = "in a grammar of bytes, write each as \\x00 to \\xff"});
    }
  }
}

class Checker {
 public:
  explicit Checker(const Draft& draft)
      : draft_(draft),
        report_(draft.report),
        terminals_(draft, report_),
        levels_(draft, terminals_, report_) {}

  Definition run(const std::vector<Term>& starts) && {
    levels_.assign_precedence();
    for (const RuleDraft& rule : draft_.rules) rules_.add(resolve_rule(rule));
    mark_ignored_and_reserved();
    for (const Hint& hint : draft_.hints) apply(hint);
    resolve_offside_rule();
    levels_.warn_of_idle_markers();

    mark_tight_rules();
    Definition definition;
    apply_traits(draft_, terminals_, definition, report_);
    if (draft_.dialect == Dialect::antlr) follow_antlr();
    definition.levels = levels_.check_uses(terminals_in_rules());
    add_reachable_part(definition, resolve_starts(starts));
    // A level may be there for the rules that no start rule reaches.
    if (definition.rules.size() < rules_.size()) definition.levels.assign(draft_.levels.size(), {});
    definition.lexer = draft_.lexer;
    definition.prefers_shift = draft_.prefers_shift;
    definition.dialect = draft_.dialect;
    if (draft_.bytes) turn_to_bytes(definition, report_);
    definition.limits = report_.limits();
    for (RuleDefinition& rule : definition.rules) drop_repeated_alternatives(rule, report_);
    report_rules_that_never_match(definition, report_);
    definition.warnings = std::move(report_).conclude();
    return definition;
  }

 private:
  std::set<SymbolId> terminals_in_rules() {
    std::set<SymbolId> named;
    for (RuleDefinition& rule : rules_) {
      for_each_symbol(rule, [&](const Expression& symbol) { named.insert(symbol.terminal); });
    }
    return named;
  }

  void mark_ignored_and_reserved() {
    for (const Term& term : draft_.ignored) {
      if (const auto id = terminals_.resolve(term, "be ignored")) {
        terminals_[*id].definition.ignored = true;
      }
    }
    for (const Term& term : draft_.reserved) {
      const auto id = terminals_.resolve_single(term, "be reserved");
      if (!id) continue;
      TerminalDefinition& terminal = terminals_[*id].definition;
      terminal.reserved = terminal.literal.has_value();
      if (!terminal.reserved) {
        report_.error(
            term.origin,
            fmt::format("{} is not a literal, so it cannot be reserved", in_quotes(terminal.name)),
            {.help = "reserve each word, or give the terminal a priority"});
      }
    }
  }

  /// A template's name stands for all its uses.
  void mark_tight_rules() {
    for (const Trait& trait : draft_.traits) {
      if (trait.kind != Trait::Kind::tight) continue;
      bool is_found = false;
      for (RuleDefinition& rule : rules_) {
        if (rule.name == trait.subject.text) is_found = rule.tight = true;
      }
      if (is_found || !draft_.look_up(trait.subject, report_)) continue;
      report_.error(trait.subject.origin,
                    fmt::format("terminal {} cannot be tight", in_quotes(trait.subject.text)),
                    {.help = "only a rule can: nothing is ever skipped within a token"});
    }
  }

  void resolve_offside_rule() {
    for (const Term& term : draft_.offside) {
      const auto id = terminals_.resolve_single(term, "take part in indentation");
      if (!id) continue;
      terminals_[*id].definition.used = true;
      offside_.push_back(*id);
    }
    constexpr std::size_t widest_tab = 64;
    if (const std::size_t tab = draft_.offside_style.tab_width; tab == 0 || tab > widest_tab) {
      report_.error(draft_.offside.front().origin, "a tab's width must be from 1 to 64");
    }
  }

  void apply(const Hint& hint) {
    constexpr std::size_t max_cost = 1'000'000;
    const auto named = draft_.names.find(hint.subject.text);
    if (hint.display && hint.subject.kind == Term::Kind::name && named != draft_.names.end() &&
        named->second.is_rule) {
      rules_[make_id<RuleId>(named->second.index)].display = *hint.display;
      return;
    }
    const char* role = hint.display ? "have a display name"
                       : hint.cost  ? "have a cost"
                                    : "be a bracket";
    const auto id = terminals_.resolve_single(hint.subject, role);
    const auto opener = hint.opener ? terminals_.resolve_single(*hint.opener, role) : std::nullopt;
    if (!id) return;
    TerminalDefinition& terminal = terminals_[*id].definition;
    if (hint.display) terminal.display = *hint.display;
    if (opener) terminal.opener = *opener;
    if (hint.cost) terminal.cost = static_cast<std::uint32_t>(*hint.cost);
    if (hint.cost && (*hint.cost == 0 || *hint.cost > max_cost)) {
      report_.error(hint.subject.origin, "a cost must be from 1 to 1,000,000");
    }
  }

  RuleDefinition resolve_rule(const RuleDraft& draft) {
    RuleDefinition rule{.name = draft.name.substr(0, draft.name.find('{')),
                        .priority = draft.priority,
                        .spliced = draft.name.starts_with('_'),
                        .collapsible = draft.collapsible,
                        .tight = draft.tight,
                        .origin = draft.origin};
    const auto report_spliced = [&](const Origin& origin, std::string_view what) {
      report_.error(origin, fmt::format("rule {} cannot {}", in_quotes(rule.name), what),
                    {.note = "a rule whose name starts with '_' leaves no node",
                     .help = "remove the '_' from its name"});
    };
    if (rule.spliced && rule.collapsible) report_spliced(rule.origin, "collapse");
    for (const Term& term : draft.alternatives) {
      if (rule.spliced && !term.alias.empty()) report_spliced(term.origin, "have an alias");
      rule.alternatives.push_back({.body = resolve(term, draft, ""),
                                   .alias = term.alias,
                                   .precedence = term.prec.empty()
                                                     ? std::nullopt
                                                     : levels_.precedence_of(term.prec.front()),
                                   .weight = term.weight.value_or(0)});
      if (!std::isfinite(rule.alternatives.back().weight)) {
        report_.error(term.origin, "a weight must be a finite number");
      }
    }
    if (rule.alternatives.empty()) {
      report_.error(rule.origin, fmt::format("rule {} is never defined", in_quotes(rule.name)),
                    {.help = "define it with '<<='"});
      rule.alternatives.emplace_back();
    }
    return rule;
  }

  Expression resolve(const Term& term, const RuleDraft& rule, const std::string& outer_label) {
    if (!check_form(term, report_)) return {};
    const std::string& label = term.label.empty() ? outer_label : term.label;
    if (term.is_symbol()) return resolve_symbol(term, rule, label);

    if (term.kind == Term::Kind::not_before) return resolve_guard(term, rule);
    Expression group{.kind = kind_of_group(term), .origin = term.origin};
    group.min = static_cast<std::uint32_t>(term.min);
    group.max =
        term.max == Term::unbounded ? Expression::unbounded : static_cast<std::uint32_t>(term.max);
    for (const Term& item : term.items) {
      if (const char* mark = item.alternative_mark()) {
        report_.error(
            item.origin,
            fmt::format("{} must be on a whole alternative of rule {}", mark, in_quotes(rule.name)),
            {.help = "move this part into a rule of its own"});
      }
      group.items.push_back(resolve(item, rule, label));
    }
    return group;
  }

  Expression resolve_guard(const Term& term, const RuleDraft& rule) {
    Expression operand = resolve(term.items.front(), rule, "");
    Expression guard{.kind = Expression::Kind::not_before, .origin = term.origin};
    if (operand.kind == Expression::Kind::choice) {
      guard.items = std::move(operand.items);
    } else {
      guard.items.push_back(std::move(operand));
    }
    for (const Expression& item : guard.items) {
      if (item.kind == Expression::Kind::terminal) {
        terminals_[item.terminal].definition.guards = true;
      } else if (item.kind != Expression::Kind::end_of_text) {
        // What has no origin stands for a mistake that has been reported.
        if (item.origin.text || item.origin.cpp_file != nullptr) {
          report_.error(term.origin, "'!' takes a terminal, or a choice of terminals",
                        {.help = "it looks at the next token alone"});
        }
        return {};
      }
    }
    return guard;
  }

  static Expression::Kind kind_of_group(const Term& term) {
    switch (term.kind) {
      case Term::Kind::choice: return Expression::Kind::choice;
      case Term::Kind::repeat: return Expression::Kind::repeat;
      case Term::Kind::maybe: return Expression::Kind::maybe;
      case Term::Kind::any_order: return Expression::Kind::any_order;
      default: return Expression::Kind::sequence;
    }
  }

  Expression resolve_symbol(const Term& term, const RuleDraft& rule, const std::string& label) {
    const bool is_name = term.kind == Term::Kind::name;
    if (is_name) {
      const auto declaration = draft_.look_up(term, report_);
      if (!declaration) return {};
      if (!declaration->is_rule && draft_.terminals[declaration->index].is_end) {
        return {.kind = Expression::Kind::end_of_text, .origin = term.origin};
      }
      if (declaration->is_rule) {
        return {.kind = Expression::Kind::rule,
                .rule = make_id<RuleId>(declaration->index),
                .label = label,
                .origin = term.origin};
      }
    }
    const auto terminal = terminals_.resolve(term, "be a terminal");
    if (!terminal) return {};
    const bool is_punctuation =
        is_name ? term.text.starts_with('_') : term.kind == Term::Kind::literal;
    return {.kind = Expression::Kind::terminal,
            .terminal = *terminal,
            .label = label,
            .dropped = is_punctuation && label.empty() && !rule.keeps_tokens,
            .origin = term.origin};
  }

  std::vector<RuleId> resolve_starts(const std::vector<Term>& names) {
    std::vector<RuleId> starts;
    for (const Term& name : names) {
      const auto declaration = draft_.look_up(name, report_);
      if (!declaration) continue;
      const auto rule = make_id<RuleId>(declaration->index);
      if (std::count(starts.begin(), starts.end(), rule) == 0) starts.push_back(rule);
    }
    return starts;
  }

  /// Which rules the start rules reach. Marks the terminals in them as used.
  IdVector<RuleId, bool> reach(const std::vector<RuleId>& starts) {
    IdVector<RuleId, bool> reached(rules_.size(), false);
    for (std::vector<RuleId> pending = starts; !pending.empty();) {
      const RuleId rule = pending.back();
      pending.pop_back();
      if (reached[rule]) continue;
      reached[rule] = true;
      for_each_symbol(rules_[rule], [&](const Expression& symbol) {
        if (symbol.kind == Expression::Kind::rule) {
          pending.push_back(symbol.rule);
        } else {
          terminals_[symbol.terminal].definition.used = true;
        }
      });
    }
    return reached;
  }

  /// The terminals that are named within others, or within what is ignored.
  [[nodiscard]] std::set<std::string> parts_of_terminals() const {
    std::vector<const Term*> pending;
    for (const Term& term : draft_.ignored) pending.push_back(&term);
    for (const TerminalDraft& terminal : draft_.terminals) {
      if (terminal.body) pending.push_back(&*terminal.body);
    }
    std::set<std::string> parts;
    for (std::size_t index = 0; index < pending.size(); ++index) {
      if (pending[index]->kind == Term::Kind::name) parts.insert(pending[index]->text);
      for (const Term& item : pending[index]->items) pending.push_back(&item);
    }
    return parts;
  }

  /// Every terminal that is not a mere part takes its text, though no rule may want it.
  void follow_antlr() {
    if (draft_.prefers_shift && !rules_.empty())
      report_.error(
          rules_[RuleId{}].origin, "a grammar cannot prefer both shifts and first alternatives",
          {.help = "an ANTLR grammar, or one with %prefer first, settles its own conflicts"});
    const std::set<std::string> parts = parts_of_terminals();
    for (const SymbolId id : IdRange<SymbolId>(draft_.terminals.size())) {
      TerminalDefinition& terminal = terminals_[id].definition;
      terminal.used |=
          terminals_[id].fragment && !terminal.ignored && !parts.contains(terminal.name);
    }
  }

  /// What is defined in the same file as `home` to no purpose. A library need not be used up.
  std::vector<Diagnostic> unused(const IdVector<RuleId, bool>& reached, const Origin& home) {
    Report found;
    for (const RuleId rule : rules_.ids()) {
      if (reached[rule] || rules_[rule].origin.text != home.text) continue;
      found.warning(rules_[rule].origin,
                    "no start rule reaches rule " + in_quotes(rules_[rule].name));
    }
    const std::set<std::string> parts = parts_of_terminals();
    for (const SymbolId id : IdRange<SymbolId>(draft_.terminals.size())) {
      const TerminalDefinition& terminal = terminals_[id].definition;
      if (terminal.used || terminal.ignored || terminal.reserved || levels_.is_lender(id) ||
          draft_.terminals[raw(id)].is_end)
        continue;
      if (terminal.origin.text != home.text || parts.contains(terminal.name)) continue;
      found.warning(terminal.origin, "terminal " + in_quotes(terminal.name) + " is never used");
    }
    return std::move(found).conclude();
  }

  void add_reachable_part(Definition& definition, const std::vector<RuleId>& starts) {
    const auto reached = reach(starts);
    if (!starts.empty()) definition.unused = unused(reached, rules_[starts.front()].origin);
    IdVector<RuleId, RuleId> new_rule(rules_.size());
    for (const RuleId rule : rules_.ids()) {
      if (reached[rule]) new_rule[rule] = definition.rules.add(std::move(rules_[rule]));
    }
    std::map<SymbolId, SymbolId> new_terminal;
    for (const SymbolId terminal : terminals_.needed()) {
      new_terminal[terminal] = definition.terminals.add(terminals_[terminal].definition);
    }
    if (offside_.size() == 3) {
      definition.offside = {new_terminal.at(offside_[0]), new_terminal.at(offside_[1]),
                            new_terminal.at(offside_[2]), draft_.offside_style};
    }
    const auto renumber = [&](SymbolId& id) {
      const auto found = new_terminal.find(id);
      id = found == new_terminal.end() ? none<SymbolId> : found->second;
    };
    renumber(definition.word);
    renumber(definition.terminator);
    for (TerminalDefinition& terminal : definition.terminals) {
      renumber(terminal.opener);
      renumber(terminal.type);
    }
    for (RuleDefinition& rule : definition.rules) {
      for_each_symbol(rule, [&](Expression& symbol) {
        if (symbol.kind == Expression::Kind::rule) {
          symbol.rule = new_rule[symbol.rule];
        } else {
          symbol.terminal = new_terminal.at(symbol.terminal);
        }
      });
    }
    for (const RuleId start : starts) definition.starts.push_back(new_rule[start]);
  }

  const Draft& draft_;
  Report report_;
  TerminalTable terminals_;
  Levels levels_;
  /// At the index they have in the draft.
  IdVector<RuleId, RuleDefinition> rules_;
  std::vector<SymbolId> offside_;
};

}  // namespace

Definition check(const Draft& draft, const std::vector<Term>& starts) {
  return Checker(draft).run(starts);
}

}  // namespace aubade::detail
