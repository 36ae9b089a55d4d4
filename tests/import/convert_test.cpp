// Grammars printed as `.lark` files: each must parse as its original does, and convert to itself.
#include <gmock/gmock.h>

#include <aubade/ast.hpp>
#include <aubade/builder.hpp>
#include <aubade/convert.hpp>
#include <aubade/generate.hpp>
#include <aubade/import.hpp>
#include <cctype>

#include "../../grammars/motive_query.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

enum class Naming { kept, respelt };

/// The tree and the shaped tree, or where the text goes wrong.
std::string outcome(const Grammar& grammar, const std::string& text, Naming naming) {
  const Result result = Parser(grammar, strict()).parse(text);
  if (!result.ok()) return "error at " + std::to_string(result.diagnostics().front().span.start);
  std::string trees = to_string(result.tree()) + to_string(Ast(result.tree()));
  if (naming == Naming::kept) return trees;
  std::erase_if(trees, [](char byte) { return byte == '_' || byte == '-'; });
  for (char& byte : trees) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return trees;
}

std::string without_comment(const std::string& file) {
  return file.starts_with("//") ? file.substr(file.find("\n\n") + 2) : file;
}

/// Returns the file. Each sentence is also tried with a byte taken out.
std::string round_trip(const Grammar& original, Naming naming = Naming::kept,
                       std::vector<std::string> texts = {}, const LoadOptions& options = {}) {
  std::string file = to_lark(original);
  SCOPED_TRACE(file);
  const Grammar copy = parse_grammar(file, options);
  EXPECT_EQ(without_comment(to_lark(copy)), without_comment(file));
  for (const Grammar& source : {original, copy}) {
    for (std::string& text : generate(source, {.seed = 1, .count = trials(12)})) {
      texts.push_back(text);
      if (!text.empty()) texts.push_back(text.erase(text.size() / 2, 1));
    }
  }
  for (const std::string& text : texts)
    EXPECT_EQ(outcome(copy, text, naming), outcome(original, text, naming)) << text;
  return file;
}

/// For a grammar that is written as it would be printed.
void expect_unchanged(const std::string& file, std::vector<std::string> texts = {}) {
  EXPECT_EQ(round_trip(parse_grammar(file), Naming::kept, std::move(texts)), file);
}

TEST(Convert, ShippedGrammarsKeepTheirTrees) {
  for (const char* name : {"ambiguous-expression", "expression", "json", "lua", "sql", "tasks"})
    round_trip(shipped(name));
  round_trip(grammars::motive_query());
}

TEST(Convert, EveryWayOfLexingKeepsItsTrees) {
  for (const auto& file :
       std::filesystem::directory_iterator(AUBADE_SOURCE_DIR "/tests/fuzz/lexing"))
    round_trip(load_grammar(file.path()));
}

TEST(Convert, MarksAndDirectivesArePrinted) {
  expect_unchanged(R"(%lexer basic

start: (e ";")~1..3 [flags | "none"i] !(NAME | EOF) _tail EOF

?e.2: left=e "+" right=e -> Sum
    | "-" e %prec LEVEL %weight -1.5
    | NAME %weight 0.25
    | "<" e ">"

!flags: "a" & "b"? & _C

_tail: "." (PLUS | ()) _C~2

NAME.-1: /[x-z]+/i
_C: "c"
PLUS: "+"
%eof EOF

%left PLUS
%right LEVEL

%ignore /[ \/]+/
%reserved "if"
%tight _tail

%display e "an \"expression\""
%cost ";" 3
%brackets "<" ">"
)");
}

TEST(Convert, ModesKeepTheirCommands) {
  expect_unchanged(R"(start: (WORD | "'")*

WORD: /[a-z]+/
DIGITS: /[0-9]+/

%mode default: WORD "'"
%mode quoted: "!" "#" "$" DIGITS
%on "'": push quoted
%on "!": pop, retype "'"
%on "#": join
%on "$": switch default, retype WORD
%on DIGITS: retype WORD
)",
                   {"a'#12!b", "'$a", "'a"});
}

TEST(Convert, PreferFirstKeepsTheOrderOfTerminals) {
  expect_unchanged(R"(%prefer first

e: e "^" e %prec LEVEL
    | e "*" e
    | NAME
    | KEY "!"
    | NEST

STRAY: "zz"
KEY: /k+/
NAME: /[a-z]+/
NEST: /(?&0:<(?&0)*>)/

%right LEVEL
)",
                   {"a^b^c*d", "zz", "kk", "kk!", "<<><>>"});
}

TEST(Convert, TerminalsThatContainThemselvesAreWrittenByName) {
  EXPECT_THAT(round_trip(parse_grammar(R"g(start: (NEST | A | TAGGED)+
NEST: "(" (NEST | /[a|b]/)* ")"
A: "<" B~0..2 ">"
B: "[" A? "]" | "." B
TAGGED: "#" NEST
%ignore "%" NEST
)g"),
                         Naming::kept, {"(a(|)b)<[<>].[]>#(())%(())", "(()"}),
              HasSubstr(R"(NEST: /\(/ (NEST | /[a|b]/)* /\)/)"));
}

