#include "recovery/likelihood.hpp"

#include <algorithm>
#include <cmath>

#include "model/model_data.hpp"
#include "recovery/costs.hpp"

namespace aubade::detail {

Likelihood::Likelihood(RecoveryContext& context, const Surroundings& surroundings, Span region)
    : context_(context),
      surroundings_(surroundings),
      habits_(context.text(), surroundings.tokens(), kinds_of(surroundings.tokens()),
              context.parse.compiled.signature.kind_count()),
      region_(surroundings.widened(region, ngram_order - 1)) {}

std::vector<TokenKind> Likelihood::kinds_of(std::span<const Token> tokens) const {
  std::vector<TokenKind> kinds;
  kinds.reserve(2 * tokens.size());
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1].span.end < tokens[i].span.start) {
      const std::string_view gap = context_.text({tokens[i - 1].span.end, tokens[i].span.start});
      if (std::ranges::any_of(gap, [](char byte) { return byte == '\n' || byte == '\r'; }))
        kinds.push_back(TokenKind::line_break);
    }
    kinds.push_back(context_.parse.compiled.signature.kind_of(tokens[i].terminal));
  }
  return kinds;
}

/// The region's tokens once the repair is made. Past another error, they are as they were sampled.
std::vector<Token> Likelihood::tokens_with(const Repair& repair) const {
  const std::span<const Token> before = surroundings_.in({region_.start, repair.span.start});
  std::vector<Token> tokens(before.begin(), before.end());
  Chart& chart = context_.parse.chart;
  const Chart::Mark mark = chart.mark();
  Progress progress = context_.after(repair).value();
  context_.parse.source.read(progress, static_cast<Offset>(region_.end));
  for (const ChartToken& token :
       std::span(chart.tokens() + mark.tokens, chart.token_count() - mark.tokens)) {
    if (token.end <= region_.end)
      collect(context_.parse.compiled, token, {token.start, token.end}, tokens);
  }
  chart.rollback(mark);
  const std::span<const Token> rest = surroundings_.in({progress.offset, region_.end});
  tokens.insert(tokens.end(), rest.begin(), rest.end());
  return tokens;
}

std::vector<TokenKind> Likelihood::deleted_by(const Repair& repair) const {
  std::vector<TokenKind> deleted;
  const auto note = [&](Span span, std::span<const Insertion> inserted) {
    for (const Token& token : surroundings_.in(span)) {
      if (std::ranges::count(inserted, token.terminal, &Insertion::terminal) == 0)
        deleted.push_back(context_.parse.compiled.signature.kind_of(token.terminal));
    }
  };
  if (repair.indentation == 0) note(repair.span, repair.inserted);
  if (repair.second) note(repair.second->span, repair.second->inserted);
  return deleted;
}

double Likelihood::junction_surprise(std::span<const Token> tokens) const {
  double sum = 0;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const Span left = tokens[i - 1].span;
    const Span right = tokens[i].span;
    const Habits::Junction junction{
        tokens[i - 1], tokens[i],
        !left.empty() && !right.empty() && surroundings_.in({left.end, right.start}).empty()};
    sum += costs::words_weight * habits_.word_surprise(junction) +
           costs::spacing_weight * habits_.spacing_surprise(junction);
  }
  return sum;
}

double Likelihood::surprise(const Repair& repair) const {
  const std::vector<Token> tokens = tokens_with(repair);
  const std::vector<TokenKind> deleted = deleted_by(repair);
  std::vector<TokenKind> kinds = kinds_of(tokens);
  if (region_.start == 0) kinds.insert(kinds.begin(), TokenKind::start_of_text);
  if (region_.end > context_.text().size()) kinds.push_back(TokenKind::end_of_text);
  const auto by = [&](const auto& model) {
    double sum = 0;
    for (std::size_t i = 1; i < kinds.size(); ++i)
      sum -= model.log_probability(std::span(kinds).first(i), kinds[i]);
    for (const TokenKind kind : deleted) sum -= std::log(model.frequency(kind));
    return sum;
  };

  const std::optional<Model>& model = context_.parse.source.options().model;
  const double trust = surroundings_.trust();
  const double least = model ? costs::least_habits_weight_with_model : costs::least_habits_weight;
  return std::lerp(least, costs::most_habits_weight, trust) * by(habits_) +
         trust * junction_surprise(tokens) +
         (model ? costs::model_weight * by(ngrams_of(*model)) : 0);
}

}  // namespace aubade::detail
