// The best reading of 20 handwritten symbols: on a fresh page, and after only the last is added.
#include <benchmark/benchmark.h>

#include "../tests/spatial/typeset.hpp"

namespace aubade::spatial {
namespace {

void spatial(benchmark::State& state, bool is_fresh) {
  const Grammar grammar = load_grammar(AUBADE_GRAMMARS "/mathematics.spatial");
  const auto symbols = test::Typesetter::set(R"(x^{2}+\frac{a+1}{2b}=\sqrt{y_{n}-4}+13z^{2})");
  std::optional<Page> page;
  for ([[maybe_unused]] auto iteration : state) {
    state.PauseTiming();
    page.emplace(grammar);
    for (const auto& [label, box] : symbols) {
      if (!is_fresh && &box == &symbols.back().box) benchmark::DoNotOptimize(page->readings());
      page->add(box, {{label}});
    }
    state.ResumeTiming();
    benchmark::DoNotOptimize(page->readings().at(0));
  }
}

BENCHMARK_CAPTURE(spatial, fresh, true);
BENCHMARK_CAPTURE(spatial, last, false);

}  // namespace
}  // namespace aubade::spatial
