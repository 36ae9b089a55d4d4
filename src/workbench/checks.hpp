// The parts of `check`. Each adds to the findings.
#pragma once

#include <aubade/check.hpp>

#include "compiled/compiled_grammar.hpp"

namespace aubade::detail::workbench {

void report_conflicts(const CompiledGrammar& compiled, Findings& findings);
/// Terminals that another always takes the text from, and keywords that can split a word.
void check_terminals(const Grammar& grammar, const CheckOptions& options, Findings& findings);
void search_for_ambiguity(const Grammar& grammar, const CheckOptions& options, Findings& findings);

[[nodiscard]] Diagnostic warning_at(const Origin& origin, std::string message, std::string help);

}  // namespace aubade::detail::workbench
