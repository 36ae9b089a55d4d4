// ANTLR grammars, with ANTLR's meaning.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>
#include <aubade/generate.hpp>
#include <aubade/import.hpp>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Grammar antlr(const std::string& rules, const LoadOptions& options = {}) {
  return parse_antlr("grammar g;\n" + rules, options);
}

/// The tree with every node in brackets and no names, or "rejected".
std::string brackets(const Grammar& grammar, const std::string& text) {
  const Result result = Parser(grammar, strict()).parse(text);
  if (!result.ok()) return "rejected";
  std::string shown;
  const auto has_brackets = [](Node node) { return node.child_count() > 1; };
  walk(
      result.tree().root(),
      [&](Node node) { shown += node.is_token()      ? node.text()
                                : has_brackets(node) ? "("
                                                     : ""; },
      [&](Node node) { shown += has_brackets(node) ? ")" : ""; });
  return shown;
}

/// The names of the root's children, where the start rule takes any tokens.
std::string tokens(const std::string& lexer_rules, const std::string& text) {
  const Result result = Parser(antlr("s: .* EOF;\n" + lexer_rules), strict()).parse(text);
  std::string names;
  for (const Node token : result.tree().root().children())
    names.append(token.name()).append(":").append(token.text()).append(" ");
  return result.ok() ? names : "rejected";
}

std::string tree(const std::string& rules, const std::string& text,
                 const LoadOptions& options = {}) {
  const Result result = Parser(antlr(rules, options), strict()).parse(text);
  return result.ok() ? sexpr(result.tree()) : "rejected";
}

std::vector<std::string> mistakes(const std::string& rules, const LoadOptions& options = {}) {
  std::vector<std::string> found;
  try {
    static_cast<void>(antlr(rules, options));
  } catch (const GrammarError& error) {
    for (const Diagnostic& each : error.diagnostics())
      found.push_back(std::to_string(each.position.line) + ": " + each.message);
  }
  return found;
}

TEST(AntlrLexer, TakesTheLongestMatchAndThenTheFirstRule) {
  EXPECT_EQ(tokens("N: '0' | '0x' [0-9]+; X: 'x';", "0x10"), "N:0x10 ");
  EXPECT_EQ(tokens("A: 'a'? ('ab')? 'c'?; B: 'b';", "ab"), "A:ab ");
  EXPECT_EQ(tokens("INT: [0-9]+; WORD: [a-z0-9]+; IF: 'if'; S: ' ' -> skip;", "1 1a if"),
            "INT:1 WORD:1a WORD:if ");
  EXPECT_EQ(tree("s: ID; ID: [a-z]+; t: 'x'; UNUSED: [a-z]+ '!';", "a!"), "rejected");
  EXPECT_EQ(tree("s: 'if' | ID ID; ID: [a-z]+;", "if"), R"((s "if"))");
}

TEST(AntlrLexer, HasLazyLoopsSetsFragmentsAndRecursion) {
  EXPECT_EQ(tokens("C: '<' .*? '>';", "<a\n><b>"), "C:<a\n> C:<b> ");
  EXPECT_EQ(tokens("C: '<' (C | ~[<>])* '>';", "<a<b>c><>"), "C:<a<b>c> C:<> ");
  EXPECT_EQ(tokens(R"(U: [\p{Uppercase_Letter}] D; L: 'a'..'\u{E9}'; fragment D: ~('a' | [b-z]);)",
                   "É1é"),
            "U:É1 L:é ");
  EXPECT_EQ(tokens("C: '#' ~'\\n'* ('\\n' | EOF);", "#a\n#b"), "C:#a\n C:#b ");
}

TEST(AntlrLexer, FollowsCommandsAndModes) {
  const Sandbox sandbox;
  sandbox.write("Marks.g4", "lexer grammar Marks; TEXT: 'never'; fragment LETTER: [a-z];");
  sandbox.write("L.g4", R"(lexer grammar L; import Marks; options { caseInsensitive = true; }
    tokens { STRING } channels { NOTES }
    TEXT: LETTER+; OPEN: '{' -> pushMode(CODE);
    mode CODE; NOTE: '#' -> channel(NOTES); CLOSE: '}' -> popMode; QUOTE: '"' -> more, mode(QUOTED);
    mode QUOTED; END: '"' -> type(STRING), mode(CODE); PIECE: . -> more;)");
  sandbox.write(
      "P.g4",
      "parser grammar P; options { tokenVocab = L; } s: (TEXT | '{' NOTE? STRING '}')* EOF;");
  const Result result = Parser(load_grammar(sandbox.path("P.g4"))).parse(R"(aB{#"}"}c)");
  EXPECT_TRUE(result.ok());
  EXPECT_EQ(result.tree().root().at("STRING").text(), R"("}")");
  EXPECT_EQ(result.tree().root().child(1).trivia_after().at(0).text, "#");
}

