// `LoadOptions::lark_lalr`. Each tree and each rejection here is that of Lark 1.1.5.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>

#include "support/parsing.hpp"
#include "support/random_edits.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Grammar as_lark(std::string_view grammar) { return parse_grammar(grammar, {.lark_lalr = true}); }

std::string read(const Grammar& grammar, std::string text) {
  const Result result = Parser(grammar, strict()).parse(std::move(text));
  return result.ok() ? to_string(Ast(result.tree()), Format::sexpr) : "rejected";
}

TEST(LarkLalr, TheWiderTerminalWinsThoughItMatchesLess) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
A: /x+/
B: /[xy]{1,9}/
)");
  EXPECT_EQ(read(grammar, "xxyy"), R"((start (a "xx") (b "yy")))");
}

TEST(LarkLalr, PriorityComesBeforeWidth) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
A: /x+/
B.1: "x"
)");
  EXPECT_EQ(read(grammar, "xx"), R"((start (b "x") (b "x")))");
}

TEST(LarkLalr, TheLongerPatternWinsAmongEquallyWideOnes) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
A: /[xy]+/
B: /[x-y]+/
)");
  EXPECT_EQ(read(grammar, "x"), R"((start (b "x")))");
}

TEST(LarkLalr, TheEarlierNameWinsLast) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
B: /[xy]+/
A: /[xz]+/
)");
  EXPECT_EQ(read(grammar, "xy"), R"((start (a "x") (b "y")))");
}

TEST(LarkLalr, AnonymousTerminalsAreNamedFromTheMostDeeplyNested) {
  const Grammar grammar = as_lark(R"(
start: /[xy]+/ "!" | /[xz]+/? "?"
)");
  EXPECT_EQ(read(grammar, "x?"), R"((start "x"))");
  EXPECT_EQ(read(grammar, "x!"), "rejected");
}

TEST(LarkLalr, AnEscapeCountsAsOneCharacter) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
A: /[\u00e9\tx]+/
B: /[wxyz]+/
)");
  EXPECT_EQ(read(grammar, "x"), R"((start (b "x")))");
}

TEST(LarkLalr, AComposedTerminalIsAsLongAsLarkSpellsIt) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
B: ("x"i | "+")+
A: /[x0123456789abc]+/
)");
  EXPECT_EQ(read(grammar, "x"), R"((start (b "x")))");
}

TEST(LarkLalr, ALibraryTerminalIsAsLongAsLarkSpellsIt) {
  const Grammar grammar = as_lark(R"(
start: (a | b)+
a: A
b: B
%import common.INT -> B
A: /[0-9a-f]+/
)");
  EXPECT_EQ(read(grammar, "1f"), R"((start (b "1") (a "f")))");
}

TEST(LarkLalr, ANamedTerminalGoesBeforeAnEqualOneInAnIgnore) {
  const Grammar grammar = as_lark(R"(
start: (BLANK | "x")+
BLANK: " "
%ignore " "
)");
  EXPECT_EQ(read(grammar, "x x"), R"((start " "))");
}

TEST(LarkLalr, AnIgnoredTerminalIsNeverTaken) {
  const Grammar grammar = as_lark(R"(
start: "x" BLANK? "y"
BLANK: " "
%ignore BLANK
)");
  EXPECT_EQ(read(grammar, "x y"), "(start)");
}

TEST(LarkLalr, APatternThatSpellsALiteralBecomesIt) {
  const Grammar grammar = as_lark(R"(
start: (word | name)+
word: "if"
name: NAME
NAME: /[a-z]+/
%ignore " "
)");
  EXPECT_EQ(read(grammar, "if iffy i"), R"((start (word) (name "iffy") (name "i")))");
}

TEST(LarkLalr, APatternThatNeedsBacktrackingIsRetypedToo) {
  const Grammar grammar = as_lark(R"(
start: (word | name)+
word: "if"
name: NAME
NAME: /(?!0x)\w+/
%ignore " "
)");
  EXPECT_EQ(read(grammar, "if iffy"), R"((start (word) (name "iffy")))");
}

TEST(LarkLalr, APatternOfAnotherPriorityIsNotRetyped) {
  const Grammar grammar = as_lark(R"(
start: (word | name)+
word: "if"
name: NAME
NAME.1: /[a-z]+/
)");
  EXPECT_EQ(read(grammar, "if"), R"((start (name "if")))");
}

TEST(LarkLalr, ACaselessLiteralAlsoMatchesOnItsOwn) {
  const Grammar grammar = as_lark(R"(
start: (word | name)+
word: "if"i
name: NAME
NAME: /[a-z]+/
%ignore " "
)");
  EXPECT_EQ(read(grammar, "if IFx ifx"), R"((start (word) (word) (name "x") (name "ifx")))");
}

