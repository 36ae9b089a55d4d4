// A calculator: each lambda takes the values of a node's children and gives the node's own.
#include <aubade/aubade.hpp>
#include <cmath>
#include <cstdlib>
#include <iostream>

int main(int argc, char** argv) {
  const auto grammar = aubade::parse_grammar(R"lark(
?start: sum
?sum: product | sum "+" product -> add | sum "-" product -> subtract
?product: factor | product "*" factor -> multiply | product "/" factor -> divide
?factor: atom | "-" factor -> negate | atom "^" factor -> power
?atom: NUMBER | "(" sum ")"
%import common.NUMBER
%ignore " "
)lark");

  aubade::Evaluator calculator{grammar};
  calculator
      .on("NUMBER", [](const std::string& text) { return std::strtod(text.c_str(), nullptr); })
      .on("add", [](double a, double b) { return a + b; })
      .on("subtract", [](double a, double b) { return a - b; })
      .on("multiply", [](double a, double b) { return a * b; })
      .on("divide", [](double a, double b) { return a / b; })
      .on("power", [](double a, double b) { return std::pow(a, b); })
      .on("negate", [](double a) { return -a; });

  const auto result = aubade::Parser{grammar}.parse(argc > 1 ? argv[1] : "2 * (3 + 4)", "input");
  for (const auto& problem : result.diagnostics()) std::cerr << problem;
  if (!result.ok()) return 1;
  std::cout << calculator.evaluate<double>(result.tree()) << '\n';
}
