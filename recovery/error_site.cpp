// The public face of a recovery context. Offsets from a strategy are clamped to where they make
// sense.

#include <algorithm>

#include "recovery/repair_selector.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

namespace {

bool is_well_formed(const RecoveryContext& context, const Repair& repair) {
  if (repair.indentation != 0) {
    return context.parse.compiled.definition.offside && !repair.span.empty() &&
           repair.inserted.empty() && !repair.second;
  }
  if (repair.span.empty() && repair.inserted.empty()) return false;
  if (!repair.second) return true;
  const Span later = repair.second->span;
  return repair.span.end < later.start && later.start <= later.end &&
         later.end <= context.text().size() && !(later.empty() && repair.second->inserted.empty());
}

}  // namespace

std::vector<Symbol> Probe::expected() const {
  const ParseContext& parse = context_->parse;
  return parse.compiled.vocabulary.symbols(parse.chart.expected(context_->probe(index_).column));
}

std::optional<Probe> Probe::feed(Symbol terminal) const {
  Progress progress = context_->probe(index_);
  if (!context_->parse.source.insert(progress, context_->id(terminal))) return std::nullopt;
  return Probe(context_, context_->keep(progress));
}

std::optional<std::vector<Symbol>> Probe::cheapest_way_to(std::optional<Symbol> next,
                                                          std::size_t max_cost) const {
  const CompiledGrammar& compiled = context_->parse.compiled;
  if (!next && context_->parse.source.is_open()) return std::vector<Symbol>();
  const SymbolId target = next ? context_->id(*next) : compiled.form.bnf.end_of_text;
  const auto way = context_->insertions.find(context_->probe(index_).column, target, max_cost);
  if (!way) return std::nullopt;
  std::vector<Symbol> terminals;
  for (const SymbolId id : *way) terminals.push_back(compiled.vocabulary.symbol(id));
  return terminals;
}

std::optional<Token> Probe::unfinished() const {
  const auto construct = context_->unfinished(context_->probe(index_).column);
  return construct ? std::optional(construct->first) : std::nullopt;
}

std::vector<std::size_t> Probe::levels() const {
  const auto widths = context_->parse.source.open_levels(context_->probe(index_));
  return {widths.begin(), widths.end()};
}

std::uint64_t Probe::fingerprint() const { return context_->fingerprint(context_->probe(index_)); }

const Grammar& ErrorSite::grammar() const { return context_->parse.grammar; }
std::string_view ErrorSite::text() const { return context_->text(); }
std::size_t ErrorSite::offset() const { return context_->unexpected.start; }
std::size_t ErrorSite::floor() const { return context_->floor; }

std::vector<Token> ErrorSite::tokens_before(std::size_t offset, std::size_t count) const {
  return context_->tokens_before(std::min(offset, this->offset()), count);
}

std::vector<Token> ErrorSite::tokens_from(std::size_t offset, std::size_t count) const {
  return context_->tokens_from(std::min(offset, text().size()), count);
}

std::size_t ErrorSite::gap_before(std::size_t offset) const {
  const std::vector<Token> previous = tokens_before(offset, 1);
  if (!previous.empty()) return std::max(floor(), previous.front().span.end);
  // What is ignored at the start of a text may have to stay there.
  return offset < text().size() ? offset : floor();
}

std::optional<Token> ErrorSite::broken_token(std::size_t offset) const {
  return context_->parse.source.broken_token(static_cast<Offset>(std::min(offset, text().size())));
}

std::string ErrorSite::spelling(Symbol terminal, std::string_view begun) const {
  const CompiledGrammar& compiled = context_->parse.compiled;
  const SymbolId id = context_->id(terminal);
  if (id >= compiled.form.bnf.end_of_text) return {};
  if (begun.empty()) return compiled.samples.of(id);
  const auto ending = compiled.samples.ending(id, begun);
  return ending ? std::string(begun) + *ending : "";
}

std::optional<Symbol> ErrorSite::closer(Symbol opener) const {
  const CompiledGrammar& compiled = context_->parse.compiled;
  const SymbolId id = context_->id(opener);
  if (id >= compiled.form.bnf.end_of_text || compiled.closers[id] == none<SymbolId>)
    return std::nullopt;
  return compiled.vocabulary.symbol(compiled.closers[id]);
}

bool ErrorSite::is_layout(Symbol terminal) const {
  const CompiledGrammar& compiled = context_->parse.compiled;
  const SymbolId id = context_->id(terminal);
  if (id >= compiled.form.bnf.end_of_text) return false;
  const auto& rule = compiled.definition.offside;
  return (rule && rule->holds(id)) ||
         (compiled.lexer.first_bytes(id)['\n'] && compiled.free_text.closed()[raw(id)]);
}

std::size_t ErrorSite::width(std::string_view margin) const {
  const auto& rule = context_->parse.compiled.definition.offside;
  return width_of(margin, rule ? rule->style : IndentationStyle{});
}

std::span<const std::string> ErrorSite::words(Symbol terminal) const {
  const CompiledGrammar& compiled = context_->parse.compiled;
  const SymbolId id = context_->id(terminal);
  if (id >= compiled.form.bnf.end_of_text) return {};
  return compiled.samples.words(id);
}

bool ErrorSite::matches(Symbol terminal, std::string_view text) const {
  const CompiledGrammar& compiled = context_->parse.compiled;
  const SymbolId id = context_->id(terminal);
  return id < compiled.form.bnf.end_of_text && compiled.samples.matches(id, text);
}

Probe ErrorSite::probe(std::size_t offset) const {
  const Progress progress = context_->before(std::clamp(offset, floor(), this->offset()));
  return Access::make<Probe>(context_, context_->keep(progress));
}

bool ErrorSite::offer(Repair repair, std::size_t validation) {
  const Span span = repair.span;
  const bool is_in_place = floor() <= span.start && span.start <= offset() &&
                           span.start <= span.end && span.end <= text().size();
  if (!is_in_place || !is_well_formed(*context_, repair)) return false;
  return context_->selector->enter(std::move(repair), validation);
}

}  // namespace aubade