TEST(Convert, PatternsAndStringsKeepEveryCharacter) {
  round_trip(parse_grammar("start: A B \"\\\\\\\"\\n\\u2028\"\nA: /a # (\n b/x\nB: A \" \" /c/s"),
             Naming::kept, {"abab c\\\"\n\u2028"});
  expect_unchanged("%bytes\n\nstart: \"\\x89R\" HIGH\n\nHIGH: /[\\x80-\\xff]./s\n",
                   {"\x89R\xff\n"});
}

TEST(Convert, WhatOnlyTheBuilderCanSayIsRewritten) {
  GrammarBuilder g;
  const Rule start = g.rule("Top level");
  start <<=
      weight(1e-7, alias("ALL", repeat(label("a-b", g.token("path", "/\n(?i:x)")), 2, unbounded)));
  const std::string file = to_lark(g.build(start));
  EXPECT_THAT(file, HasSubstr("top_level: a_b=PATH~1 a_b=PATH+ %weight 0.0000000999"));
  EXPECT_THAT(file, HasSubstr(" -> all\n\nPATH: /\\/\\n(?i:x)/\n"));
  EXPECT_TRUE(parse(file, "/\nx/\nX").ok());
}

TEST(Convert, NamesThatClashAreNumbered) {
  EXPECT_THAT(to_lark(parse_yacc("%%\ntopRule: top_rule; top_rule: 'x';")),
              HasSubstr("topRule is top_rule_2.\n\ntop_rule_2: top_rule\n"));
  const std::string file = to_lark(parse_grammar("start: two{\"a\"} two{\"b\"}\ntwo{x}: x x"));
  EXPECT_THAT(file, HasSubstr("another two is two_2.\n\nstart: two two_2\n"));
  EXPECT_EQ(tree_of(file, "aabb"), R"((start (two "a" "a") (two_2 "b" "b")))");
}

constexpr std::string_view yacc_grammar = R"(%token number "1" PLUS "+"
%left '-'
%right '^'
%precedence negation
%start exprList
%%
expr: expr '-' expr | expr '^' expr | '-' expr %prec negation | '^' '?' expr | number;
exprList: %empty | exprList expr ';';
)";

TEST(Convert, YaccKeepsItsChoices) {
  const std::string file =
      round_trip(parse_yacc(yacc_grammar, {.prefer_shift = true}), Naming::respelt,
                 {"^?1-1;", "-1^1^1-1;"}, {.start = {"expr_list"}});
  EXPECT_THAT(file, StartsWith("// Load this file with --start expr_list\n// Names that"));
}

TEST(Convert, WhatCannotBeSaidIsInTheComment) {
  const std::string file = to_lark(parse_yacc(yacc_grammar));
  EXPECT_THAT(file, HasSubstr("in: expr.\n"));
  EXPECT_THAT(file, Not(HasSubstr("--start")));
  EXPECT_THAT(to_lark(parse_yacc("%token PLUS \"+\"\n%%\na: PLUS '+';")),
              HasSubstr("a: PLUS UNNAMED\n"));
  const LoadOptions lalr{.lark_lalr = true};
  EXPECT_THAT(round_trip(load_grammar(AUBADE_SOURCE_DIR "/grammars/json.lark", lalr), Naming::kept,
                         {}, lalr),
              StartsWith("// Load this file with --lark-lalr\n"));
}

TEST(Convert, AntlrKeepsItsTrees) {
  const Grammar grammar = parse_antlr(R"(grammar G;
someExpr: <assoc=right> a=someExpr '^' someExpr # Power | someExpr ('*' | '/') someExpr # Product
        | anAtom # Atom;
anAtom: (Name | 'if' | '<' .*? '>' | '(' ~')' ')');
wholeText: (all+=someExpr ';')+ EOF;
If: 'if';
Name: Letter+;
fragment Letter: [a-z\u00e9];
Comment: '/*' (Comment | .)*? '*/' -> channel(HIDDEN);
Blank: [ \n]+ -> skip;
Stray: '?';
)");
  round_trip(grammar, Naming::respelt, {"a^b^c*d/if; /*/**/*/ <?>;(?);", "<a>*<b>;", "?"});
}

TEST(Convert, AbnfKeepsItsTrees) {
  const std::string path = AUBADE_SOURCE_DIR "/tests/import/uri.abnf";
  const std::vector<std::string> texts{"ldap://[2001:db8::7]/c=GB?objectClass?one", "a://[V1.x]"};
  EXPECT_THAT(round_trip(load_grammar(path), Naming::respelt, texts), HasSubstr("%case ascii"));
  round_trip(load_grammar(path, {.token_rules = {"scheme", "port"}}), Naming::respelt, texts);
}

}  // namespace
}  // namespace aubade::test
