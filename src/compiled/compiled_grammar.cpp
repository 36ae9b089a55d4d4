#include "compiled/compiled_grammar.hpp"
#include "grammar/brackets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "support/access.hpp"
#include "support/budget.hpp"

namespace aubade {
namespace detail {
namespace {

/// Steps and trees pack ids into a few bits each.
void check_room(std::size_t count, unsigned bits, std::string_view what) {
  const std::size_t most = (std::size_t{1} << bits) - 1;
  if (count < most) return;
  throw LimitError(
      fmt::format("the grammar is too large: it has {} {}, and there must be fewer than {}", count,
                  what, most));
}

void warn_of_idle_levels(const Bnf& bnf, Definition& definition) {
  for (std::uint32_t level = 1; level <= definition.levels.size(); ++level) {
    const std::optional<Origin>& origin = definition.levels[level - 1];
    if (!origin || bnf.deciding_levels.contains(level)) continue;
    Diagnostic& warning = definition.warnings.emplace_back(
        origin->diagnose("this level of precedence settles nothing"));
    warning.severity = Severity::warning;
    warning.help =
        definition.prefers_shift
            ? "remove it: no conflict has a precedence on both sides"
            : "remove it, or use %prefer shift for conflicts that are not between operators";
  }
}

NormalForm lower(Definition& definition) {
  Bnf bnf = lower_ebnf(definition);
  // With tight rules, each terminal is two lookaheads.
  check_room(bnf.terminal_count(), StepCache::terminal_bits - (bnf.has_tight ? 1 : 0), "terminals");
  check_room(bnf.roles.size(), Tag::role_bits, "different labels");
  if (definition.prefers_shift) {
    prefer_shift(definition, bnf);
  } else {
    apply_precedence(definition, bnf);
  }
  warn_of_idle_levels(bnf, definition);
  apply_guards(definition, bnf);
  // Each symbol has a FIRST and a FOLLOW set.
  check_table_size(bnf.symbols.size() * bnf.terminal_count() / 4, definition.limits);
  NormalForm form(std::move(bnf));
  check_room(form.facts.size(), StepCache::symbol_bits, "rules, groups and repetitions");
  for (std::size_t start = 0; start < definition.starts.size(); ++start) {
    if (!form.facts[form.bnf.starts[start].goal].variants.empty()) continue;
    const RuleDefinition& rule = definition.rules[definition.starts[start]];
    Diagnostic error =
        rule.origin.diagnose(fmt::format("rule {} can never match", in_quotes(rule.name)));
    error.note = form.bnf.bans.empty()
                     ? "the settled conflicts rule out every way through it"
                     : "a '!' or the end of the text rules out every way through it";
    throw GrammarError({error});
  }
  return form;
}

}  // namespace

CompiledGrammar::CompiledGrammar(Definition checked, Tuning settings)
    : definition(std::move(checked)),
      tuning(settings),
      form(lower(definition)),
      lexer(definition, {std::min(definition.limits.dfa_states, SIZE_MAX / sizeof(DfaState)) *
                         sizeof(DfaState)}),
      modes(definition, lexer),
      vocabulary(definition, form.bnf),
      weights(definition, form.bnf),
      cheapest(definition, form),
      free_text(definition, lexer),
      samples(definition, lexer, modes, free_text),
      closers(closers_of(definition)) {
  for (const SymbolId id : definition.terminals.ids()) {
    const TerminalDefinition& terminal = definition.terminals[id];
    if (terminal.reserved) reserved.push_back(id);
    const bool special = terminal.yields || terminal.joins_next ||
                         terminal.type != none<SymbolId> || !terminal.commands.empty() ||
                         id == definition.terminator;
    is_special.add(special ? 1 : 0);
    has_special |= special;
  }
  for (const RuleId rule : definition.starts) {
    start_rules.push_back(vocabulary.symbol(form.bnf.symbol_of(rule)));
  }
}

std::size_t CompiledGrammar::start_index(std::string_view name) const {
  if (name.empty()) return 0;
  const auto found = std::ranges::find(start_rules, name, &Symbol::name);
  if (found == start_rules.end()) {
    throw std::invalid_argument(fmt::format(
        "{} is not a start rule; add it to LoadOptions::start, or pass it to GrammarBuilder::build",
        in_quotes(name)));
  }
  return static_cast<std::size_t>(found - start_rules.begin());
}

SymbolId CompiledGrammar::terminal_named(std::string_view name) const {
  const auto& definitions = definition.terminals;
  auto found = std::ranges::find_if(definitions, [&](const auto& terminal) {
    return !terminal.anonymous && terminal.name == name;
  });
  // In yacc, a character goes before an alias of the same spelling, and an alias may be a display.
  const bool is_yacc = definition.dialect == Dialect::yacc;
  if (found == definitions.end() && is_yacc) {
    found = std::ranges::find(definitions, name, &TerminalDefinition::name);
  }
  if (found == definitions.end()) {
    found = std::ranges::find_if(definitions, [&](const auto& terminal) {
      return terminal.name == name || terminal.literal == name ||
             (is_yacc && !name.empty() && terminal.display == name);
    });
  }
  if (found == definitions.end()) {
    throw std::invalid_argument("the grammar has no terminal " + in_quotes(name));
  }
  return make_id<SymbolId>(static_cast<std::size_t>(found - definitions.begin()));
}

std::vector<SymbolId> CompiledGrammar::symbols_named(std::string_view name) const {
  std::vector<SymbolId> found;
  const auto rule = std::ranges::find(definition.rules, name, &RuleDefinition::name);
  for (const SymbolId id : form.bnf.symbols.ids()) {
    const bool matches =
        rule != definition.rules.end()
            ? std::cmp_equal(raw(form.bnf.symbols[id].rule), rule - definition.rules.begin())
            : id < form.bnf.end_of_text && definition.terminals[id].name == name;
    if (matches) found.push_back(id);
  }
  if (found.empty())
    throw std::invalid_argument("the grammar has no rule or terminal " + in_quotes(name));
  return found;
}

Grammar compile(Definition definition, Tuning tuning) {
  return Access::make<Grammar>(
      std::make_shared<const CompiledGrammar>(std::move(definition), tuning));
}

Grammar compile(Definition definition) { return compile(std::move(definition), {}); }

}  // namespace detail

Grammar::Grammar(std::shared_ptr<const detail::CompiledGrammar> compiled)
    : compiled_(std::move(compiled)) {}

std::span<const Symbol> Grammar::terminals() const& { return compiled_->vocabulary.terminals(); }
std::span<const Symbol> Grammar::rules() const& { return compiled_->vocabulary.rules(); }
std::span<const Symbol> Grammar::start_rules() const& { return compiled_->start_rules; }
bool Grammar::reads_bytes() const { return compiled_->definition.bytes; }
std::span<const Diagnostic> Grammar::warnings() const& { return compiled_->definition.warnings; }

Symbol Grammar::terminal(std::string_view name) const {
  return compiled_->vocabulary.symbol(compiled_->terminal_named(name));
}

Symbol Grammar::rule(std::string_view name) const {
  const auto found = std::ranges::find(rules(), name, &Symbol::name);
  if (found == rules().end()) {
    throw std::invalid_argument("the grammar has no rule " + in_quotes(name));
  }
  return *found;
}

}  // namespace aubade
