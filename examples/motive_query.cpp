// Reads a MotiveQuery query from standard input, and lists the functions that it calls.
#include "motive_query.hpp"

#include <aubade/aubade.hpp>
#include <iostream>
#include <sstream>

int main() {
  std::ostringstream query;
  query << std::cin.rdbuf();

  aubade::Parser parser{aubade::grammars::motive_query()};
  const auto result = parser.parse(query.str(), "<stdin>");
  for (const auto& problem : result.diagnostics()) std::cerr << problem;

  aubade::walk(result.tree().root(), [](aubade::Node node) {
    if (node.name() != "call") return;
    std::cout << node.position().line << ':' << node.position().column << ": "
              << node.child(0).text() << '/' << node.children("argument").size() << '\n';
  });
  return result.ok() ? 0 : 1;
}