TEST(AntlrParser, GivesEarlierAlternativesHigherPrecedence) {
  const Grammar grammar = antlr(R"(s: e EOF;
    e: e '!' | <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e '+' e | '~' e
     | <assoc=right> e '?' e ':' e | e '$' | N;
    N: [0-9];)");
  EXPECT_EQ(brackets(grammar, "1+2*3/4+5"), "((1+((2*3)/4))+5)");
  EXPECT_EQ(brackets(grammar, "-1^2^-3!*4"), "((-(1^(2^(-(3!)))))*4)");
  EXPECT_EQ(brackets(grammar, "1*~2+3"), "(1*(~(2+3)))");
  EXPECT_EQ(brackets(grammar, "1+2$*3"), "(((1+2)$)*3)");
  EXPECT_EQ(brackets(grammar, "1?2:3?4:5"), "(1?2:(3?4:5))");
}

TEST(AntlrParser, TakesTheEarliestWayThatLeadsToAParse) {
  EXPECT_EQ(brackets(antlr("s: x y; x: 'a' | 'a' 'b'; y: 'b'? 'c';"), "abc"), "(a(bc))");
  EXPECT_EQ(brackets(antlr("s: x y; x: 'a' 'b'*; y: 'b'* 'b' 'c';"), "abbc"), "((ab)(bc))");
  EXPECT_EQ(brackets(antlr("s: x y; x: 'a' 'b'??; y: 'b'* 'c';"), "abc"), "(a(bc))");
  EXPECT_EQ(brackets(antlr("s: x+; x: 'a' | 'a' 'a';"), "aaa"), "(aaa)");
  EXPECT_EQ(brackets(antlr("s: x+; x: 'a' 'a' | 'a';"), "aaaaa"), "((aa)(aa)a)");
  EXPECT_EQ(brackets(antlr("s: 'i' s ('e' s)? | 'x';"), "iixex"), "(i(ixex))");
  EXPECT_EQ(brackets(antlr("e: e t | '-' e | e '-' e | 'x'; t: e;"), "x-x"), "(x-x)");
  const Result lazy = Parser(antlr("s: c+; c: '<' .*? '>';")).parse("<><>");
  EXPECT_EQ(lazy.tree().root().child_count(), 2);
}

TEST(AntlrParser, HasLabelsAliasesWildcardsAndAnEnd) {
  const Grammar grammar = antlr(R"(line: key=ID '=' values+=~(';' | ID)+ (';' | EOF) # setting;
    file: line+ EOF; ID: [a-z]; N: [0-9];)");
  const Result result = Parser(grammar).parse("a=1=;b=2");
  ASSERT_TRUE(result.ok());
  EXPECT_EQ(result.tree().root().name(), "file");
  const Node line = result.tree().root().at("setting");
  EXPECT_EQ(line.at("key").text(), "a");
  EXPECT_EQ(line.children("values").size(), 2);
  EXPECT_EQ(Ast(result.tree()).root().child_count(), 2);
}

TEST(AntlrTargetCode, ActionsGetOneWarning) {
  const Grammar grammar = antlr(R"(@members { int x = '}'; /* { */ }
    s[int a] returns [int b] locals [int c] @init { f("}"); }: t[1] { g(); }; catch [E e] { } t: 'a';)");
  ASSERT_EQ(grammar.warnings().size(), 1);
  EXPECT_THAT(grammar.warnings()[0].message, HasSubstr("action is ignored"));
  EXPECT_TRUE(Parser(grammar).parse("a").ok());
}

TEST(AntlrTargetCode, PredicatesAndASuperClassAreNamedUntilTheyAreSettled) {
  const std::string rules =
      "options { superClass = Base; }\ns: { isNew() }? 'a' | B;\nB: 'b' {late}?;";
  EXPECT_THAT(mistakes(rules), ElementsAre(HasSubstr("2: the superClass 'Base'"),
                                           HasSubstr("3: the predicate 'isNew()'"),
                                           HasSubstr("4: the predicate 'late'")));
  EXPECT_EQ(tree(rules, "a", {.assume_true = true}), R"((s "a"))");
  const LoadOptions old{.predicates = {{"Base", true}, {"isNew()", false}, {"late", true}}};
  EXPECT_EQ(tree(rules, "a", old), "rejected");
  EXPECT_EQ(tree(rules, "b", old), R"((s "b"))");
}

