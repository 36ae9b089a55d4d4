// Gathers a grammar's faults: those that loading has found, its cycles, and those that only trying
// sentences shows.
#include <fmt/format.h>

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/concat.hpp>
#include <set>

#include "compiled/compiled_grammar.hpp"
#include "support/access.hpp"
#include "workbench/checks.hpp"
#include "workbench/generate_phrases.hpp"

namespace aubade {
namespace detail::workbench {
namespace {

void report_cycles(const CompiledGrammar& compiled, Findings& findings) {
  const NormalForm& form = compiled.form;
  std::set<RuleId> cyclic;
  for (const SymbolId symbol : form.facts.ids()) {
    const RuleId rule = form.bnf.symbols[symbol].rule;
    if (form.facts[symbol].cycle != none<CycleId> && rule != none<RuleId>) cyclic.insert(rule);
  }
  for (const RuleId id : cyclic) {
    const RuleDefinition& rule = compiled.definition.rules[id];
    findings.diagnostics.push_back(warning_at(rule.origin,
                                              fmt::format("rule '{}' can derive itself", rule.name),
                                              "some texts have endlessly many trees"));
  }
}

}  // namespace

Diagnostic warning_at(const Origin& origin, std::string message, std::string help) {
  Diagnostic warning = origin.diagnose(std::move(message));
  warning.severity = Severity::warning;
  warning.help = std::move(help);
  return warning;
}

}  // namespace detail::workbench

Findings check(const Grammar& grammar, const CheckOptions& options) {
  const detail::CompiledGrammar& compiled = *detail::Access::compiled(grammar);
  const detail::Budget budget =
      detail::workbench::overall_budget(options.parser.limits, options.stop);
  Findings findings{ranges::to_vector(
      ranges::views::concat(compiled.definition.warnings, compiled.definition.unused))};
  detail::workbench::report_cycles(compiled, findings);
  detail::workbench::report_conflicts(compiled, findings);
  detail::workbench::check_terminals(grammar, options, findings);
  detail::workbench::search_for_ambiguity(grammar, options, findings);
  return findings;
}

}  // namespace aubade
