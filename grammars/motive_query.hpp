// MotiveQuery, David Sehnal's language for finding motifs in proteins: Python's expressions, less
// most of Python. It shows a whole grammar written with the C++ operators.
//
// The language is that of Sirný (2013, Figure 34 and Appendix B), with the slips in print mended:
// `>` and `==` compare, a member access can be a plain atom, a string ends at its first closing
// quote, and `|` is not a letter. Lists are repetitions here, so they are flat in the tree.
#pragma once

#include <aubade/builder.hpp>

namespace aubade::grammars {

inline Grammar motive_query() {
  GrammarBuilder g;
  auto integer = g.token("INTEGER", "[0-9]+");
  auto real = g.token("REAL", R"([0-9]+\.[0-9]+)");
  auto name = g.token("NAME", "[A-Za-z_][A-Za-z_0-9]*");
  auto string = g.token("STRING", R"("[^"\r\n]*")");
  auto character = g.token("CHARACTER", "'.'");
  g.ignore(R"(\s+)");
  g.lexer(LexerMode::basic);

  auto expression = g.rule("expression"), lambda = g.rule("lambda");
  auto parameter = g.rule("parameter"), disjunction = g.rule("disjunction");
  auto conjunction = g.rule("conjunction"), negation = g.rule("negation");
  auto comparison = g.rule("comparison"), comparator = g.rule("comparator");
  auto sum = g.rule("sum"), product = g.rule("product"), unary = g.rule("unary");
  auto power = g.rule("power"), access = g.rule("access"), subscript = g.rule("subscript");
  auto atom = g.rule("atom"), list = g.rule("list"), call = g.rule("call");
  auto argument = g.rule("argument");

  // clang-format off
  expression  <<= disjunction | lambda;
  lambda      <<= "lambda" >> -(parameter % ",") >> ":" >> expression;
  parameter   <<= name >> -("=" >> expression);
  disjunction <<= disjunction >> "|" >> conjunction | conjunction;
  conjunction <<= conjunction >> "&" >> negation | negation;
  negation    <<= "!" >> negation | comparison;
  comparison  <<= comparison >> comparator >> sum | sum;
  comparator  <<= literal("<") | "<=" | ">" | ">=" | "==" | "!=";
  sum         <<= sum >> "+" >> product | sum >> "-" >> product | product;
  product     <<= product >> "*" >> unary | product >> "/" >> unary | unary;
  unary       <<= "+" >> unary | "-" >> unary | power;
  power       <<= access >> "^" >> unary | access;
  access      <<= access >> "[" >> subscript >> "]" | access >> "." >> (call | name) | atom;
  subscript   <<= expression | -expression >> ":" >> -expression;
  atom        <<= integer | real | name | "True" | "False" | string | character
                | call | list | "(" >> expression >> ")";
  list        <<= "[" >> expression % "," >> "]";
  call        <<= name >> "(" >> -(argument % ",") >> ")";
  argument    <<= -(name >> "=") >> expression;
  // clang-format on

  return g.build(expression);
}

}  // namespace aubade::grammars
