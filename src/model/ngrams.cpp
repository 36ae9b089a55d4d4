#include "model/ngrams.hpp"

#include <algorithm>
#include <cmath>

#include "support/published.hpp"

namespace aubade::detail {
namespace {

/// What each count gives up to the shorter context: the customary value.
constexpr double discount = 0.75;
/// What every kind's occurrences start from.
constexpr double prior_count = 0.5;

template <class Map>
double count_in(const Map& counts, typename Map::key_type key) {
  const auto found = counts.find(key);
  return found == counts.end() ? 0 : found->second;
}

}  // namespace

Ngrams::Ngrams(std::span<const CountedNgram> counts, std::uint32_t kind_count)
    : kind_count_(kind_count) {
  counts_.reserve(2 * counts.size());
  longer_.reserve(counts.size());
  for (const CountedNgram& ngram : counts) add(ngram);
}

void Ngrams::add(const CountedNgram& ngram) {
  std::array<std::uint32_t, ngram_order> path{};
  std::size_t length = 1;
  while (length < ngram_order) {
    const TokenKind earlier = ngram.kinds[ngram_order - 1 - length];
    const auto [entry, is_new] = longer_.try_emplace(pair_key(path[length - 1], raw(earlier)),
                                                     static_cast<std::uint32_t>(contexts_.size()));
    if (is_new) contexts_.emplace_back();
    path[length++] = entry->second;
    if (earlier == TokenKind::start_of_text) break;
  }

  const TokenKind kind = ngram.kinds.back();
  auto amount = static_cast<double>(ngram.count);
  occurrences_[kind] += amount;
  token_count_ += amount;
  while (length-- > 0) {
    const auto [entry, is_new] = counts_.try_emplace(pair_key(path[length], raw(kind)));
    entry->second += amount;
    contexts_[path[length]].total += amount;
    if (!is_new) break;
    ++contexts_[path[length]].distinct;
    amount = 1;
  }
}

double Ngrams::log_probability(std::span<const TokenKind> before, TokenKind kind) const {
  double probability = 1 / kind_count_;
  for (std::uint32_t id = 0; contexts_[id].total > 0; before = before.first(before.size() - 1)) {
    const Context& context = contexts_[id];
    const double kept = std::max(0.0, count_in(counts_, pair_key(id, raw(kind))) - discount);
    probability = (kept + discount * context.distinct * probability) / context.total;
    const auto next =
        before.empty() ? longer_.end() : longer_.find(pair_key(id, raw(before.back())));
    if (next == longer_.end()) break;
    id = next->second;
  }
  return std::log(probability);
}

double Ngrams::frequency(TokenKind kind) const {
  return (count_in(occurrences_, kind) + prior_count) / (token_count_ + prior_count * kind_count_);
}

}  // namespace aubade::detail
