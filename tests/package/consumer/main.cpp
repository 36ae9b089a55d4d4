// An outside program, built against the installed package and one of its grammars. It calls each
// optional library, so that the linker must find them all.
#include <aubade/aubade.hpp>
#include <aubade/lsp.hpp>
#include <aubade/mixfix.hpp>
#include <aubade/server.hpp>
#include <aubade/spatial.hpp>
#include <aubade/strategy.hpp>
#include <iostream>
#include <sstream>

int main() {
  const aubade::Grammar grammar = aubade::load_grammar("consumer/json.lark");
  std::stringstream silence;
  aubade::lsp::serve(silence, silence, grammar);
  const aubade::server::Server server{{}};
  static_cast<void>(aubade::strategy::empty());
  static_cast<void>(aubade::spatial::standard_relations());

  try {
    const aubade::mixfix::Language empty{aubade::mixfix::Table{}};
  } catch (const aubade::GrammarError&) {  // Its type must be known outside the library.
    aubade::Parser parser{grammar};
    std::cout << to_string(parser.parse("42").tree(), aubade::Format::sexpr) << '\n';
  }
}
