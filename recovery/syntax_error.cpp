#include "recovery/syntax_error.hpp"

#include <fmt/core.h>

#include <tuple>

namespace aubade::detail {
namespace {

constexpr std::string_view the_end = "end of text";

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

  // Greedily, the rule that stands for the most. One with no display name must be worth it.
  constexpr std::size_t worth_a_name = 5;
  for (TerminalSet left = terminals_;; left -= form.first[rules_.back()]) {
    std::tuple<bool, std::size_t, std::size_t> best{};
    SymbolId chosen = none<SymbolId>;
    for (auto index = predicted.find_first(); index < predicted.size();
         index = predicted.find_next(index)) {
      const auto id = make_id<SymbolId>(index);
      if (form.bnf.symbols[id].kind != SymbolKind::rule) continue;
      const RuleDefinition& named = compiled.definition.rules[form.bnf.symbols[id].rule];
      const bool is_displayed = !named.display.empty();
      const std::size_t count = (form.first[id] & left).count();
      const std::tuple merit(is_displayed, count, ~named.name.size());
      if (count < (is_displayed ? 2 : worth_a_name) || merit <= best) continue;
      best = merit;
      chosen = id;
    }
    if (chosen == none<SymbolId>) return;
    rules_.push_back(chosen);
  }
}

Symbol Expectation::rule(SymbolId id) const {
  const Bnf& bnf = compiled_.form.bnf;
  return compiled_.vocabulary.symbol(bnf.symbol_of(bnf.symbols[id].rule));
}

std::vector<std::string> Expectation::names() const {
  std::vector<std::string> found;
  for (const Symbol terminal : compiled_.vocabulary.symbols(terminals_)) {
    found.emplace_back(terminal.name());
  }
  return found;
}

std::string Expectation::summary() const {
  std::vector<std::string> choices;
  TerminalSet left = terminals_;
  for (const SymbolId id : rules_) {
    choices.emplace_back(rule(id).display_name());
    left -= compiled_.form.first[id];
  }
  for (const Symbol terminal : compiled_.vocabulary.symbols(left))
    choices.push_back(describe(terminal));
  if (terminals_[raw(compiled_.form.bnf.end_of_text)]) choices.emplace_back(the_end);
  return list_of(std::move(choices), "or");
}

bool Expectation::lacks_only_contact(std::string_view found) const {
  if (!compiled_.form.bnf.has_tight || found.empty()) return false;
  const Lexeme lexeme = compiled_.lexer.next(found, 0, terminals_);
  const auto is_expected = [this](SymbolId id) { return terminals_[raw(id)]; };
  return lexeme.end == found.size() &&
         std::ranges::any_of(compiled_.lexer.terminals(lexeme.kind), is_expected);
}

std::optional<std::string> Expectation::phrase_for(Symbol terminal) const {
  for (const SymbolId id : rules_) {
    if (compiled_.form.first[id][terminal.index()]) return std::string(rule(id).display_name());
  }
  return std::nullopt;
}

std::string describe(Symbol terminal) {
  const auto literal = terminal.literal();
  const bool has_own_name = terminal.display_name() != terminal.name();
  return literal && !has_own_name ? in_quotes(*literal) : std::string(terminal.display_name());
}

std::string list_of(std::vector<std::string> items, std::string_view conjunction) {
  constexpr std::size_t longest = 8;
  if (items.size() > longest) {
    const std::size_t others = items.size() - (longest - 1);
    items.resize(longest - 1);
    items.push_back(fmt::format("{} others", others));
  }
  std::string list;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) list += i + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
    list += items[i];
  }
  return list;
}

Diagnostic syntax_error(const Text& text, Span found, const Expectation& expectation) {
  Diagnostic diagnostic = text.diagnose(
      found, fmt::format("unexpected {}; expected {}",
                         found.empty() ? std::string(the_end) : in_quotes(text.copy(found)),
                         expectation.summary()));
  if (expectation.lacks_only_contact(text.copy(found)))
    diagnostic.note = "nothing may be skipped before it here";
  diagnostic.expected = expectation.names();
  return diagnostic;
}

}  // namespace aubade::detail
