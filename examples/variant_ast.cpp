// Builds a move-only std::variant AST. Each action returns one alternative of the variant.
#include <aubade/aubade.hpp>
#include <iostream>

struct Call;
struct Name {
  std::string text;
  std::size_t column;
};
using Expression = std::variant<Name, std::unique_ptr<Call>>;
struct Call {
  Expression function;
  std::vector<Expression> arguments;
};

std::string lisp(const Expression& expression) {
  if (const auto* name = std::get_if<Name>(&expression)) {
    return name->text + '@' + std::to_string(name->column);
  }
  const Call& call = *std::get<std::unique_ptr<Call>>(expression);
  std::string text = '(' + lisp(call.function);
  for (const Expression& argument : call.arguments) text += ' ' + lisp(argument);
  return text + ')';
}

int main() {
  const auto grammar = aubade::parse_grammar(R"lark(
?start: NAME | start "(" (start ("," start)*)? ")" -> call
NAME: /[a-z]+/
%ignore " "
)lark");

  aubade::Evaluator builder{grammar};
  builder.on("NAME", [](aubade::AstNode node, std::string text) {
    return Name{std::move(text), node.position().column};
  });
  builder.on("call", [](Expression function, std::vector<Expression> arguments) {
    return std::make_unique<Call>(Call{std::move(function), std::move(arguments)});
  });

  const auto result = aubade::Parser{grammar}.parse("map(f, g())(x)");
  std::cout << lisp(builder.evaluate<Expression>(result.tree())) << '\n';
}
