// Every word that the author of a faulty grammar reads.
#include <gmock/gmock.h>

#include <map>

#include "notation/lark/loader.hpp"

namespace aubade::detail {
namespace {

using testing::HasSubstr;

/// The errors, or if there are none the warnings.
std::string report_on(std::string_view text, const LoadOptions& options = {.name = "g.lark"}) {
  std::string report = "\n";
  try {
    for (const Diagnostic& warning : lark::read_definition(text, options).warnings) {
      report += to_string(warning);
    }
  } catch (const GrammarError& error) {
    report += error.what();
  }
  return report;
}

TEST(Mistakes, AStartRuleThatCanNeverMatchIsAnError) {
  const auto* grammar = R"~(items: items "," NAME
NAME: /[a-z]+/)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:1: error: rule 'items' can never match
  1 | items: items "," NAME
    | ^~~~~  every alternative needs another 'items' first
help: add an alternative that ends the recursion, such as: | NAME
)~");
}

TEST(Mistakes, ADeadStartRulePointsToTheCause) {
  const auto* grammar = R"~(start: a
a: "(" b ")"
b: a+)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:1: error: rule 'start' can never match
  1 | start: a
    | ^~~~~  every alternative needs a rule that cannot match, such as 'a'
help: give 'a' an alternative that ends the recursion
)~");
}

TEST(Mistakes, HarmlessOdditiesAreWarnings) {
  const auto* grammar = R"~(start: "a" | dead | "a" | PLUS
dead: "x" dead
PLUS: "+"
%left PLSU)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:21: warning: rule 'start' has this alternative twice
  1 | start: "a" | dead | "a" | PLUS
    |                     ^~~
help: remove it: only the first one counts
g.lark:2:1: warning: rule 'dead' can never match
  2 | dead: "x" dead
    | ^~~~  every alternative needs another 'dead' first
help: add an alternative that ends the recursion, such as: | "x"
g.lark:4:7: warning: 'PLSU' is not a terminal, and no %prec names it
  4 | %left PLSU
    |       ^~~~
help: did you mean 'PLUS'?
)~");
}

TEST(Mistakes, HabitsFromOtherNotationsAreNamed) {
  const auto* grammar = R"~(a ::= b c d
b = 'x'
c -> "y";
d: {b}
/* note */)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:3: error: a definition is written with ':', not '::='
  1 | a ::= b c d
    |   ^~~
help: write 'a:'
g.lark:2:3: error: a definition is written with ':', not '='
  2 | b = 'x'
    |   ^
help: write 'b:'
g.lark:2:5: error: a string is written in double quotes
  2 | b = 'x'
    |     ^~~
help: write "x"
g.lark:3:3: error: a definition is written with ':', not '->'
  3 | c -> "y";
    |   ^~
help: write 'c:'
g.lark:3:9: error: a definition does not end with ';'
  3 | c -> "y";
    |         ^
help: remove it: the end of the line is enough
g.lark:4:4: error: expected the end of the line, found '{'
  4 | d: {b}
    |    ^
help: to repeat, write (item)* or item~3
g.lark:5:1: error: this is not how a comment is written
  5 | /* note */
    | ^
help: start each comment line with '//'
)~");
}

TEST(Mistakes, UndefinedNamesGetSuggestions) {
  const auto* grammar = R"~(start: statment NUMBER WORDS zzz
statement: words
words: /[a-z]+/)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:8: error: 'statment' is not defined
  1 | start: statment NUMBER WORDS zzz
    |        ^~~~~~~~
help: did you mean 'statement'?
g.lark:1:17: error: 'NUMBER' is not defined
  1 | start: statment NUMBER WORDS zzz
    |                 ^~~~~~
help: add %import common.NUMBER
g.lark:1:24: error: 'WORDS' is not defined
  1 | start: statment NUMBER WORDS zzz
    |                        ^~~~~
help: did you mean 'words'?
g.lark:1:30: error: 'zzz' is not defined
  1 | start: statment NUMBER WORDS zzz
    |                              ^~~
)~");
}

TEST(Mistakes, ADefinitionMayNotBeRepeated) {
  const auto* grammar = R"~(start: INT
start: "b"
INT: /[0-9]+/
%import common.INT)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:2:1: error: 'start' is defined twice
  2 | start: "b"
    | ^~~~~  the first definition is on line 1
help: rename one of them, or join them into one definition with '|'
g.lark:4:16: error: 'INT' is defined twice
  4 | %import common.INT
    |                ^~~  the first definition is on line 3
help: rename one of them, or join them into one definition with '|'
)~");
}

TEST(Mistakes, TerminalsNeedCapitals) {
  const auto* grammar = R"~(start: A myRule
A: digit+
digit: /[0-9]/
myRule: "x"
%ignore digit
%declare indent)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:2:4: error: rule 'digit' cannot be used in a terminal
  2 | A: digit+
    |    ^~~~~
help: only a terminal can: write its name in capitals, here and where it is defined
g.lark:4:1: error: 'myRule' mixes upper and lower case
  4 | myRule: "x"
    | ^~~~~~
