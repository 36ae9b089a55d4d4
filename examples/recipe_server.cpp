// A language server for recipes, with a check and a completion provider of its own:
//
//   ingredient flour;
//   step dough { add 200 flour; }
//
// Only an ingredient that has been declared can be added, and those are what it completes.
#include <aubade/lark.hpp>
#include <aubade/lsp.hpp>
#include <iostream>
#include <set>

namespace {

const aubade::Grammar& recipes() {
  static const aubade::Grammar grammar = aubade::parse_grammar(R"(
    start: (ingredient | step)*
    ingredient: "ingredient" name=NAME ";"
    step: "step" name=NAME "{" ("add" NUMBER use ";")* "}"
    use: NAME
    NAME: /[a-z]+/
    NUMBER: /[0-9]+/
    %ignore /\s+/
  )");
  return grammar;
}

std::set<std::string> ingredients(const aubade::Tree& tree) {
  std::set<std::string> names;
  for (const aubade::Node ingredient : tree.root().children("ingredient")) {
    const auto name = ingredient.child("name");
    if (name && !name->is_missing()) names.emplace(name->text());
  }
  return names;
}

std::vector<aubade::ProvidedName> complete_use(const aubade::Inquiry& inquiry) {
  const aubade::Result result = aubade::Parser{recipes()}.parse(std::string{inquiry.text});
  std::vector<aubade::ProvidedName> names;
  for (const std::string& name : ingredients(result.tree()))
    names.push_back({name, 0, "ingredient"});
  return names;
}

std::vector<aubade::Diagnostic> check_uses(const aubade::Result& result) {
  const std::set<std::string> declared = ingredients(result.tree());
  std::vector<aubade::Diagnostic> found;
  aubade::walk(result.tree().root(), [&](aubade::Node node) {
    if (node.name() != "use" || node.span().empty()) return;
    const std::string name{node.text()};
    if (declared.contains(name)) return;
    found.push_back({.severity = aubade::Severity::warning,
                     .message = name + " is not an ingredient",
                     .span = node.span(),
                     .fixes = {{0, 0, std::string{"ingredient "}.append(name).append(";\n")}},
                     .help = "declare it"});
  });
  return found;
}

}  // namespace

int main() {
  return aubade::lsp::serve(std::cin, std::cout, recipes(),
                            {.parser = {.providers = {{"use", complete_use}}},
                             .checks = {check_uses},
                             .outline = {"ingredient", "step"}});
}
