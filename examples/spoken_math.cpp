// Prints dictated mathematics as LaTeX:  spoken-math "alpha squared plus one"
// With --edit, it then takes commands that change the expression by tearing and merging its tree.
#include <aubade/mixfix.hpp>
#include <aubade/print.hpp>
#include <iostream>
#include <span>
#include <spoken_math.hpp>

#include "spoken_latex.hpp"

namespace {

using aubade::mixfix::Expression;
using aubade::mixfix::Language;
using aubade::mixfix::Node;
using spoken_math::latex;

/// Calls `visit(node, index)` before each child of each node, and after its last.
void for_each_gap(const Expression& expression, const auto& visit) {
  std::vector<std::pair<Node, std::size_t>> open;
  aubade::walk(
      expression.root(),
      [&](Node node) {
        if (!open.empty()) visit(open.back().first, open.back().second++);
        open.emplace_back(node, 0);
      },
      [&](Node node) {
        visit(node, node.child_count());
        open.pop_back();
      });
}

void show_numbered(const Expression& expression) {
  for_each_gap(expression, [](Node node, std::size_t index) {
    if (const auto token = node.token(index))
      std::cout << '[' << token->index + 1 << "] " << aubade::printable(token->text) << ' ';
  });
  std::cout << "=> " << latex(expression) << std::endl;
}

/// Throws `std::out_of_range` for tokens that are not there, and `std::invalid_argument`.
Expression edited(const Language& language, const Expression& expression, const std::string& line) {
  std::istringstream in{line};
  std::string command;
  in >> command;
  const auto number = [&] {
    std::size_t value = 0;
    if (in >> value && value > 0) return value;
    throw std::invalid_argument(command + (command == "insert"
                                               ? " needs the number of a token"
                                               : " needs the numbers of a first and a last token"));
  };
  const auto range = [&] {
    const std::size_t first = number(), last = number();
    if (last < first || last > expression.size())
      throw std::out_of_range("there are no such tokens");
    return aubade::Span{first - 1, last};
  };
  const auto rest = [&] {
    return language.parse(std::string(std::istreambuf_iterator<char>{in}, {}));
  };

  if (command == "delete") {
    const aubade::Span tokens = range();
    if (rest().size() > 0)
      throw std::invalid_argument("delete takes only a first and a last token");
    return expression.erase(tokens);
  }
  if (command == "replace") {
    const aubade::Span tokens = range();
    return expression.replace(tokens, rest());
  }
  if (command != "insert") return merge(expression, language.parse(line));
  const std::size_t before = number();
  if (before > expression.size() + 1) throw std::out_of_range("there is no such token");
  return expression.insert(before - 1, rest());
}

void edit(const Language& language, const Expression& start) {
  std::cout
      << "Dictate more, or: insert N TEXT, delete FIRST LAST, replace FIRST LAST TEXT, undo.\n";
  std::vector<Expression> versions{start};
  show_numbered(start);
  for (std::string line; std::getline(std::cin, line); show_numbered(versions.back())) try {
      if (!line.starts_with("undo")) {
        versions.push_back(edited(language, versions.back(), line));
      } else if (versions.size() > 1) {
        versions.pop_back();
      }
    } catch (const std::logic_error& error) {
      std::cout << error.what() << '\n';
    }
}

}  // namespace

int main(int argc, char** argv) {
  std::string text;
  bool is_editing = argc == 1;
  for (const std::string_view argument : std::span(argv + 1, argv + argc)) {
    if (argument == "--help") {
      std::cout << "usage: spoken-math [--edit] [TEXT]\n";
      return 0;
    }
    is_editing |= argument == "--edit";
    if (argument != "--edit") text.append(argument) += ' ';
  }
  const Language language{spoken_math::table()};
  const Expression expression = language.parse(text);
  if (is_editing) {
    edit(language, expression);
    return 0;
  }
  std::cout << latex(expression) << std::endl;
  for (aubade::Diagnostic problem : expression.diagnostics()) {
    problem.severity = aubade::Severity::warning;
    std::cerr << problem;
  }
}
