// An outside program, built against the installed package and one of its grammars.
#include <aubade/aubade.hpp>
#include <iostream>

int main() {
  aubade::Parser parser{aubade::load_grammar("consumer/json.lark")};
  std::cout << to_string(parser.parse("42").tree(), aubade::Format::sexpr) << '\n';
}
