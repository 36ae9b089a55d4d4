#include "workbench/sentence_parser.hpp"

#include <algorithm>

namespace aubade::detail::workbench {

SentenceParser::SentenceParser(const Grammar& grammar, const ParserOptions& options,
                               const Phrases& phrases, std::stop_token stop)
    : phrases_(phrases),
      text_parser_(strict_parser(grammar, options)),
      token_parser_(grammar, options),
      stop_(std::move(stop)) {}

std::optional<Result> SentenceParser::parse(const Symbols& terminals) {
  if (needs_names(terminals)) return feed(terminals, {});
  std::optional<std::string> tried;
  for (const Spacing spacing : spacings) {
    const std::string text = phrases_.text(terminals, spacing);
    if (text == std::exchange(tried, text)) continue;
    if (auto result = parse_text(text)) return result;
  }
  // The lexer that such a grammar is meant for may keep apart what ours runs together.
  return phrases_.has_names() ? feed(terminals, {}) : std::nullopt;
}

std::optional<Result> SentenceParser::parse(const Symbols& terminals, Spacing spacing,
                                            const Speller& spell) {
  return needs_names(terminals) ? feed(terminals, spell)
                                : parse_text(phrases_.text(terminals, spacing, spell));
}

std::optional<Result> SentenceParser::parse_text(std::string text) {
  return if_accepted(text_parser_.parse(std::move(text), {}, stop_));
}

bool SentenceParser::needs_names(const Symbols& terminals) const {
  return std::ranges::any_of(terminals, [&](SymbolId id) { return phrases_.is_named(id); });
}

std::optional<Result> SentenceParser::feed(const Symbols& terminals, const Speller& spell) {
  const CompiledGrammar& compiled = phrases_.compiled;
  const auto& offside = compiled.definition.offside;
  const PushParser::Checkpoint beginning = token_parser_.checkpoint();
  std::string text;
  for (const SymbolId terminal : terminals) {
    const Symbol symbol = compiled.vocabulary.symbol(terminal);
    std::string word = spell ? spell(terminal) : "";
    if (word.empty()) word = compiled.samples.of(terminal);
    if (word.empty() || (offside && offside->holds(terminal))) word = symbol.name();
    Budget::spend(4 + word.size() / 4);
    const auto fits_at = [&](std::size_t start) {
      return token_parser_.feed({symbol, {start, start + word.size()}});
    };
    // Only a tight rule goes without the blank.
    if (!text.empty() && fits_at(text.size() + 1)) {
      text += ' ';
    } else if (!fits_at(text.size())) {
      token_parser_.rollback(beginning);
      steps_ += terminals.size();
      return std::nullopt;
    }
    text += word;
  }
  return if_accepted(token_parser_.finish(std::move(text)));
}

std::optional<Result> SentenceParser::if_accepted(Result result) {
  const std::size_t steps = result.statistics().tokens + result.statistics().steps;
  steps_ += steps;
  Budget::spend(steps);
  if (!result.ok()) return std::nullopt;
  return result;
}

}  // namespace aubade::detail::workbench
