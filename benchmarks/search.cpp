// aubade_search FILE.lua QUERY: times a query on a finished tree, as peers/ts_main.c does.
#include <fmt/format.h>

#include <algorithm>
#include <aubade/lark.hpp>
#include <aubade/parser.hpp>
#include <aubade/query.hpp>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <stdexcept>

int main(int argc, char** argv) try {
  constexpr int repetitions = 20;
  if (argc != 3) throw std::invalid_argument("usage: aubade_search FILE.lua QUERY");
  const aubade::Grammar lua = aubade::load_grammar(AUBADE_GRAMMARS "/lua.lark");
  const aubade::TreeQuery query{lua, argv[2]};
  const aubade::Result result = aubade::Parser{lua}.parse(aubade::read_text(argv[1]));
  if (!result.ok()) throw std::invalid_argument("the text does not parse");

  double best = 1e9;
  std::size_t captures = 0;
  std::uint64_t offsets = 0;
  for (int run = 0; run < repetitions; ++run) {
    captures = 0;
    offsets = 0;
    const std::clock_t start = std::clock();
    for (const aubade::QueryMatch& match : query.matches(result.tree())) {
      captures += match.captures.size();
      for (const auto& capture : match.captures) offsets += capture.span.start + capture.span.end;
    }
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  fmt::print("{{\"seconds\":{},\"captures\":{},\"offsets\":{}}}\n", best, captures, offsets);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
