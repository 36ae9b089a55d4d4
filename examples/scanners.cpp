// Two languages that need a scanner with a state.
#include <iostream>

#include "here_documents.hpp"
#include "typedef_names.hpp"

int main() {
  aubade::Parser shell{aubade::parse_grammar(shell_grammar), {.scanner = here_documents()}};
  const aubade::Result script = shell.parse("cat <<E | sort\nb | c\na\nE\nls\n");
  std::cout << aubade::to_string(script.tree(), aubade::Format::sexpr) << '\n';

  aubade::Parser c{aubade::parse_grammar(c_grammar), {.scanner = typedef_names()}};
  const aubade::Result program = c.parse("t * p; typedef int t; t * p;");
  for (const aubade::Node statement : program.tree().root().children("statement")) {
    std::cout << statement.alias() << ": " << statement.text() << '\n';
  }
}