TEST(LarkLalr, ACoveredLiteralHasNoMatchOfItsOwn) {
  const Grammar grammar = as_lark(R"(
start: (word | a | "!")+
word: "if"
a: A
A: /[a-z]+(?![a-z!])/
)");
  EXPECT_EQ(read(grammar, "if"), "(start (word))");
  EXPECT_EQ(read(grammar, "if!"), "rejected");
}

TEST(LarkLalr, ALiteralIsCoveredOnlyWhereThePatternCompetes) {
  const Grammar grammar = as_lark(R"(
start: NAME ("or" NAME)*
NAME: /[a-z]+/
%ignore " "
)");
  EXPECT_EQ(read(grammar, "or orange"), R"((start "or" "ange"))");
}

TEST(LarkLalr, ATerminalThatCannotComeWinsIfTheLalrStateHasIt) {
  const Grammar grammar = as_lark(R"(
start: "(" item B | "[" item A
item: "-"
A: /x+/
B: /x/
)");
  EXPECT_EQ(read(grammar, "[-x"), R"((start (item) "x"))");
  EXPECT_EQ(read(grammar, "(-x"), "rejected");
}

TEST(LarkLalr, TheLalrStateDependsOnAllTheRulesThatTakeTheToken) {
  const Grammar grammar = as_lark(R"(
start: "(" one B | "[" (one A | two)
one: "-"
two: "-" "-"
A: /x+/
B: /x/
)");
  EXPECT_EQ(read(grammar, "[-x"), R"((start (one) "x"))");
  EXPECT_EQ(read(grammar, "(-x"), R"((start (one) "x"))");
}

TEST(LarkLalr, ARuleThatHasLostEveryConflictStillShapesTheLalrState) {
  const Grammar grammar = as_lark(R"(
start: B* y y
y.2: B | "ab"
B: /b+/
)");
  EXPECT_EQ(read(grammar, "bab"), R"((start (y "b") (y)))");
}

TEST(LarkLalr, TheFirstTokenHasItsLalrStateToo) {
  const Grammar grammar = as_lark(R"(
start: x A | B
x: A*
A: /a+/
B: /a/
)");
  EXPECT_EQ(read(grammar, "a"), "rejected");
}

TEST(LarkLalr, EscapesAreDecodedBeforeThePatternIsParsed) {
  const Grammar grammar = as_lark(R"(
start: A
A: /a\x2e/
)");
  EXPECT_EQ(read(grammar, "ab"), R"((start "ab"))");
}

TEST(LarkLalr, ADecodedLineFeedIsLayoutInAVerbosePattern) {
  const Grammar grammar = as_lark(R"(
start: A
A: /a\nb/x
)");
  EXPECT_EQ(read(grammar, "ab"), R"((start "ab"))");
  EXPECT_EQ(read(grammar, "a\nb"), "rejected");
}

