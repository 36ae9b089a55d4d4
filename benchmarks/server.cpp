// A completion among 100,000 names, from the request to the last byte of the answer, over loopback.
#include <benchmark/benchmark.h>

#include <aubade/print.hpp>
#include <aubade/server.hpp>
#include <random>

#include "../tests/server/client.hpp"

namespace aubade::server {
namespace {

constexpr const char* search_grammar = R"lark(
start: clause (("and" | "or") clause)*
clause: field ("=" | "!=") value | "(" start ")"
field: /[a-z]+/
value: /"[^"]*"/
%ignore " "
)lark";

/// Each has three words of six random letters.
NameList random_names(std::size_t count) {
  std::mt19937_64 random{1};
  std::vector<ListedName> names(count, {R"("...... ...... ......")"});
  for (ListedName& name : names) {
    for (char& each : name.text) {
      if (each == '.') each = static_cast<char>('a' + random() % 26);
    }
  }
  return NameList{std::move(names)};
}

void served(benchmark::State& state, std::string_view typed) {
  static const NameList names = random_names(100'000);
  Server server{{.port = 0}};
  server.add("search", {.grammar = parse_grammar(search_grammar), .names = {{"value", names}}});
  server.start();
  test::Client client{test::port_of(server.url())};
  const std::string text = fmt::format(R"(status != "done" and (owner = {})", typed);
  const std::string request =
      test::post("/complete", fmt::format(R"({{"text":{},"offsets":"utf-16"}})", to_json(text)));
  if (client.ask(request).body.find(R"("kind":"name")") == std::string::npos) {
    return state.SkipWithError("no name was offered");
  }
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(client.ask(request));
}

BENCHMARK_CAPTURE(served, nothing_typed, "")->UseRealTime();
BENCHMARK_CAPTURE(served, one_letter, "\"m")->UseRealTime();
BENCHMARK_CAPTURE(served, three_letters, "\"mar")->UseRealTime();

}  // namespace
}  // namespace aubade::server
