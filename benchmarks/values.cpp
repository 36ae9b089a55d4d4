// From a finished parse to the user's values. Each workload runs beside a plain parse of the same
// text, and is read as a multiple of it.
#include <benchmark/benchmark.h>

#include <aubade/aubade.hpp>
#include <charconv>
#include <random>

namespace aubade {
namespace {

using benchmark::State;

constexpr std::size_t text_bytes = 1'000'000;

struct Sample {
  Grammar grammar;
  std::string text;
};

/// Pieces in a seeded random order, so that the processor cannot learn the way through the tree.
std::string shuffled(const std::vector<std::string_view>& pieces) {
  std::minstd_rand random(1);
  std::string text;
  while (text.size() < text_bytes) text += pieces[random() % pieces.size()];
  return text;
}

Sample lua() {
  return {load_grammar(AUBADE_GRAMMARS "/lua.lark"),
          shuffled({"if x then f(\"a\", {1}) end\n", "local n = #list + 2 * step\n",
                    "for i = 1, n do t[i] = i .. name end\n", "self.items:add(a.b, not c)\n",
                    "function m.f(a, b) return a < b and a or b end\n"})};
}

Sample sums() {
  return {parse_grammar(R"lark(
            ?start: product | start "+" product -> add
            ?product: atom | product "*" atom -> multiply
            ?atom: NUMBER | "(" start ")"
            NUMBER: /[0-9]+/
            %ignore " "
          )lark"),
          shuffled({"1 + ", "20 * ", "(3 + 45) * 6 + ", "789 + "}) + "0"};
}

/// Times `work(result)` alone.
void time_on_result(State& state, const Sample& sample, const auto& work) {
  const Result result = Parser{sample.grammar}.parse(sample.text);
  if (!result.ok()) state.SkipWithError("the text does not parse");
  state.counters["tokens"] = static_cast<double>(result.statistics().tokens);
  while (state.KeepRunning()) benchmark::DoNotOptimize(work(result));
}

std::size_t token_bytes(const auto& root) {
  std::size_t bytes = 0;
  aubade::walk(root, [&](const auto& node) {
    if (node.is_token()) bytes += node.span().size();
  });
  return bytes;
}

void parse(State& state, Sample (*make)()) {
  const Sample sample = make();
  Parser parser{sample.grammar};
  if (!parser.parse(sample.text).ok()) state.SkipWithError("the text does not parse");
  while (state.KeepRunning()) benchmark::DoNotOptimize(parser.parse(sample.text).tree().root());
}

void walk(State& state, Sample (*make)()) {
  time_on_result(state, make(),
                 [](const Result& result) { return token_bytes(result.tree().root()); });
}

void ast(State& state, Sample (*make)()) {
  time_on_result(state, make(),
                 [](const Result& result) { return token_bytes(Ast(result.tree()).root()); });
}

/// A result keeps its forest, so each count needs a parse of its own, which is not timed.
void count(State& state, Sample (*make)()) {
  const Sample sample = make();
  Parser parser{sample.grammar};
  while (state.KeepRunning()) {
    state.PauseTiming();
    const Result result = parser.parse(sample.text);
    state.ResumeTiming();
    if (result.forest().count().value() != 1) state.SkipWithError("the text has not one tree");
  }
}

void evaluate(State& state, Sample (*make)()) {
  using Number = std::uint64_t;
  const Sample sample = make();
  Evaluator evaluator{sample.grammar};
  evaluator.on("add", [](Number a, Number b) { return a + b; })
      .on("multiply", [](Number a, Number b) { return a * b; })
      .on("NUMBER", [](std::string_view digits) {
        Number number = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), number);
        return number;
      });
  time_on_result(state, sample,
                 [&](const Result& result) { return evaluator.evaluate<Number>(result.tree()); });
}

BENCHMARK_CAPTURE(parse, lua, lua);
BENCHMARK_CAPTURE(walk, lua, lua);
BENCHMARK_CAPTURE(ast, lua, lua);
BENCHMARK_CAPTURE(count, lua, lua)->Iterations(10);
BENCHMARK_CAPTURE(parse, sums, sums);
BENCHMARK_CAPTURE(evaluate, sums, sums);

}  // namespace
}  // namespace aubade
