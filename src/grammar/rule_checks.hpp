// Checks on resolved rules: those that look at more than one symbol at a time.
#pragma once

#include "grammar/definition.hpp"
#include "grammar/report.hpp"

namespace aubade::detail {

/// Drops, with a warning, each alternative that repeats an earlier one of its rule or its group.
void drop_repeated_alternatives(RuleDefinition& rule, Report& report);

/// Reports the rules that match no text at all: a start rule as an error, another as a warning.
void report_rules_that_never_match(const Definition& definition, Report& report);

}  // namespace aubade::detail
