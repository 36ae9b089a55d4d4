#include "recovery/likelihood.hpp"

#include <algorithm>
#include <cmath>

#include "model/model_data.hpp"
#include "recovery/costs.hpp"

namespace aubade::detail {
namespace {

/// How many tokens to each side of the error a repair may reach, and still widen the shared region.
constexpr std::size_t nearby_tokens = 24;

Span joined(Span one, Span other) {
  return {std::min(one.start, other.start), std::max(one.end, other.end)};
}

Span extent_of(const Repair& repair) {
  return {repair.span.start, (repair.second ? repair.second->span : repair.span).end};
}

Span shared_region(Span error, const Surroundings& surroundings,
                   std::span<const Repair* const> rivals) {
  const Span nearby = surroundings.widened(error, nearby_tokens);
  Span region = error;
  for (const Repair* rival : rivals) {
    if (joined(nearby, extent_of(*rival)) == nearby) region = joined(region, extent_of(*rival));
  }
  return surroundings.widened(region, ngram_order - 1);
}

/// Both lists without the middle of each stretch that they share, which costs both the same.
std::pair<std::vector<Token>, std::vector<Token>> differences(std::span<const Token> one,
                                                              std::span<const Token> other) {
  std::pair<std::vector<Token>, std::vector<Token>> kept;
  const auto keep = [](std::vector<Token>& into, std::span<const Token> tokens) {
    into.insert(into.end(), tokens.begin(), tokens.end());
  };
  const auto is_same = [](const Token& a, const Token& b) {
    return a.terminal == b.terminal && a.span == b.span;
  };
  while (!one.empty() && !other.empty()) {
    const auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(one, other, is_same).in1 - one.begin());
    if (shared == 0) {
      const bool is_first = one.front().span.end <= other.front().span.end;
      std::span<const Token>& earlier = is_first ? one : other;
      keep(is_first ? kept.first : kept.second, earlier.first(1));
      earlier = earlier.subspan(1);
      continue;
    }
    const std::size_t head = std::min(shared, ngram_order);
    const std::size_t tail = std::min(shared - head, ngram_order);
    for (std::vector<Token>* into : {&kept.first, &kept.second}) {
      keep(*into, one.first(head));
      keep(*into, one.subspan(shared - tail, tail));
    }
    one = one.subspan(shared);
    other = other.subspan(shared);
  }
  keep(kept.first, one);
  keep(kept.second, other);
  return kept;
}

}  // namespace

Likelihood::Likelihood(RecoveryContext& context, const Surroundings& surroundings,
                       std::span<const Repair* const> rivals)
    : context_(context),
      surroundings_(surroundings),
      habits_(context.text(), surroundings.tokens(), kinds_of(surroundings.tokens()),
              context.parse.compiled.signature.kind_count()),
      region_(shared_region(context.unexpected, surroundings, rivals)),
      as_written_(surprise_of(surroundings.in(region_), region_)) {}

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
std::vector<Token> Likelihood::tokens_with(const Repair& repair, Span region) const {
  const std::span<const Token> before = surroundings_.in({region.start, repair.span.start});
  std::vector<Token> tokens(before.begin(), before.end());
  Chart& chart = context_.parse.chart;
  const Chart::Mark mark = chart.mark();
  Progress progress = context_.after(repair).value();
  context_.parse.source.read(progress, static_cast<Offset>(region.end));
  for (const ChartToken& token :
       std::span(chart.tokens() + mark.tokens, chart.token_count() - mark.tokens)) {
    if (token.end <= region.end)
      collect(context_.parse.compiled, token, {token.start, token.end}, tokens);
  }
  chart.rollback(mark);
  const std::span<const Token> rest = surroundings_.in({progress.offset, region.end});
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
  if (repair.span.start < surroundings_.start()) {
    // Its neighbours are out of sight, so its own tokens are judged by their frequency alone.
    std::vector<TokenKind> own;
    for (const Insertion& token : repair.inserted)
      own.push_back(context_.parse.compiled.signature.kind_of(token.terminal));
    return surprise_of(surroundings_.in(region_), region_, own);
  }
  const Span region = joined(region_, surroundings_.widened(extent_of(repair), ngram_order - 1));
  const std::vector<Token> tokens = tokens_with(repair, region);
  if (region == region_) return surprise_of(tokens, region, deleted_by(repair));
  const auto [repaired, written] = differences(tokens, surroundings_.in(region));
  return as_written_ + surprise_of(repaired, region, deleted_by(repair)) -
         surprise_of(written, region);
}

double Likelihood::surprise_of(std::span<const Token> tokens, Span region,
                               std::span<const TokenKind> deleted) const {
  std::vector<TokenKind> kinds = kinds_of(tokens);
  if (region.start == 0) kinds.insert(kinds.begin(), TokenKind::start_of_text);
  if (region.end > context_.text().size()) kinds.push_back(TokenKind::end_of_text);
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
