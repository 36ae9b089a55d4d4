#include "recovery/recoverer.hpp"

#include <algorithm>

#include "recovery/layout_repairs.hpp"
#include "recovery/repair_selector.hpp"
#include "recovery/wording.hpp"
#include "support/access.hpp"

namespace aubade::detail {
namespace {

constexpr std::size_t most_fixes = 4;
/// How many ways to skip are passed over because they cannot be spelt.
constexpr std::size_t most_respelt_skips = 8;

bool needs_own_lexer(const RecoveryContext& context, const Repair& repair) {
  return std::ranges::any_of(repair.inserted, [&](const Insertion& token) {
    const SymbolId id = context.id(token.terminal);
    const Definition& definition = context.parse.compiled.definition;
    return definition.terminals[id].pattern.empty() &&
           !(definition.offside && definition.offside->holds(id));
  });
}

std::vector<Token> skipped_tokens(RecoveryContext& context, Span span) {
  std::vector<Token> parsed;
  if (span.start < context.unexpected.start) {
    parsed = context.parse.history.tokens_from(static_cast<Offset>(span.start), SIZE_MAX);
    std::erase_if(parsed, [](const Token& token) { return token.span.empty(); });
  }
  return context.parse.source.tokens_in(span, parsed);
}

}  // namespace

/// The first repair that can be spelt, with the next few as other fixes. No fixes if there is none.
RecoveredError Recoverer::first_faithful(RecoveryContext& context,
                                         const std::vector<Repair>& repairs) {
  RecoveredError error;
  for (const Repair& repair : repairs) {
    SpeltRepair spelt = fixes_.spell(context, repair);
    if (!spelt.is_faithful ||
        std::ranges::count(error.fixes, spelt.fix.edits, &Suggestion::edits) != 0)
      continue;
    if (error.fixes.empty()) error.repair = repair;
    error.fixes.push_back(std::move(spelt.fix));
    if (error.fixes.size() == most_fixes) break;
  }
  return error;
}

/// A repair that can be spelt goes before a better one that cannot, so that the repaired text
/// parses. The exception is one with a token from the user's own lexer, which never can be.
RecoveredError Recoverer::choose(RecoveryContext& context, ErrorSite& site) {
  RepairSelector& selector = *context.selector;
  if (selector.is_empty()) skip_tokens(site);
  std::vector<Repair> best = selector.take_winners();
  RecoveredError error = first_faithful(context, best);
  if (error.fixes.empty() && !needs_own_lexer(context, best.front())) {
    while (error.fixes.empty() && !selector.is_empty()) {
      const std::vector<Repair> next = selector.take_winners();
      error = first_faithful(context, next);
      best.insert(best.end(), next.begin(), next.end());
    }
    if (error.fixes.empty())
      error = first_faithful(context, with_writable_blocks(context, site, best));
    if (error.fixes.empty()) {
      std::size_t tries = most_respelt_skips;
      selector.admits = [&](const Repair& repair) {
        return tries-- == 0 || fixes_.spell(context, repair, FixWriter::Gap::may_go).is_faithful;
      };
      skip_tokens(site);
      if (!selector.is_empty()) {
        best.push_back(selector.take_winners().front());
        for (Repair& repair : with_writable_blocks(context, site, {&best.back(), 1}))
          best.push_back(std::move(repair));
      }
    }
  }
  if (!error.fixes.empty()) return error;

  const auto usable = std::ranges::find_if(best, [&](const Repair& repair) {
    return fixes_.spell(context, repair, FixWriter::Gap::may_go).is_faithful;
  });
  error.repair = usable != best.end() ? *usable : best.front();
  error.fixes.push_back(fixes_.spell(context, error.repair, FixWriter::Gap::may_go).fix);
  return error;
}

RecoveredError Recoverer::recover(const ParseContext& parse, const Progress& stuck, Span unexpected,
                                  std::span<const RecoveredError> earlier) {
  const std::size_t floor = earlier.empty() ? 0 : std::min(earlier.back().floor, unexpected.start);
  const bool is_shown = earlier.size() < recovery_.max_diagnostics;
  RecoveryContext context(parse, insertions_, stuck, unexpected, static_cast<Offset>(floor));
  RepairSelector selector(context);
  context.selector = &selector;
  auto site = Access::make<ErrorSite>(&context);

  for (const RecoveryStrategy& strategy :
       std::span(recovery_.strategies).first(is_shown ? recovery_.strategies.size() : 0)) {
    strategy(site);
    if (selector.run()) break;
  }

  RecoveredError error = choose(context, site);
  const Repair& repair = error.repair;
  if (!repair.span.empty() && repair.indentation == 0)
    error.skipped = skipped_tokens(context, repair.span);
  if (repair.second) error.skipped_later = parse.source.tokens_in(repair.second->span);
  if (is_shown) explain(context, error);
  Progress after = *context.after(repair, &error.kept_end);
  // A block has read a token beyond its last change already.
  if (repair.indentation == 0) parse.source.read(after, after.offset + 1);
  error.floor = std::max<std::size_t>(after.offset, error.fixes.front().edits.back().end);
  const std::size_t lookbehind = parse.compiled.lexer.max_lookbehind();
  error.seen = {context.earliest_seen - std::min<std::size_t>(context.earliest_seen, lookbehind),
                parse.source.reach()};
  return error;
}

}  // namespace aubade::detail
