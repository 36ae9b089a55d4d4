// The public face of a scene. Offsets from a strategy are clamped to where they make sense.

#include <algorithm>

#include "recovery/race.hpp"
#include "support/access.hpp"

namespace aubade {

using namespace detail;

std::vector<Symbol> Probe::expected() const {
  const Stage& stage = scene_->stage;
  return stage.language.vocabulary.symbols(stage.chart.expected(scene_->probe(index_).column));
}

std::optional<Probe> Probe::feed(Symbol terminal) const {
  Progress progress = scene_->probe(index_);
  if (!scene_->stage.reader.insert(progress, scene_->id(terminal))) return std::nullopt;
  return Probe(scene_, scene_->keep(progress));
}

std::optional<std::vector<Symbol>> Probe::cheapest_way_to(std::optional<Symbol> next,
                                                          std::size_t max_cost) const {
  const Language& language = scene_->stage.language;
  if (!next && scene_->stage.reader.is_open()) return std::vector<Symbol>();
  const SymbolId target = next ? scene_->id(*next) : language.form.bnf.end_of_text;
  const auto bridge = scene_->bridges.find(scene_->probe(index_).column, target, max_cost);
  if (!bridge) return std::nullopt;
  std::vector<Symbol> terminals;
  for (const SymbolId id : *bridge) terminals.push_back(language.vocabulary.symbol(id));
  return terminals;
}

std::optional<Token> Probe::unfinished() const {
  const auto construct = scene_->unfinished(scene_->probe(index_).column);
  return construct ? std::optional(construct->first) : std::nullopt;
}

std::uint64_t Probe::fingerprint() const { return scene_->fingerprint(scene_->probe(index_)); }

const Grammar& ErrorSite::grammar() const { return scene_->stage.grammar; }
std::string_view ErrorSite::text() const { return scene_->text(); }
std::size_t ErrorSite::offset() const { return scene_->misfit.start; }
std::size_t ErrorSite::floor() const { return scene_->floor; }

std::vector<Token> ErrorSite::tokens_before(std::size_t offset, std::size_t count) const {
  return scene_->tokens_before(std::min(offset, this->offset()), count);
}

std::vector<Token> ErrorSite::tokens_from(std::size_t offset, std::size_t count) const {
  return scene_->tokens_from(std::min(offset, text().size()), count);
}

std::size_t ErrorSite::gap_before(std::size_t offset) const {
  const std::vector<Token> previous = tokens_before(offset, 1);
  if (!previous.empty()) return std::max(floor(), previous.front().span.end);
  // What is ignored at the start of a text may have to stay there.
  return offset < text().size() ? offset : floor();
}

std::optional<Token> ErrorSite::broken_token(std::size_t offset) const {
  return scene_->broken_token(static_cast<Offset>(std::min(offset, text().size())));
}

std::string ErrorSite::spelling(Symbol terminal, std::string_view begun) const {
  const Language& language = scene_->stage.language;
  const SymbolId id = scene_->id(terminal);
  if (id >= language.form.bnf.end_of_text) return {};
  if (begun.empty()) return language.samples.of(id);
  const auto ending = language.samples.ending(id, begun);
  return ending ? std::string(begun) + *ending : "";
}

Probe ErrorSite::probe(std::size_t offset) const {
  const Progress progress = scene_->before(std::clamp(offset, floor(), this->offset()));
  return Access::make<Probe>(scene_, scene_->keep(progress));
}

bool ErrorSite::offer(Repair repair, std::size_t validation) {
  const Span span = repair.span;
  const bool is_in_place = floor() <= span.start && span.start <= offset() &&
                           span.start <= span.end && span.end <= text().size();
  if (!is_in_place || (span.empty() && repair.inserted.empty())) return false;
  return scene_->race->enter(std::move(repair), validation);
}

}  // namespace aubade
