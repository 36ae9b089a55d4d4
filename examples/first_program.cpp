// A first program: a grammar in C++, a tree, and a syntax error.
#include <aubade/aubade.hpp>
#include <iostream>

int main() {
  aubade::GrammarBuilder g;
  auto number = g.token("NUMBER", "[0-9]+");
  auto sum = g.rule("sum"), atom = g.rule("atom");
  sum <<= sum >> "+" >> atom | atom;
  atom <<= number | "(" >> sum >> ")";
  g.ignore("\\s+");

  aubade::Parser parser{g.build(sum)};
  std::cout << parser.parse("1 + 2").tree();

  const auto broken = parser.parse("1 + (2", "input");
  for (const auto& problem : broken.diagnostics()) std::cout << problem;
}