help: write a rule's name in lower case, and a terminal's in capitals
g.lark:5:9: error: rule 'digit' cannot be ignored
  5 | %ignore digit
    |         ^~~~~
help: only a terminal can: write its name in capitals, here and where it is defined
g.lark:6:10: error: a terminal's name is written in capitals
  6 | %declare indent
    |          ^~~~~~
help: write INDENT
)~");
}

TEST(Mistakes, ParsingResumesAfterWhatIsNeverClosed) {
  const auto* grammar = R"~(start: (a b
  c)
a: "x
b: /y
c: [a)
d: a
   b
e a)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:8: error: this '(' is never closed
  1 | start: (a b
    |        ^
help: add ')'; a definition only continues on a line that starts with '|', or after '\'
g.lark:3:4: error: this string is never closed
  3 | a: "x
    |    ^
help: end it with '"' on the same line
g.lark:4:4: error: this pattern is never closed
  4 | b: /y
    |    ^
help: end it with '/' on the same line, or give it the flag 'x' to span lines
g.lark:5:6: error: expected ']', found ')'
  5 | c: [a)
    |      ^
g.lark:7:4: error: expected a definition or a directive, found 'b'
  7 |    b
    |    ^
help: to continue a definition, start the line with '|' or end the one before with '\'
g.lark:8:3: error: expected ':' after 'e', found 'a'
  8 | e a
    |   ^
)~");
}

TEST(Mistakes, TheCaretGoesInsideABadPatternOrString) {
  const auto* grammar = R"~(start: /ab[z-a]/i "a\xZZ" "z".."a" "ab".."c" "")~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:12: error: bad pattern: the range 'z-a' runs backwards
  1 | start: /ab[z-a]/i "a\xZZ" "z".."a" "ab".."c" ""
    |            ^~~
help: write '\-' to match a hyphen
g.lark:1:21: error: '\x' needs 2 hexadecimal digits that name a character
  1 | start: /ab[z-a]/i "a\xZZ" "z".."a" "ab".."c" ""
    |                     ^~~~
help: for a backslash, write '\\'
g.lark:1:27: error: this range runs backwards
  1 | start: /ab[z-a]/i "a\xZZ" "z".."a" "ab".."c" ""
    |                           ^~~~~~~~
help: swap its ends
g.lark:1:36: error: each end of a range must be one character, with no flag
  1 | start: /ab[z-a]/i "a\xZZ" "z".."a" "ab".."c" ""
    |                                    ^~~~
g.lark:1:46: error: a literal cannot be empty
  1 | start: /ab[z-a]/i "a\xZZ" "z".."a" "ab".."c" ""
    |                                              ^~
help: to match nothing, use an empty alternative or an optional item
)~");
}

TEST(Mistakes, TerminalsMustNotBeLeftRecursiveOrEmpty) {
  const auto* grammar = R"~(start: A B D
A: /a*/
B: C "b"
C: B?
D: "d" -> e)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:2:1: error: terminal 'A' can match empty text
  2 | A: /a*/
    | ^
help: make it take at least one character ('+' in place of '*'), and make it optional where it is used
g.lark:3:4: error: terminal 'C' can begin with itself
  3 | B: C "b"
    |    ^
help: put something before the inner one, repeat with '+' or '*', or make it a rule
g.lark:5:4: error: a terminal cannot contain an alias
  5 | D: "d" -> e
    |    ^~~
help: a token has no parts: use a rule instead
)~");
}

TEST(Mistakes, MarksBelongOnWholeAlternativesOfRulesWithNodes) {
  const auto* grammar = R"~(start: "a" ("b" -> c | "d") _e
?_e: "e" %prec X)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:13: error: an alias must be on a whole alternative of rule 'start'
  1 | start: "a" ("b" -> c | "d") _e
    |             ^~~
help: move this part into a rule of its own
g.lark:2:2: error: rule '_e' cannot collapse
  2 | ?_e: "e" %prec X
    |  ^~  a rule whose name starts with '_' leaves no node
help: remove the '_' from its name
g.lark:2:16: error: 'X' has no precedence
  2 | ?_e: "e" %prec X
    |                ^
help: list it in a left, right or nonassoc level
)~");
}

TEST(Mistakes, CountsAreBounded) {
  const auto* grammar = R"~(start: "a"~5..2 "b"~10001
b: "c"~-1)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:8: error: cannot repeat from 5 to 2 times
  1 | start: "a"~5..2 "b"~10001
    |        ^~~~~~~~
help: put the smaller count first
g.lark:1:17: error: a repeat count cannot be above 10000
  1 | start: "a"~5..2 "b"~10001
    |                 ^~~~~~~~~
help: repeat with '*' or '+', and check the count after parsing
g.lark:2:8: error: '-1' is out of range for a repeat count
  2 | b: "c"~-1
    |        ^~
)~");
}

TEST(Mistakes, DirectivesAreChecked) {
  const auto* grammar = R"~(start: A
A: /a/
%ingore " "
%import common.NUMBR
%reserved A
%left A A
%lexer fast)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:3:1: error: unknown directive '%ingore'
  3 | %ingore " "
    | ^~~~~~~