TEST(LarkLalr, TwoBackslashesBeforeAQuoteAreOne) {
  const Grammar grammar = as_lark(R"(
start: A
A: /\\"a/
)");
  EXPECT_EQ(read(grammar, R"("a)"), R"((start "\"a"))");
  EXPECT_EQ(read(grammar, R"(\"a)"), "rejected");
}

TEST(LarkLalr, BackslashesInAStringPairUpHoweverTheyAreWritten) {
  const Grammar grammar = as_lark(R"(
start: A
A: "\x5c\x5ca\\"
)");
  EXPECT_EQ(read(grammar, R"(\a\)"), R"((start "\\a\\"))");
}

TEST(LarkLalr, ABarInAPartDividesTheWholeTerminal) {
  const Grammar grammar = as_lark(R"(
start: A
A: /a|b/ "c"
)");
  EXPECT_EQ(read(grammar, "a"), R"((start "a"))");
  EXPECT_EQ(read(grammar, "ac"), "rejected");
}

TEST(LarkLalr, ALibraryTerminalIsAUnit) {
  const Grammar grammar = as_lark(R"(
start: A
A: DECIMAL "f"
%import common.DECIMAL
)");
  EXPECT_EQ(read(grammar, "1.f"), R"((start "1.f"))");
  EXPECT_EQ(read(grammar, "1."), "rejected");
}

TEST(LarkLalr, ALoneCarriageReturnEndsNoComment) {
  const Grammar grammar = as_lark(R"(
start: "x"*
%import common.SH_COMMENT
%ignore SH_COMMENT
)");
  EXPECT_EQ(read(grammar, "#\ry"), "(start)");
}

TEST(LarkLalr, IndentationIsThatOfLarksIndenter) {
  const Grammar grammar = as_lark(R"(
start: line+
line: NAME _NEWLINE (_INDENT line+ _DEDENT)?
NAME: /[a-z]+/
_NEWLINE: /\n */
%declare _INDENT _DEDENT
%ignore " "
%indent _NEWLINE _INDENT _DEDENT
)");
  EXPECT_EQ(read(grammar, "a\n b\n"), R"((start (line "a" (line "b"))))");
  EXPECT_EQ(read(grammar, " a\n b\n"), R"((start (line "a" (line "b"))))");
  EXPECT_EQ(read(grammar, "a"), "rejected");
  EXPECT_EQ(read(grammar, "a\n\nb\n"), "rejected");
  EXPECT_EQ(read(grammar, "a\n "), "rejected");
}

TEST(LarkLalr, OtherWaysToLexAreRefusedByName) {
  const std::pair<std::string, std::string> cases[] = {{"%word A", "%word"},
                                                       {"%reserved \"a\"", "%reserved"},
                                                       {"%tight start", "%tight"},
                                                       {"%yield A", "%yield"},
                                                       {"%mode inner: A", "%mode"},
                                                       {"%on A: pop", "%on"},
                                                       {"%lexer dynamic", "the dynamic lexer"}};
  for (const auto& [directive, name] : cases) {
    const std::string grammar = "start: A\nA: /a+/\n" + directive;
    EXPECT_THAT([&] { (void)as_lark(grammar); },
                ThrowsMessage<GrammarError>(HasSubstr(name + " cannot be used with --lark-lalr")));
  }
  EXPECT_THAT(
      [] { (void)Parser(as_lark("start: \"a\""), {.lexer = LexerMode::dynamic}).parse("a"); },
      ThrowsMessage<std::invalid_argument>(HasSubstr("--lark-lalr")));
}

constexpr std::string_view statements = R"lark(
start: statement*
statement: "let" NAME "=" value ";" | "print"i value+ ";" | NAME ":" _NEWLINE _INDENT statement+ _NEWLINE _DEDENT
?value: NUMBER | NAME | "none" -> none | "(" value ")"
NAME: /[a-z0-9]+/
_NEWLINE: /\n */
%declare _INDENT _DEDENT
%indent _NEWLINE _INDENT _DEDENT
%import common.NUMBER
%ignore " "
)lark";

TEST(LarkLalr, ARepairedTextParses) {
  const Grammar grammar = as_lark(statements);
  for (const char* text :
       {"let a 1; print a;", "let = none;", "print (1;", "a:\n print 1;", "print $ 2;"}) {
    const Result result = Parser(grammar).parse(text);
    EXPECT_EQ(result.diagnostics().size(), 1) << text;
    EXPECT_NE(read(grammar, result.repaired()), "rejected") << text;
  }
}

TEST(LarkLalr, ACoveredLiteralIsCompleted) {
  const Completion completion = Parser(as_lark(statements)).complete("let a = no", 10);
  EXPECT_THAT(completion.candidates(),
              testing::Contains(testing::Field(&Candidate::text, "none;")));
}

TEST(LarkLalr, ADocumentAgreesWithAFreshParse) {
  const std::string text =
      repeated("let a1 = (none); PRINT 1a 2.5 let; b:\n  print nonesuch;\n", 4);
  for (unsigned seed = 0; seed < 4; ++seed)
    check_edits(as_lark(statements), {}, text, text, seed, 50);
}

TEST(LarkLalr, AFullDfaChangesNothing) {
  LoadOptions options{.lark_lalr = true};
  options.limits.dfa_states = 1;
  const std::string text = "let let = none; print nonesuch 1a;";
  EXPECT_EQ(read(parse_grammar(statements, options), text), read(as_lark(statements), text));
}

TEST(LarkLalr, ATerminalThatKeepsFailingLateCostsLinearWork) {
  const Grammar grammar = as_lark("start: (LONG | \"a\")+\nLONG: /a+b/");
  ParserOptions options = strict();
  constexpr std::size_t size = 100'000;
  options.limits.work = 200 * size;
  EXPECT_TRUE(Parser(grammar, options).parse(std::string(size, 'a')).ok());
}

TEST(LarkLalr, IsRefusedForOtherNotations) {
  EXPECT_THROW(static_cast<void>(parse_yacc("%%\ns: 'a';", {.lark_lalr = true})), GrammarError);
  EXPECT_THROW(static_cast<void>(parse_abnf("s = \"a\"\n", {.lark_lalr = true})), GrammarError);
}

}  // namespace
}  // namespace aubade::test
