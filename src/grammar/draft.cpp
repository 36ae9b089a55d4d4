#include "grammar/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/budget.hpp"
#include "text/spelling.hpp"

namespace aubade::detail {
namespace {

void adopt(Term& parent, Term item) {
  Budget::spend(4);
  parent.depth = std::max(parent.depth, item.depth + 1);
  parent.items.push_back(std::move(item));
}

Term around(Term::Kind kind, Term item) {
  Term parent{.kind = kind, .origin = item.origin};
  adopt(parent, std::move(item));
  return parent;
}

Term within_depth(Term term) {
  if (term.depth <= max_expression_depth) return term;
  return {.kind = Term::Kind::too_deep, .origin = term.origin};
}

bool is_plain(Term::Kind kind, const Term& term) {
  return term.kind == kind && !term.is_marked() && !term.bracketed;
}

void stamp(Term& term, std::size_t& arrivals) {
  term.arrival = ++arrivals;
  for (Term& item : term.items) stamp(item, arrivals);
}

/// Appends the members of a choice, or else the term itself.
void receive(Term term, std::vector<Term>& list, std::size_t& arrivals) {
  stamp(term, arrivals);
  if (term.kind == Term::Kind::choice && !term.is_marked()) {
    for (Term& item : term.items) list.push_back(std::move(item));
  } else {
    list.push_back(std::move(term));
  }
}

void declare(Draft& draft, const std::string& name, const Origin& origin,
             Draft::Declaration declaration) {
  if (name.empty()) {
    draft.report.error(origin,
                       declaration.is_rule ? "a rule needs a name" : "a terminal needs a name");
  }
  const auto [entry, is_new] = draft.names.try_emplace(name, declaration);
  if (is_new || name.empty()) return;
  const auto [is_rule, index] = entry->second;
  const Origin& first = is_rule ? draft.rules[index].origin : draft.terminals[index].origin;
  draft.report.error(origin, fmt::format("{} is defined twice", in_quotes(name)),
                     {.note = fmt::format("the first definition is on line {}", line_of(first)),
                      .help = "rename one of them, or join them into one definition with '|'"});
}

}  // namespace

Term join(Term::Kind kind, Term first, Term second) {
  Term joined = is_plain(kind, first) ? std::move(first) : around(kind, std::move(first));
  if (joined.origin.text) joined.origin.span.end = second.origin.span.end;
  if (is_plain(kind, second)) {
    for (Term& item : second.items) adopt(joined, std::move(item));
  } else {
    adopt(joined, std::move(second));
  }
  return within_depth(std::move(joined));
}

Term repeated(Term item, std::size_t min, std::size_t max) {
  Term term = around(Term::Kind::repeat, std::move(item));
  term.min = min;
  term.max = max;
  return within_depth(std::move(term));
}

Term not_before(Term terminals) {
  return within_depth(around(Term::Kind::not_before, std::move(terminals)));
}

Term optional_with_nulls(Term item) {
  return within_depth(around(Term::Kind::maybe, std::move(item)));
}

Term with_precedence(Term alternative, Term terminal) {
  // Only a symbol is valid here, so nothing of value is lost, and depth cannot hide in the operand.
  terminal.items.clear();
  terminal.prec.clear();
  alternative.prec.clear();
  alternative.prec.push_back(std::move(terminal));
  return alternative;
}

std::size_t Draft::add_rule(RuleDraft rule) {
  declare(*this, rule.name, rule.origin, {.is_rule = true, .index = rules.size()});
  rules.push_back(std::move(rule));
  return rules.size() - 1;
}

std::size_t Draft::add_terminal(TerminalDraft terminal) {
  declare(*this, terminal.name, terminal.origin, {.is_rule = false, .index = terminals.size()});
  terminal.arrival = ++arrivals;
  terminals.push_back(std::move(terminal));
  return terminals.size() - 1;
}

void Draft::add_alternatives(std::size_t rule, Term body) {
  receive(std::move(body), rules[rule].alternatives, arrivals);
}

void Draft::ignore(Term terminal) {
  stamp(terminal, arrivals);
  ignored.push_back(std::move(terminal));
}

void Draft::reserve(std::vector<Term> words) {
  for (Term& word : words) receive(std::move(word), reserved, arrivals);
}

void Draft::add_level(Associativity associativity, std::vector<Term> members) {
  levels.push_back({.associativity = associativity});
  for (Term& member : members) receive(std::move(member), levels.back().members, arrivals);
}

std::optional<Draft::Declaration> Draft::look_up(const Term& name, Report& mistakes) const {
  if (name.owner != nullptr && name.owner != this) {
    mistakes.error(name.origin, fmt::format("{} belongs to another builder", in_quotes(name.text)),
                   {.help = "make all rules and terminals of a grammar with one GrammarBuilder"});
    return std::nullopt;
  }
  if (const auto entry = names.find(name.text); entry != names.end()) return entry->second;
  mistakes.error(name.origin, fmt::format("{} is not defined", in_quotes(name.text)),
                 {.help = suggestion_for(name.text)});
  return std::nullopt;
}

std::string Draft::suggestion_for(std::string_view name) const {
  if (const auto entry = help_for_undefined.find(name); entry != help_for_undefined.end()) {
    return entry->second;
  }
  return did_you_mean_key(name, names);
}

void report_nesting(const Origin& origin, Report& report) {
  report.too_large(origin, fmt::format("this nests more than {} deep", report.limits().nesting),
                   "nesting", {.help = "move an inner part into a definition of its own"});
}

bool check_form(const Term& term, Report& report) {
  if (term.kind == Term::Kind::too_deep || term.depth > report.limits().nesting) {
    report_nesting(term.origin, report);
    return false;
  }
  if (term.min > max_repeat_count || (term.max > max_repeat_count && term.max != Term::unbounded)) {
    report.too_large(term.origin,
                     fmt::format("a repeat count cannot be above {}", max_repeat_count), "",
                     {.help = "repeat with '*' or '+', and check the count after parsing"});
    return false;
  }
  if (term.kind == Term::Kind::any_order && term.items.size() > max_unordered_items) {
    report.too_large(term.origin,
                     fmt::format("'&' takes up to {} items, and this has {}", max_unordered_items,
                                 term.items.size()),
                     "", {.help = "write (a | b | c)*, and check for repeats after parsing"});
    return false;
  }
  if (term.min > term.max) {
    report.error(term.origin, fmt::format("cannot repeat from {} to {} times", term.min, term.max),
                 {.help = "put the smaller count first"});
    return false;
  }
  return term.kind != Term::Kind::broken;
}

}  // namespace aubade::detail
