// Renames every local and label of the Lua text on standard input, and prints the new text.
// renaming.py has Lua's compiler judge the result.
#include <aubade/aubade.hpp>
#include <iostream>
#include <iterator>

int main() {
  aubade::Parser parser(aubade::load_grammar(AUBADE_GRAMMARS "/lua.lark"));
  const aubade::TreeQuery query(parser.grammar(),
                                aubade::read_text(AUBADE_GRAMMARS "/lua.locals.scm"));
  const aubade::Tree tree =
      parser.parse(std::string(std::istreambuf_iterator<char>(std::cin), {})).tree();
  const aubade::Locals locals(query, tree);
  aubade::Rewriter rewriter(tree);
  std::size_t count = 0;
  for (const aubade::NameBinding& binding : locals.bindings()) {
    if (binding.is_implicit) continue;
    const std::string name = "renamed_" + std::to_string(++count);
    rewriter.replace(binding.span, name);
    for (const aubade::Span reference : binding.references) rewriter.replace(reference, name);
  }
  std::cout << rewriter.text();
  std::cerr << count;
}
