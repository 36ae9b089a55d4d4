// The three scenarios of Isaac (2020, section 5.3), each by tearing and merging and by parsing the
// result afresh. An iteration does one at every split point, or at nine that are evenly spread.
#include <benchmark/benchmark.h>

#include <aubade/mixfix.hpp>
#include <spoken_math.hpp>

namespace aubade::mixfix {
namespace {

/// All that a scenario starts from, at one split point.
struct Split {
  std::size_t index;
  std::string text_after;
  std::string token;
  Expression before;
  Expression without_token;
};

struct Sample {
  Language language;
  std::string text;
  Expression whole;
  std::vector<Split> splits{};
};

/// A sum of about so many tokens. With `is_flat` off, sums are binary as in the thesis.
Sample sample(std::int64_t tokens, bool is_flat) {
  Table table = spoken_math::table();
  for (Operator& row : table.operators) {
    if (!is_flat && row.fixity == Fixity::list) row.fixity = Fixity::left;
  }
  std::string text = "alpha equals";
  for (; tokens > 0; tokens -= 10)
    text += " fraction two bravo squared over ( x ) end fraction plus";
  const Language language(table);
  Sample made{language, text, language.parse(text)};
  const std::size_t size = made.whole.size();
  const std::size_t step = size < 100 ? 1 : size / 10 + 1;
  for (std::size_t index = step; index < size; index += step) {
    const auto [before, after] = tear(made.whole, index);
    made.splits.push_back({index, after.text(), tear(after, 1).first.text(), before,
                           made.whole.erase({index, index + 1})});
  }
  return made;
}

void mixfix(benchmark::State& state, std::size_t (*scenario)(const Sample&, const Split&)) {
  const Sample given = sample(state.range(0), state.range(1) != 0);
  while (state.KeepRunningBatch(static_cast<std::int64_t>(given.splits.size()))) {
    for (const Split& split : given.splits) benchmark::DoNotOptimize(scenario(given, split));
  }
}

std::size_t parse_whole(const Sample& given, const Split& /*split*/) {
  return given.language.parse(given.text).size();
}
std::size_t parse_rest(const Sample& given, const Split& split) {
  return given.language.parse(split.text_after).size();
}
std::size_t append(const Sample& given, const Split& split) {
  return merge(split.before, given.language.parse(split.text_after)).size();
}
std::size_t insert(const Sample& given, const Split& split) {
  return split.without_token.insert(split.index, given.language.parse(split.token)).size();
}
std::size_t drop_front(const Sample& given, const Split& split) {
  return tear(given.whole, split.index).second.size();
}

void sizes(benchmark::internal::Benchmark* each) {
  each->Args({20, 1})->Args({100'000, 1})->Args({100'000, 0});
}

BENCHMARK_CAPTURE(mixfix, parse_whole, parse_whole)->Apply(sizes);
BENCHMARK_CAPTURE(mixfix, parse_rest, parse_rest)->Apply(sizes);
BENCHMARK_CAPTURE(mixfix, append, append)->Apply(sizes);
BENCHMARK_CAPTURE(mixfix, insert, insert)->Apply(sizes);
BENCHMARK_CAPTURE(mixfix, drop_front, drop_front)->Apply(sizes);

}  // namespace
}  // namespace aubade::mixfix
