// Checks a definition, and turns its productions into steps.
#include "extras/spatial/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <aubade/limits.hpp>

#include "support/budget.hpp"
#include "text/spelling.hpp"
#include "text/text.hpp"

namespace aubade::spatial {
namespace detail {
namespace {

using aubade::detail::did_you_mean_key;

class Compiler {
 public:
  Compiler(const Definition& definition, const Places& places, std::vector<Diagnostic> mistakes)
      : definition_(definition), places_(places), mistakes_(std::move(mistakes)) {}

  std::shared_ptr<const Rules> run() && {
    add_relations();
    add_labels();
    for (std::size_t index = 0; index < definition_.productions.size(); ++index) {
      const std::string& name = definition_.productions[index].rule.name;
      if (rules_->rules.contains(name)) continue;
      rules_->rules[name] = rules_->symbols.add({SymbolInfo::Kind::rule, name});
      rule_places_[rules_->rules[name]] = place_of(index).rule;
    }
    for (std::size_t index = 0; index < definition_.productions.size(); ++index)
      add_production(definition_.productions[index], place_of(index));
    add_start_rules();
    if (mistakes_.empty()) check_derivations();
    if (mistakes_.empty()) return rules_;
    std::ranges::stable_sort(mistakes_, {}, [](const Diagnostic& each) { return each.span.start; });
    throw GrammarError(std::move(mistakes_));
  }

 private:
  void refuse(Span place, std::string message, std::string help = {}) {
    Diagnostic& mistake = mistakes_.emplace_back(
        place.empty() ? Diagnostic{.message = std::move(message), .position = {0, 0}}
                      : places_.diagnose(place, std::move(message)));
    mistake.help = std::move(help);
  }

  [[nodiscard]] Places::OfProduction place_of(std::size_t production) const {
    if (production < places_.productions.size()) return places_.productions[production];
    return {.parts = std::vector<Span>(definition_.productions[production].parts.size())};
  }

  void add_relations() {
    for (const Relation& relation : definition_.relations) {
      if (!relation.grade)
        refuse({}, fmt::format("relation {} has no grade function", in_quotes(relation.name)));
      if (!rules_->relations.emplace(relation.name, relation).second)
        refuse({}, fmt::format("relation {} is defined twice", in_quotes(relation.name)));
    }
    for (const Relation& relation : standard_relations())
      rules_->relations.emplace(relation.name, relation);
  }

  /// False if it was there already.
  bool add_label(const Label& label) {
    if (rules_->labels.contains(label.name)) return false;
    rules_->labels[label.name] = rules_->symbols.add(
        {.name = label.name,
         .shape = label.shape,
         .spellings = {label.latex.value_or(label.name),
                       label.mathml.value_or(mathml_token(label.name, label.shape))}});
    return true;
  }

  void add_labels() {
    for (const Label& label : definition_.labels) {
      if (!add_label(label))
        refuse({}, fmt::format("label {} is described twice", in_quotes(label.name)));
    }
    for (const Production& production : definition_.productions) {
      for (const Part& part : production.parts) {
        if (!part.is_rule) add_label({part.name});
      }
    }
  }

  SymbolId find_rule(const std::string& name, Span place) {
    if (const auto found = rules_->rules.find(name); found != rules_->rules.end())
      return found->second;
    refuse(place, fmt::format("rule {} is not defined", in_quotes(name)),
           did_you_mean_key(name, rules_->rules));
    return none<SymbolId>;
  }

  SymbolId find_symbol(const Part& part, Span place) {
    if (!part.is_rule && part.name.empty())
      refuse(place, "a label is empty", "every part of a production takes at least one element");
    return part.is_rule ? find_rule(part.name, place) : rules_->labels.at(part.name);
  }

  const Relation& find_relation(const Part& part, Span place) {
    const auto found = rules_->relations.find(part.relation.empty() ? "right" : part.relation);
    if (found != rules_->relations.end()) return found->second;
    refuse(place, fmt::format("relation {} is not defined", in_quotes(part.relation)),
           did_you_mean_key(part.relation, rules_->relations));
    return rules_->relations.at("right");
  }

  Template read_template(const std::optional<std::string>& text, std::size_t parts, Span place) {
    try {
      if (text) return {*text, parts};
    } catch (const std::invalid_argument& error) {
      refuse(place, error.what(), "write $$ for a dollar");
    }
    return Template(parts);
  }