TEST(AntlrMistakes, AreReportedAllAtOnceAndInPlace) {
  EXPECT_THAT(mistakes("s: (a;\nA: [z-a];\nB: 'b\\q';\nimport Absent;"),
              ElementsAre("2: expected ')'", "3: this range runs backwards", "4: unknown escape",
                          "5: cannot find 'Absent.g4'"));
  EXPECT_THAT(
      mistakes("s: A;\nA: B -> jump;\nC: C 'c' | 'c';\nD: 'd' -> jump;"),
      ElementsAre("3: no lexer rule is called 'B'", HasSubstr("4: lexer rule 'C' cannot be used"),
                  "5: unknown lexer command"));
  EXPECT_THAT(mistakes("import Other; s: 'a';", {.allow_file_imports = false}),
              ElementsAre(HasSubstr("may not be imported")));
  EXPECT_THAT(mistakes("s: " + repeated("(", 100'000) + ";"), ElementsAre(HasSubstr("nest")));
}

TEST(AntlrMistakes, NameWhatKeepsARuleFromMatching) {
  for (const char* lexer_rule : {"", "fragment B: 'b';", "B: 'b' -> skip;", "B: EOF;"}) {
    EXPECT_THAT(mistakes(std::string("s: t+ EOF;\nt: 'a' B;") + lexer_rule),
                ElementsAre("3: rule 's' can never match, as it needs 'B'"));
  }
  EXPECT_EQ(tree("s: t? 'a'; t: B;", "a"), R"((s "a"))");
  EXPECT_THAT(mistakes("s: A; A: 'a' -> mode(X);"),
              ElementsAre("2: no lexer rule is in a mode 'X'"));
  EXPECT_THAT(
      mistakes("s: <assoc=rigth> \"a\";"),
      ElementsAre("2: assoc is 'left' or 'right'", "2: expected a literal in single quotes"));
  EXPECT_THAT(antlr("s: 'a';", {.predicates = {{"x", false}}}).warnings()[0].message,
              HasSubstr("no predicate"));
}

TEST(AntlrGrammars, AreRepairedCompletedEditedAndGenerated) {
  const Grammar grammar = antlr(R"(s: (SELECT ID FROM ID ';')+ EOF;
    SELECT: [sS][eE][lL][eE][cC][tT]; FROM: F R O M; ID: [a-z]+; WS: ' '+ -> channel(HIDDEN);
    fragment F: 'f' | 'F'; fragment R: [rR]; fragment O: [oO]; fragment M: [mM];)");
  Parser parser(grammar);
  EXPECT_EQ(parser.parse("select a form b;").repaired(), "select a from b;");
  EXPECT_EQ(parser.complete("sel").candidates().at(0).text, "select");
  Document document(grammar, "select a from b;");
  document.edit(Edit{7, 8, "from"});
  EXPECT_EQ(document.diagnostics(), parser.parse(std::string(document.text())).diagnostics());
  EXPECT_FALSE(document.result().ok());
  for (const std::string& sentence : generate(grammar, {.count = 20}))
    EXPECT_TRUE(parser.parse(sentence).ok()) << sentence;
}

TEST(PreferFirst, IsADirectiveAndACall) {
  GrammarBuilder g;
  const Rule e = g.rule("e");
  e <<= e >> "*" >> e | e >> "+" >> e | "1";
  g.prefer_first();
  for (const Grammar& grammar :
       {g.build(e), parse_grammar("e: e \"*\" e | e \"+\" e | \"1\"\n%prefer first")})
    EXPECT_EQ(brackets(grammar, "1*1+1*1"), "((1*1)+(1*1))");
  g.prefer_shift();
  EXPECT_THAT([&] { return g.build(e); },
              testing::ThrowsMessage<GrammarError>(HasSubstr("cannot prefer both")));
}

TEST(Antlr, ATokenThatMayBeEmptyMatchesAllElseThatItsFragmentDoes) {
  EXPECT_EQ(tokens("A: B; fragment B: 'x'* 'y'?;", "xxyyx"), "A:xxy A:y A:x ");
}

}  // namespace
}  // namespace aubade::test
