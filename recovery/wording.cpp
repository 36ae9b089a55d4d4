#include "recovery/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "recovery/syntax_error.hpp"

namespace aubade::detail {
namespace {

bool is_word(Symbol terminal) {
  const auto literal = terminal.literal();
  return literal && is_word_byte(literal->front());
}

bool are_brackets(const RecoveryContext& context, Symbol open, Symbol close) {
  if (context.parse.compiled.definition.terminals[context.id(close)].opener == context.id(open)) {
    return true;
  }
  const std::string pair =
      std::string(open.literal().value_or("")).append(close.literal().value_or(""));
  return pair == "()" || pair == "[]" || pair == "{}" || pair == "<>";
}

struct Opener {
  std::string name;
  std::size_t offset;
};

/// What `closer` closes, if it is a bracket or a keyword that ends the innermost open construct.
std::optional<Opener> opener_of(RecoveryContext& context, Column column, Symbol closer) {
  const auto construct = context.unfinished(column);
  if (!construct) return std::nullopt;
  for (const Token& token : construct->own) {
    if (are_brackets(context, token.terminal, closer)) {
      return Opener{in_quotes(context.text(token.span)), token.span.start};
    }
  }
  const Token& first = construct->first;
  const CompiledGrammar& compiled = context.parse.compiled;
  for (const VariantId id : construct->state->variants) {
    const Variant& variant = compiled.form.variants[id];
    if (variant.symbols.back() != context.id(closer)) continue;
    if (are_brackets(context, first.terminal, closer) ||
        (is_word(closer) && is_word(first.terminal))) {
      return Opener{in_quotes(context.text(first.span)), first.span.start};
    }
    const RuleId rule = compiled.form.bnf.symbols[variant.left].rule;
    if (is_word(closer) && rule != none<RuleId>) {
      const RuleDefinition& named = compiled.definition.rules[rule];
      return Opener{named.display.empty() ? "the " + named.name : named.display, first.span.start};
    }
  }
  return std::nullopt;
}

std::string names_of(const std::vector<Insertion>& inserted) {
  constexpr std::size_t most = 4;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(inserted.size(), most); ++i) {
    names.push_back(describe(inserted[i].terminal));
  }
  if (inserted.size() > most) names.back() = fmt::format("{} more", inserted.size() - most + 1);
  return list_of(names, "and");
}

}  // namespace

void explain(RecoveryContext& context, RecoveredError& error) {
  const CompiledGrammar& compiled = context.parse.compiled;
  const Repair& repair = error.repair;
  const Column column = context.before(repair.span.start).column;
  const Expectation expectation(compiled, context.parse.chart, column);
  error.expected = expectation.names();
  error.message = repair.message;
  if (!error.message.empty()) return;

  const auto& offside = compiled.definition.offside;
  if (offside && error.skipped.size() == 1 &&
      context.id(error.skipped[0].terminal) == offside->newline && !repair.inserted.empty() &&
      repair.inserted[0].terminal == error.skipped[0].terminal) {
    error.message = "the next line is indented to no level that is open or could be";
    return;
  }
  if (!repair.span.empty()) {
    error.message = "unexpected " + in_quotes(context.text(repair.span));
    if (repair.inserted.empty()) return;
    const Symbol first = repair.inserted.front().terminal;
    error.message += "; expected " + expectation.phrase_for(first).value_or(describe(first));
    return;
  }

  const Symbol first = repair.inserted.front().terminal;
  if (const auto opener = opener_of(context, column, first)) {
    error.message = fmt::format("missing {} to close {}", describe(first), opener->name);
    error.opener = opener->offset;
    context.earliest_seen = std::min(context.earliest_seen, static_cast<Offset>(opener->offset));
    return;
  }
  const std::vector<Token> next = context.tokens_from(repair.span.end, 1);
  const std::string place =
      next.empty() ? "at the end of the text" : "before " + in_quotes(context.text(next[0].span));
  const auto phrase = expectation.phrase_for(first);
  error.message = phrase ? fmt::format("expected {} {}", *phrase, place)
                         : fmt::format("missing {} {}", names_of(repair.inserted), place);
}

}  // namespace aubade::detail
