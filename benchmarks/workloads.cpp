// The workloads that need no corpus and no process of their own. Each is given its size, and runs
// at ten times that size too. scripts/bench sets them beside the peers.
#include <benchmark/benchmark.h>

#include <aubade/aubade.hpp>
#include <chrono>
#include <motive_query.hpp>

namespace aubade {
namespace {

using benchmark::State;

std::string repeated(std::string_view unit, std::int64_t times) {
  std::string text;
  while (times-- > 0) text += unit;
  return text;
}

Grammar shipped(const std::string& name) {
  return load_grammar(AUBADE_GRAMMARS "/" + name + ".lark");
}

std::string motive_text(std::int64_t tokens) {
  return "Rings()" + repeated(R"(.Near(2 * 3, "Zn"))", tokens / 10);
}

std::string sql_text(std::int64_t tokens) {
  return "select a, count(*) from t where b" + repeated(" and t.c + 1 < f(d)", tokens / 11 - 1);
}

std::string lua_text(std::int64_t lines) {
  return repeated("if x then f(\"a\", {1}) end\n", lines);
}

void time_parsing(State& state, const Grammar& grammar, const std::string& text,
                  std::size_t mistakes = 0) {
  Parser parser{grammar};
  if (const Result result = parser.parse(text); result.diagnostics().size() == mistakes) {
    state.counters["tokens"] = static_cast<double>(result.statistics().tokens);
    state.counters["chart_bytes"] = static_cast<double>(result.statistics().chart_bytes);
  } else {
    state.SkipWithError("the text does not have the expected number of mistakes");
  }
  while (state.KeepRunning()) benchmark::DoNotOptimize(parser.parse(text).tree().root());
}

/// The sizes are those of Sirný 2013.
void motive_query(State& state) {
  time_parsing(state, grammars::motive_query(), motive_text(state.range()));
}
BENCHMARK(motive_query)->Arg(50)->Arg(100)->Arg(200)->Arg(400)->Arg(4000);

void sql_query(State& state) { time_parsing(state, shipped("sql"), sql_text(state.range())); }
BENCHMARK(sql_query)->Arg(400)->Arg(4000);

void new_parser(State& state) {
  static const Grammar grammar = shipped("sql");
  const std::string text = sql_text(state.range());
  if (!Parser{grammar}.parse(text).ok()) state.SkipWithError("the query does not parse");
  while (state.KeepRunning()) benchmark::DoNotOptimize(Parser{grammar}.parse(text).ok());
  state.SetItemsProcessed(state.iterations());
}
BENCHMARK(new_parser)->Arg(33)->Arg(330)->Threads(1)->Threads(2)->UseRealTime();

void load(State& state, const char* name, const char* line) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(Parser{shipped(name)}.parse(line).ok());
}
BENCHMARK_CAPTURE(load, lua, "lua", "print(1)");
BENCHMARK_CAPTURE(load, sql, "sql", "select 1");

void ambiguous(State& state) {
  time_parsing(state, shipped("ambiguous-expression"), "1" + repeated("+1", state.range() / 2));
}
BENCHMARK(ambiguous)->Arg(40)->Arg(400);

void right_recursion(State& state) {
  time_parsing(state, parse_grammar(R"(start: "a" start | "a")"), repeated("a", state.range()));
}
BENCHMARK(right_recursion)->Arg(10'000)->Arg(100'000);

void recovery(State& state) {
  const std::string half = lua_text(state.range() / 2);
  time_parsing(state, shipped("lua"), half + "f(1 2)\n" + half, 1);
}
BENCHMARK(recovery)->Arg(1000)->Arg(10'000);

void time_completion(State& state, const Grammar& grammar, const std::string& text) {
  const Parser parser{grammar};
  while (state.KeepRunning()) benchmark::DoNotOptimize(parser.complete(text).candidates().size());
}

void motive_completion(State& state) {
  time_completion(state, grammars::motive_query(), motive_text(state.range()));
}
BENCHMARK(motive_completion)->Arg(400)->Arg(4000);

void sql_completion(State& state) {
  time_completion(state, shipped("sql"), sql_text(state.range()));
}
BENCHMARK(sql_completion)->Arg(400)->Arg(4000);

/// Types a statement in the middle of the text, and takes it out again.
void edits(State& state) {
  const std::string half = lua_text(state.range() / 2);
  Document document{shipped("lua"), half + half};
  while (state.KeepRunning()) {
    document.edit({.start = half.size(), .end = half.size(), .text = "g() "});
    document.edit({.start = half.size(), .end = half.size() + 4, .text = ""});
  }
}
BENCHMARK(edits)->Arg(1000)->Arg(10'000);

/// Types a letter in the middle of the text, completes after it, and takes it out again. Times the
/// completion, and reports the mean edit beside it.
void document_completion(State& state) {
  using Clock = std::chrono::steady_clock;
  const auto seconds = [](const auto& action) {
    const auto start = Clock::now();
    action();
    return std::chrono::duration<double>(Clock::now() - start).count();
  };
  const std::string half = lua_text(state.range() / 2);
  const std::size_t name = half.size() + std::string_view{"if "}.size();
  Document document{shipped("lua"), half + half};
  double editing = 0;
  while (state.KeepRunning()) {
    editing += seconds([&] { document.edit({.start = name, .end = name, .text = "y"}); });
    state.SetIterationTime(seconds(
        [&] { benchmark::DoNotOptimize(document.complete(name + 1).candidates().size()); }));
    editing += seconds([&] { document.edit({.start = name, .end = name + 1, .text = ""}); });
  }
  state.counters["edit_seconds"] = {editing / 2, benchmark::Counter::kAvgIterations};
}
BENCHMARK(document_completion)->Arg(40'000)->Iterations(30)->UseManualTime();

}  // namespace
}  // namespace aubade
