#include "recovery/expectation.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "recovery/names.hpp"

namespace aubade::detail {
namespace {

/// The ranks of a rule's name: the grammar's own jargon, a common noun, and a `%display` name.
constexpr int jargon = 0;
constexpr int common = 1;
constexpr int displayed = 2;

/// How many terminals a rule must stand for: if its name was meant for readers, and if not.
constexpr std::size_t worth_a_plain_name = 2;
constexpr std::size_t worth_a_name = 5;
/// How many marks are summed up as operators, in a list that is too long.
constexpr std::size_t many_operators = 4;

bool is_operator(const TerminalDefinition& terminal) {
  if (!terminal.literal || !terminal.display.empty()) return false;
  const std::string& text = *terminal.literal;
  if (is_separator(text) || is_opener(text) || is_closer(text) || trimmed(text).empty() ||
      terminal.opener != none<SymbolId>) {
    return false;
  }
  return terminal.precedence || std::ranges::none_of(text, is_word_byte);
}

/// In a list that will be cut short, what ends a phrase comes first, and what begins one last.
enum class Place { ending, pattern, word, opening };

Place place_in_list(Symbol terminal) {
  const std::string_view text = terminal.literal().value_or("");
  if (is_closer(text) || is_separator(text)) return Place::ending;
  if (trimmed(text).empty()) return Place::pattern;
  return is_opener(text) ? Place::opening : Place::word;
}

}  // namespace

Expectation::Expectation(const CompiledGrammar& compiled, Chart& chart, Column column)
    : compiled_(compiled) {
  const NormalForm& form = compiled.form;
  const Chart::Mark before = chart.mark();
  const auto sets = chart.build_sets(column, form.bnf.anything);
  terminals_ = chart.expected(sets);
  boost::dynamic_bitset<> predicted(form.facts.size());
  for (const SetId set : sets) predicted |= chart.predicted(set).predicted;
  chart.rollback(before);

  // Greedily, the best name that stands for the most. Jargon is only for a list that is too long.
  const std::vector<Phrase> candidates = phrases(predicted);
  for (TerminalSet left = terminals_;; left -= form.first[rules_.back()]) {
    const bool is_long = left.count() > longest_list;
    std::tuple<int, std::size_t, std::size_t> best{};
    SymbolId chosen = none<SymbolId>;
    for (const Phrase& phrase : candidates) {
      const std::size_t count = (form.first[phrase.id] & left).count();
      const std::tuple merit(phrase.rank, count, ~rule(phrase.id).name().size());
      if (count < phrase.least || merit <= best || (phrase.rank == jargon && !is_long)) continue;
      best = merit;
      chosen = phrase.id;
    }
    if (chosen == none<SymbolId>) return;
    rules_.push_back(chosen);
  }
}

std::vector<Expectation::Phrase> Expectation::phrases(
    const boost::dynamic_bitset<>& predicted) const {
  const NormalForm& form = compiled_.form;
  const Definition& definition = compiled_.definition;
  std::vector<Phrase> found;
  for (auto index = predicted.find_first(); index < predicted.size();
       index = predicted.find_next(index)) {
    const auto id = make_id<SymbolId>(index);
    if (form.bnf.symbols[id].kind != SymbolKind::rule) continue;
    const RuleId named = form.bnf.symbols[id].rule;
    const RuleDefinition& defined = definition.rules[named];
    if (!defined.display.empty()) {
      found.push_back({id, displayed, worth_a_plain_name});
    } else if (const std::string_view noun = common_noun(defined.name); !noun.empty()) {
      // A rule `name` that also takes a few keywords says nothing more than "a name".
      const bool is_plain = noun == "a name" || noun == "an identifier" || noun == "a string";
      found.push_back({id, common, is_plain ? worth_a_plain_name : worth_a_name});
    } else if (!defined.spliced && std::ranges::count(definition.starts, named) == 0) {
      found.push_back({id, jargon, worth_a_name});
    }
  }
  if (found.empty()) return found;

  // An operand (`term`, `cast`) begins as a whole expression does, and is better called one.
  TerminalSet allowed = terminals_;
  allowed.set(raw(form.bnf.anything));
  for (const RuleId named : definition.rules.ids()) {
    const SymbolId id = form.bnf.symbol_of(named);
    const RuleDefinition& defined = definition.rules[named];
    if (!predicted[raw(id)] && defined.display.empty() && form.first[id].is_subset_of(allowed) &&
        common_noun(defined.name) == an_expression) {
      found.push_back({id, common, worth_a_name});
    }
  }
  return found;
}

Symbol Expectation::rule(SymbolId id) const {
  const Bnf& bnf = compiled_.form.bnf;
  return compiled_.vocabulary.symbol(bnf.symbol_of(bnf.symbols[id].rule));
}

std::string Expectation::summary() const {
  const Definition& definition = compiled_.definition;
  std::vector<std::string> choices;
  const auto add = [&](std::string choice) {
    if (std::ranges::count(choices, choice) == 0) choices.push_back(std::move(choice));
  };
  TerminalSet left = terminals_;
  for (const SymbolId id : rules_) {
    add(describe(rule(id)));
    left -= compiled_.form.first[id];
  }
  // Nobody types a dedent.
  if (definition.offside && terminals_.count() > 1) left.reset(raw(definition.offside->dedent));

  std::vector<Symbol> single = compiled_.vocabulary.symbols(left);
  const auto is_mark = [&](Symbol terminal) {
    return is_operator(definition.terminals[make_id<SymbolId>(terminal.index())]);
  };
  const bool can_end = terminals_[raw(compiled_.form.bnf.end_of_text)];
  const auto is_long = [&] {
    return choices.size() + single.size() + (can_end ? 1 : 0) > longest_list;
  };
  const auto marks = static_cast<std::size_t>(std::ranges::count_if(single, is_mark));
  const bool follows_operand =
      std::ranges::count(choices, an_operator) != 0 || (is_long() && marks >= many_operators);
  if (follows_operand) {
    add(std::string(an_operator));
    std::erase_if(single, is_mark);
  }
  if (follows_operand || is_long()) std::ranges::stable_sort(single, {}, place_in_list);
  // After an operand, the ways to end it say more than the first few of the ways to go on.
  std::size_t others = 0;
  if (follows_operand && is_long() && !single.empty() &&
      place_in_list(single[0]) == Place::ending) {
    others = std::erase_if(single, [](Symbol each) { return place_in_list(each) >= Place::word; });
  }
  for (const Symbol terminal : single) add(describe(terminal));
  if (can_end) add("the end of the text");
  return list_of(std::move(choices), "or", others);
}

std::string Expectation::phrase_made_of(std::span<const SymbolId> terminals) const {
  const NormalForm& form = compiled_.form;
  std::set<SymbolId> seen;
  for (const SymbolId phrase : rules_) {
    // Down through the variants that have one symbol.
    for (std::vector<SymbolId> pending{phrase}; !pending.empty();) {
      const SymbolId id = pending.back();
      pending.pop_back();
      if (!form.first[id][raw(terminals.front())] || !seen.insert(id).second) continue;
      for (const VariantId each : form.facts[id].variants) {
        const Variant& variant = form.variants[each];
        if (std::ranges::equal(variant.symbols, terminals)) return describe(rule(phrase));
        if (variant.is_unit()) pending.push_back(variant.symbols.front());
      }
    }
  }
  return {};
}

std::vector<std::string> expected_names(const CompiledGrammar& compiled, Chart& chart,
                                        Column column) {
  const Chart::Mark before = chart.mark();
  const TerminalSet terminals =
      chart.expected(chart.build_sets(column, compiled.form.bnf.anything));
  chart.rollback(before);
  std::vector<std::string> names;
  for (const Symbol terminal : compiled.vocabulary.symbols(terminals)) {
    names.emplace_back(terminal.name());
  }
  return names;
}

}  // namespace aubade::detail