help: did you mean '%ignore'?
g.lark:4:16: error: 'common' has no terminal 'NUMBR'
  4 | %import common.NUMBR
    |                ^~~~~
help: did you mean 'NUMBER'?
g.lark:5:11: error: 'A' is not a literal, so it cannot be reserved
  5 | %reserved A
    |           ^
help: reserve each word, or give the terminal a priority
g.lark:6:9: error: 'A' already has a precedence
  6 | %left A A
    |         ^
help: for a second use of an operator, put a marker such as UMINUS in this level, and name it with prec on the alternative
g.lark:7:8: error: unknown lexer 'fast'
  7 | %lexer fast
    |        ^~~~
help: choose 'basic', 'contextual' or 'dynamic'
)~");
}

TEST(Mistakes, TemplatesAndImportsSayWhatIsMissing) {
  const auto* grammar = R"~(start: list{B}
%import .other.B
%extend end: B)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark:1:8: error: 'list' is not a template
  1 | start: list{B}
    |        ^~~~
g.lark:2:9: error: cannot import from '.other'
  2 | %import .other.B
    |         ^~~~~~
help: there is no other.lark beside the grammar or on the import path
g.lark:3:9: error: cannot extend 'end', which is not defined
  3 | %extend end: B
    |         ^~~
)~");
}

TEST(Mistakes, AGrammarNeedsARule) {
  const auto* grammar = R"~(// nothing)~";

  EXPECT_EQ(report_on(grammar), R"~(
g.lark: error: the grammar has no rules
help: add one with a name in lower case, such as: start: "hello"
)~");
}

TEST(Mistakes, AnUnknownStartRuleIsNamed) {
  EXPECT_EQ(report_on("value:", {.start = {"valeu"}}),
            "\nerror: there is no rule 'valeu' to start from\nhelp: did you mean 'value'?\n");
}

TEST(Mistakes, NestingAndPatternSizeAreBounded) {
  EXPECT_THAT(report_on("a: " + std::string(100'000, '(')),
              HasSubstr("g.lark:1:204: error: this nests more than 200 deep"));
  std::string doubling = "start: T\n";
  for (std::string name = "T"; name.size() <= 60; name += 'T') {
    doubling += name + ": T" + name + " T" + name + "\n";
  }
  EXPECT_THAT(report_on(doubling + std::string(61, 'T') + ": /a/"),
              HasSubstr("error: this makes a pattern of more than 500000 bytes"));
}

TEST(Mistakes, DirectivesThatCannotHoldAreNamed) {
  const std::string rules = "start: A B\nA: /a+/\nB: /b+/\n";
  for (const auto& [lines, message] : std::map<std::string, std::string>{
           {"%word A\n%word B", "5:7: error: the word terminal is chosen twice"},
           {"%word C\nC: \"c\"", "4:7: error: 'C' is a literal, so it cannot be the word"},
           {"%terminator A\n%terminator B", "5:13: error: the terminator is chosen twice"},
           {"%terminator A\n%ignore A", "4:13: error: 'A' cannot be both a terminator and"},
           {"%terminator A\n%declare I D\n%indent B I D", "both a terminator and indentation"},
           {"%declare C\n%yield C", "5:8: error: 'C' has no pattern, so it is never lexed"},
           {"%on A: join, retype B", "4:5: error: 'A' can be only one of ignored, retyped"},
           {"%on A: leap", "4:8: error: expected 'push', 'pop', 'switch', 'retype' or 'join'"},
           {"%lexer basic\n%lexer dynamic", "5:8: error: the lexer is chosen twice"},
           {"%declare C\n%extend A: C", "'C' has no pattern, so it cannot be used in a terminal"},
           {"%extend A: \"x\" & \"y\"", "a terminal cannot contain '&'"},
           {"t{x}: x\nt{x}: x x", "5:1: error: 't' is defined twice"},
           {"t{x}: x\nu: t{A, B}", "5:4: error: template 't' takes 1 in braces, not 2"}}) {
    EXPECT_THAT(report_on(rules + lines), HasSubstr(message));
  }
}

TEST(Mistakes, GroupsAndEscapesThatPatternsLackAreNamed) {
  for (const auto& [pattern, message] : std::map<std::string, std::string>{
           {R"(\N{x})", "1:9: error: bad pattern: characters cannot be given by name"},
           {R"(\z)", R"(1:9: error: bad pattern: unknown escape '\z')"},
           {"(?P<a>x)(?P<a>y)", "1:17: error: bad pattern: there is already a group 'a'"},
           {"(?&a)", "1:9: error: bad pattern: unknown kind of group '(?&'"},
           {"(?Qx)", "1:9: error: bad pattern: unknown kind of group '(?Q'"},
           {"(?P<", "1:9: error: bad pattern: expected a group's name and then '>'"}}) {
    EXPECT_THAT(report_on("start: /" + pattern + "/"), HasSubstr(message));
  }
}

}  // namespace
}  // namespace aubade::detail
