#include "recovery/layout_repairs.hpp"

#include <algorithm>

#include "recovery/compound_fixes.hpp"

namespace aubade::detail {
namespace {

/// The most that it may cost to fill a block.
constexpr std::size_t dearest_filling = 16;

/// The shortest tokens that begin with one that is written, and after which `next` can come.
/// Literals go before invented names and numbers.
std::vector<Symbol> filling(const RecoveryContext& context, const Probe& probe,
                            std::optional<Symbol> next) {
  const CompiledGrammar& compiled = context.parse.compiled;
  const auto rank = [](const std::vector<Symbol>& tokens) {
    return std::pair(tokens.size(), !tokens.front().literal());
  };
  std::vector<Symbol> best;
  for (const Symbol first : probe.expected()) {
    const SymbolId id = context.id(first);
    if (first.is_ignored() || compiled.definition.offside->holds(id) ||
        compiled.samples.of(id).empty()) {
      continue;
    }
    auto tokens = probe.feed(first).value().cheapest_way_to(next, dearest_filling);
    if (!tokens) continue;
    tokens->insert(tokens->begin(), first);
    if (best.empty() || rank(*tokens) < rank(best)) best = std::move(*tokens);
  }
  return best;
}

/// Puts something in place of the line breaks that follow an indent. False if there are none.
bool fill_blocks(RecoveryContext& context, const ErrorSite& site, Repair& repair) {
  const OffsideRule& rule = *context.parse.compiled.definition.offside;
  const std::vector<Insertion> wanted = std::exchange(repair.inserted, {});
  const auto is_at = [&](std::size_t index, SymbolId terminal) {
    return index < wanted.size() && context.id(wanted[index].terminal) == terminal;
  };
  std::optional<Probe> probe = site.probe(repair.span.start);
  const auto add = [&](const Insertion& token) {
    repair.inserted.push_back(token);
    if (probe) probe = probe->feed(token.terminal);
  };
  const std::vector<Token> last = context.tokens_before(repair.span.start, 1);
  const bool is_in_new_block = !last.empty() && context.id(last[0].terminal) == rule.indent;
  bool has_filled = false;
  for (std::size_t i = 0; i < wanted.size();) {
    const bool follows_indent = i == 0 ? is_in_new_block : is_at(i - 1, rule.indent);
    if (!probe || !follows_indent || !is_at(i, rule.newline)) {
      add(wanted[i++]);
      continue;
    }
    while (is_at(i, rule.newline)) ++i;
    std::optional<Symbol> next;
    for (const Token& token : context.tokens_from(repair.span.end, 1)) next = token.terminal;
    if (i < wanted.size()) next = wanted[i].terminal;
    for (const Symbol terminal : filling(context, *probe, next)) add({terminal});
    has_filled = true;
  }
  return has_filled;
}

/// A line that goes left of the first one has moved the outermost level, and would not if it were
/// indented. So an indent for it has to start again from the line break before it.
bool redo_line_break(RecoveryContext& context, Repair& repair) {
  const OffsideRule& rule = *context.parse.compiled.definition.offside;
  if (repair.inserted.empty() || context.id(repair.inserted[0].terminal) != rule.indent)
    return false;
  const std::vector<Token> last = context.tokens_before(repair.span.start, 1);
  if (last.empty() || context.id(last[0].terminal) != rule.newline || last[0].span.empty() ||
      last[0].span.start < context.floor) {
    return false;
  }
  repair.span.start = last[0].span.start;
  repair.inserted.insert(repair.inserted.begin(), {last[0].terminal});
  return true;
}

}  // namespace

std::vector<Repair> with_writable_blocks(RecoveryContext& context, const ErrorSite& site,
                                         std::span<const Repair> repairs) {
  std::vector<Repair> changed;
  if (!context.parse.compiled.definition.offside) return changed;
  for (Repair repair : repairs) {
    if (is_compound(repair)) continue;
    if (fill_blocks(context, site, repair) && context.after(repair)) changed.push_back(repair);
    if (redo_line_break(context, repair) && context.after(repair)) changed.push_back(repair);
  }
  return changed;
}

}  // namespace aubade::detail
