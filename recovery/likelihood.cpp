#include "recovery/likelihood.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace aubade::detail {
namespace {

/// The tokens that the model learns from. Those after the error have to be lexed first.
constexpr std::size_t sample_before = 800;
constexpr std::size_t sample_after = 300;
constexpr std::size_t order = 4;

/// A terminal's index plus one, or this.
using Kind = std::uint32_t;
constexpr Kind line_break = 0;

/// Counts n-grams by their hashes. A collision only blurs a count.
class Model {
 public:
  Model(const std::vector<Kind>& kinds, std::size_t vocabulary)
      : total_(static_cast<double>(kinds.size())), vocabulary_(static_cast<double>(vocabulary)) {
    for (std::size_t end = order; end <= kinds.size(); ++end) {
      std::uint32_t hash = 0;
      for (std::size_t n = 1; n <= order; ++n) ++counts_[slot(hash = extend(hash, kinds[end - n]))];
    }
  }

  [[nodiscard]] double frequency(Kind kind) const {
    return (counts_[slot(extend(0, kind))] + 0.5) / (total_ + 0.5 * vocabulary_);
  }

  /// The log probability of the kinds. Each longer context refines the estimate of the one before.
  [[nodiscard]] double score(const std::vector<Kind>& kinds) const {
    constexpr double smoothing = 4;
    double sum = 0;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      double probability = frequency(kinds[i]);
      std::uint32_t gram = extend(0, kinds[i]);
      std::uint32_t context = 0;
      for (std::size_t n = 1; n < order && n <= i; ++n) {
        const double seen = counts_[slot(context = extend(context, kinds[i - n]))];
        const double hits = counts_[slot(gram = extend(gram, kinds[i - n]))];
        probability = (std::min(hits, seen) + smoothing * probability) / (seen + smoothing);
      }
      sum += std::log(probability);
    }
    return sum;
  }

 private:
  static std::uint32_t extend(std::uint32_t hash, Kind kind) {
    return (hash + kind + 1) * 0x9E3779B1U;
  }
  static std::size_t slot(std::uint32_t hash) { return hash >> 18U; }

  std::array<std::uint16_t, std::size_t{1} << 14U> counts_{};
  double total_;
  double vocabulary_;
};

Kind kind_of(Symbol terminal) { return static_cast<Kind>(terminal.index() + 1); }

class Scorer {
 public:
  explicit Scorer(RecoveryContext& context)
      : context_(context),
        tokens_(sample(context)),
        model_(kinds_of(tokens_), context.parse.grammar.terminals().size()) {}

  /// Scores the repair within the tokens from a little before `region` to a little after it.
  double score(Repair& repair, Span region) const {
    const auto index_of = [&](std::size_t offset) {
      const auto starts_before = [&](const Token& token) { return token.span.start < offset; };
      return static_cast<std::size_t>(std::ranges::partition_point(tokens_, starts_before) -
                                      tokens_.begin());
    };
    const std::span all(tokens_);
    const std::size_t first = index_of(repair.span.start);
    const std::size_t last = index_of(repair.span.end);
    const std::size_t from = index_of(region.start) - std::min(order, index_of(region.start));
    const std::size_t to = std::min(all.size(), index_of(region.end) + order);
    const std::vector<Kind> left = kinds_of(all.subspan(from, first - from));
    const std::vector<Kind> right = kinds_of(all.subspan(last, to - last));

    const double mistake = chance_of(repair, all.subspan(first, last - first),
                                     index_of(context_.unexpected.start) - first);
    const auto with_breaks = [&](bool before, bool after) {
      std::vector<Kind> kinds = left;
      if (before) kinds.push_back(line_break);
      for (const Insertion& token : repair.inserted) kinds.push_back(kind_of(token.terminal));
      if (after && (!before || !repair.inserted.empty())) kinds.push_back(line_break);
      kinds.insert(kinds.end(), right.begin(), right.end());
      return mistake + model_.score(kinds);
    };
    if (first < last || !starts_line(first))
      return with_breaks(starts_line(first), first < last && starts_line(last));

    const double on_first = std::max(with_breaks(false, true), with_breaks(true, true));
    const double on_second = with_breaks(true, false);
    const std::size_t second = tokens_[first].span.start;
    if (on_second > on_first && second <= context_.unexpected.start) repair.span = {second, second};
    return std::max(on_first, on_second);
  }

 private:
  static std::vector<Token> sample(RecoveryContext& context) {
    std::vector<Token> tokens = context.tokens_before(context.unexpected.start, sample_before);
    const std::vector<Token> ahead = context.tokens_from(context.unexpected.start, sample_after);
    tokens.insert(tokens.end(), ahead.begin(), ahead.end());
    return tokens;
  }

  /// The log probability of the mistake that the repair undoes, `distance` tokens before the error.
  /// The model favours whatever is shortest, so the less it has seen, the more we trust the writer.
  [[nodiscard]] double chance_of(const Repair& repair, std::span<const Token> removed,
                                 std::size_t distance) const {
    constexpr double misplaced = -1.5;
    const double trust = 150 / (30 + static_cast<double>(tokens_.size()));
    double chance = -0.1 * trust * static_cast<double>(distance);
    for (const Token& token : removed) {
      const bool is_moved =
          std::ranges::count(repair.inserted, token.terminal, &Insertion::terminal) != 0;
      chance += is_moved ? misplaced : std::log(model_.frequency(kind_of(token.terminal))) - trust;
    }
    return chance;
  }

  [[nodiscard]] bool breaks_between(const Token& left, const Token& right) const {
    const std::string_view gap = context_.text({left.span.end, right.span.start});
    return std::ranges::any_of(gap, [](char byte) { return byte == '\n' || byte == '\r'; });
  }
  [[nodiscard]] bool starts_line(std::size_t index) const {
    return index > 0 && index < tokens_.size() &&
           breaks_between(tokens_[index - 1], tokens_[index]);
  }

  [[nodiscard]] std::vector<Kind> kinds_of(std::span<const Token> tokens) const {
    std::vector<Kind> kinds;
    kinds.reserve(2 * tokens.size());
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (i > 0 && breaks_between(tokens[i - 1], tokens[i])) kinds.push_back(line_break);
      kinds.push_back(kind_of(tokens[i].terminal));
    }
    return kinds;
  }

  RecoveryContext& context_;
  std::vector<Token> tokens_;
  Model model_;
};

}  // namespace

void sort_by_likelihood(RecoveryContext& context, std::vector<Repair>& repairs) {
  Span region = repairs.front().span;
  for (const Repair& repair : repairs) {
    region = {std::min(region.start, repair.span.start), std::max(region.end, repair.span.end)};
  }
  const Scorer scorer(context);
  std::vector<std::pair<double, Repair>> scored;
  for (Repair& repair : repairs) {
    const double score = scorer.score(repair, region);
    scored.emplace_back(score, std::move(repair));
  }
  std::ranges::stable_sort(scored, std::greater{}, &std::pair<double, Repair>::first);
  for (std::size_t i = 0; i < repairs.size(); ++i) repairs[i] = std::move(scored[i].second);
}

}  // namespace aubade::detail