  void add_production(const Production& production, const Places::OfProduction& place) {
    const std::vector<Part>& parts = production.parts;
    const auto head = static_cast<std::size_t>(
        std::ranges::find(parts, std::string(), &Part::relation) - parts.begin());
    if (head == parts.size()) {
      return refuse(parts.empty() ? place.rule : place.parts[0],
                    fmt::format("a production of {} has no head", in_quotes(production.rule.name)),
                    "the head is a part with no relation, which the others are placed against");
    }
    if (!(production.grade > 0 && production.grade <= 1)) {
      refuse(place.grade,
             fmt::format("a production of {} has the grade {}", in_quotes(production.rule.name),
                         production.grade),
             "a grade is above 0, and at most 1");
    }
    const SymbolId rule = rules_->rules.at(production.rule.name);
    const Alternative* const alternative =
        rules_->alternatives
            .emplace_back(std::make_unique<Alternative>(Alternative{
                rules_->symbols[rule].steps.size(),
                parts.size(),
                head,
                production.grade,
                {read_template(production.latex, parts.size(), place.templates[in_latex]),
                 read_template(production.mathml, parts.size(), place.templates[in_mathml])}}))
            .get();

    Step step{alternative, find_symbol(parts[head], place.parts[head])};
    const auto attach = [&](std::size_t index) {
      const Step* const inner = step.relation == nullptr ? nullptr : keep(step);
      if (inner != nullptr)
        step.trunk = rules_->symbols.add({.kind = SymbolInfo::Kind::trunk, .steps = {inner}});
      step.part = find_symbol(parts[index], place.parts[index]);
      step.part_index = index;
      step.relation = &find_relation(parts[index], place.parts[index]);
      step.part_is_first = step.relation->placement == Placement::as_written
                               ? index < head
                               : step.relation->placement == Placement::child_first;
      step.stacked_on = inner != nullptr && is_stacked(*inner, step) ? inner : nullptr;
    };
    for (std::size_t index = head + 1; index < parts.size(); ++index) attach(index);
    for (std::size_t index = head; index-- > 0;) attach(index);
    rules_->symbols[rule].steps.push_back(keep(step));
  }

  static bool is_stacked(const Step& inner, const Step& outer) {
    return !inner.part_is_first && !outer.part_is_first &&
           inner.relation->order == outer.relation->order && inner.relation != outer.relation &&
           !inner.relation->continues_line && !outer.relation->continues_line;
  }

  const Step* keep(const Step& step) {
    return rules_->steps.emplace_back(std::make_unique<Step>(step)).get();
  }

  void add_start_rules() {
    for (std::size_t index = 0; index < definition_.start.size(); ++index) {
      rules_->start.push_back(find_rule(definition_.start[index].name,
                                        places_.start.empty() ? Span{} : places_.start[index]));
    }
    if (definition_.productions.empty()) return refuse({}, "the grammar has no rules");
    if (rules_->start.empty()) rules_->start.push_back(make_id<SymbolId>(rules_->labels.size()));
  }

  void check_derivations() {
    find_facts(*rules_);
    for (const auto& [rule, place] : rule_places_) {
      if (rules_->symbols[rule].min_length != SIZE_MAX) continue;
      refuse(place, fmt::format("rule {} can never match", in_quotes(rules_->symbols[rule].name)),
             "add a production that ends the recursion");
    }
    if (!mistakes_.empty()) return;
    for (const SymbolId rule : circular_rules(*rules_)) {
      refuse(rule_places_.at(rule),
             fmt::format("rule {} derives itself", in_quotes(rules_->symbols[rule].name)),
             "it would have endlessly many readings; remove a production of one part");
    }
  }

  const Definition& definition_;
  const Places& places_;
  std::vector<Diagnostic> mistakes_;
  std::shared_ptr<Rules> rules_ = std::make_shared<Rules>();
  std::map<SymbolId, Span> rule_places_;
};

}  // namespace

std::shared_ptr<const Rules> compile(const Definition& definition, const Places& places,
                                     std::vector<Diagnostic> mistakes) try {
  const aubade::detail::Budget budget{GrammarLimits{}};
  return Compiler(definition, places, std::move(mistakes)).run();
} catch (const LimitError&) {
  throw GrammarError({{.message = "the grammar is too large to check", .position = {0, 0}}}, true);
}

}  // namespace detail

Grammar::Grammar(const Definition& definition) : compiled_(detail::compile(definition)) {}

}  // namespace aubade::spatial
