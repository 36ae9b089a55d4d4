// Each test names the repair that is to be worded, so none depends on which repair would win.
#include <gmock/gmock.h>

#include <random>
#include <set>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr std::string_view sums = R"lark(
start: (NAME "=" expr ";")+
?expr: expr "+" expr | expr "==" expr | expr "<" expr | "-" expr | "(" expr ")" | "[" expr? "]"
     | NAME | NUMBER | "nil"
NAME: /[a-z]+/
NUMBER: /[0-9]+/
%nonassoc "==" "<"
%left "+"
%left "-"
%ignore /\s+/
)lark";

constexpr std::string_view indented = R"lark(
start: (_NL | _line)*
_line: NAME "=" NAME _NL | "if" NAME ":" _body ("else" ":" _body)? | "try" ":" _body "or" ":" _body
_body: _NL _INDENT _line+ _DEDENT
NAME: /[a-z]/
_NL: /(\n *)+/
%ignore " "
%declare _INDENT _DEDENT
%indent _NL _INDENT _DEDENT
)lark";

/// A replacement, with its terminals by name.
struct Change {
  Span span;
  std::vector<std::string> inserted{};

  [[nodiscard]] Replacement in(const Grammar& grammar) const {
    Replacement replacement{span};
    for (const std::string& name : inserted)
      replacement.inserted.push_back({grammar.terminal(name)});
    return replacement;
  }
};

Diagnostic first_of(std::string_view grammar, const std::string& text, RecoveryStrategy strategy) {
  const Result result =
      parse(grammar, text, {.recovery = Recovery{.strategies = {std::move(strategy)}}});
  EXPECT_TRUE(parse(grammar, result.repaired()).ok()) << result.repaired();
  return result.diagnostics().at(0);
}

std::string told(const Diagnostic& error) {
  return std::to_string(error.position.line) + ":" + std::to_string(error.position.column) + ": " +
         error.message + (error.help.empty() ? "" : " | " + error.help);
}

/// "line:column: message | help"
std::string told(std::string_view grammar, const std::string& text, const Change& first,
                 const std::optional<Change>& second = {}, int indentation = 0) {
  return told(first_of(grammar, text, [&](ErrorSite& site) {
    Repair repair{first.span, first.in(site.grammar()).inserted};
    if (second) repair.second = second->in(site.grammar());
    repair.indentation = indentation;
    EXPECT_TRUE(site.offer(repair, 1)) << text;
  }));
}

std::string unrepaired(std::string_view grammar, const std::string& text) {
  return told(parse(grammar, text, strict()).diagnostics().at(0));
}

TEST(Messages, SayAllThatCouldComeAndLeaveTheRepairToTheHelp) {
  const char* grammar = R"(start: "show" ("all" | "open" | "closed" | "mine") ";"
                           %ignore " ")";
  EXPECT_EQ(told(grammar, "show xyz;", {{5, 8}, {"open"}}),
            "1:6: unexpected 'xyz'; expected 'all', 'open', 'closed' or 'mine' | replace 'xyz' "
            "with 'open'");
}

TEST(Messages, BlameTheTokenThatDoesNotFitWhenTheRepairIsBeforeIt) {
  EXPECT_EQ(told(sums, "a = 1 + ;", {{6, 7}}),
            "1:9: unexpected ';'; expected an expression | remove the '+' after '1'");
  EXPECT_EQ(told(sums, "a = 1 +\n;", {{6, 7}}),
            "1:7: unexpected ';' at 2:1, probably because of this '+' | remove the '+' after '1'");
}

TEST(Messages, MissAClosingBracketOrASeparatorAtItsGap) {
  EXPECT_EQ(told(sums, "a = (1 + 2\n;", {{10, 10}, {")"}}),
            "1:11: missing ')' to close '(' at 1:5 | insert ')'");
  EXPECT_EQ(told(sums, "a = 1\nb = 2;", {{5, 5}, {";"}}),
            "1:6: missing ';' before 'b' | insert ';'");
  EXPECT_EQ(told(sums, "a = (1 + b + 2;", {{10, 10}, {")"}}),
            "1:11: missing ')' to close '(' at 1:5 | insert ')' after 'b'");
}

TEST(Messages, MissTheOnlyTokenThatCanCome) {
  EXPECT_EQ(told(sums, "a 1;", {{1, 1}, {"="}}), "1:2: missing '=' before '1' | insert '='");
}

TEST(Messages, CloseOnlyBrackets) {
  const char* grammar =
      "start: \"do\" N+ \"end\" | \"go\" N (\"up\" | \"on\")\nN: /1/\n%ignore \" \"";
  EXPECT_EQ(told(grammar, "do 1", {{4, 4}, {"end"}}),
            "1:5: missing 'end' for the 'do' at 1:1 | insert 'end'");
  EXPECT_EQ(told(grammar, "go 1", {{4, 4}, {"up"}}),
            "1:5: the text is unfinished; expected 'up' or 'on' | insert 'up'");
}

TEST(Messages, ExplainAStrayClosingBracket) {
  EXPECT_EQ(told(sums, "a = 1);", {{5, 6}}), "1:6: unexpected ')'; no '(' is open | remove ')'");
  EXPECT_EQ(told(sums, "a = (1];", {{6, 7}, {")"}}),
            "1:7: unexpected ']'; expected ')' to close '(' at 1:5 | replace ']' with ')'");
  EXPECT_EQ(told(sums, "a = (1 + ) 2);", {{9, 10}}),
            "1:10: unexpected ')'; expected an expression | remove ')'");
}

TEST(Messages, CallAnUnfinishedTextUnfinished) {
  EXPECT_EQ(unrepaired(sums, "a = 1 +"), "1:8: the text is unfinished; expected an expression");
  EXPECT_EQ(
      told(sums, "a = 1 +\n\n", {{6, 7}, {";"}}),
      "1:8: the text is unfinished; expected an expression | replace the '+' after '1' with ';'");
  EXPECT_EQ(told(sums, "a = (1", {{6, 6}, {")", ";"}}),
            "1:7: the text is unfinished: missing ')' to close '(' at 1:5 | insert ');'");
}

TEST(Messages, ReportIndentationOnItsLineWithOrWithoutRecovery) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"a = b\n\n  c = d\n", "3:1: unexpected indent"},
           {"if a:\nb = c\n", "2:1: expected an indented block"},
           {"if a:\n  if b:\nc = d\n", "3:1: expected an indented block"},
           {"if a:\n    b = c\n  d = e\n",
            "3:1: this line's indentation matches no enclosing block"},
           {"if a:\n  try:\n    b = c\nd = e\n",
            "4:1: this line is unindented, but the block above is unfinished; expected 'or'"}}) {
    EXPECT_EQ(unrepaired(indented, text), expected);
    const ParserOptions skipping{.recovery = Recovery{.strategies = {}}};
    EXPECT_THAT(told(parse(indented, text, skipping).diagnostics().at(0)),
                testing::StartsWith(expected + " | "));
  }
}

TEST(Messages, ExplainOperatorsThatCannotBeChained) {
  EXPECT_THAT(unrepaired(sums, "a = b == c == d;"), HasSubstr("1:12: '==' cannot be chained"));
  EXPECT_THAT(told(sums, "a = b < c + -d == e;", {{15, 17}, {"+"}}),
              HasSubstr("1:16: '==' cannot be chained"));
  EXPECT_THAT(unrepaired(R"(e: e op=("<" | "=") e | "1"
                            %nonassoc "<" "=")",
                         "1<1=1"),
              HasSubstr("'=' cannot be chained"));
  EXPECT_THAT(unrepaired(sums, "a = b == == d;"), Not(HasSubstr("chained")));
  EXPECT_THAT(unrepaired(sums, "a = b == c; == d;"), Not(HasSubstr("chained")));
}

TEST(Messages, PutTheGrammarsNamesIntoWords) {
  const char* grammar = R"(start: "a" (HEX_NUMBER | _EOL | UNIT | _SEP | FROM | OWN)
                           HEX_NUMBER: /0x[0-9]+/
                           _EOL: /\n+/
                           UNIT: /m?s/
                           _SEP: /[,;]/
                           FROM: /from\b/i
                           OWN: /z+/
                           %display OWN "a snore")";
  EXPECT_EQ(unrepaired(grammar, "a"),
            "1:2: the text is unfinished; expected a hex number, a line break, UNIT, SEP, 'from' "
            "or a snore");
  EXPECT_THAT(parse(grammar, "a").diagnostics().at(0).expected, testing::Contains("_EOL"));

  const Sandbox sandbox;
  sandbox.write("geo.lark", "point: \"(\" NUM AXIS \")\"\nNUM: /[0-9]+/\nAXIS: /[xy]/\n");
  sandbox.write("g.lark", "start: point\n%import .geo.point\n");
  Parser parser(load_grammar(sandbox.path("g.lark")));
  EXPECT_THAT(parser.parse("(").diagnostics().at(0).message,
              testing::EndsWith("expected a number"));
  EXPECT_THAT(parser.parse("(1").diagnostics().at(0).message, testing::EndsWith("expected AXIS"));
}

TEST(Messages, QuoteQuotesAndLongTextsLegibly) {
  EXPECT_EQ(in_quotes("'"), "\"'\"");
  EXPECT_EQ(in_quotes("it's"), "'it's'");
  EXPECT_THAT(unrepaired(sums, "a " + repeated("long", 20) + "end"),
              HasSubstr("unexpected 'longlonglonglonglo ... onglongend';"));
}

TEST(Titles, ShowAnInventedOperandAsAGap) {
  for (const std::vector<std::string>& operand :
       std::vector<std::vector<std::string>>{{"NAME"}, {"NUMBER"}, {"nil"}, {"[", "]"}}) {
    EXPECT_EQ(told(sums, "a = 1 + ;", {{7, 7}, operand}),
              "1:9: unexpected ';'; expected an expression | add an expression here");
  }
  EXPECT_THAT(told(sums, "a = 1; = 2;", {{6, 6}, {"NAME"}}), HasSubstr("| add a name here"));
  EXPECT_THAT(told(sums, "a = ?;", {{4, 5}, {"NAME"}}),
              HasSubstr("replace '?' with an expression"));
  EXPECT_THAT(told(sums, "a = (1 + ;", {{8, 8}, {"NAME", ")"}}),
              HasSubstr("| add an expression and ')' here"));
}

TEST(Titles, TellBothEditsOfAPair) {
  EXPECT_THAT(told("start: \"f\" \"(\" /[a-e]/+ \")\"\n%ignore \" \"", "f a b", {{2, 2}, {"("}},
                   Change{{5, 5}, {")"}}),
              HasSubstr("| put 'a b' in '(' and ')'"));
  EXPECT_THAT(told(R"g(start: "(" "a" ")" | "[" "a" "a" "]")g", "(aa)", {{0, 1}, {"["}},
                   Change{{3, 4}, {"]"}}),
              HasSubstr("| replace '(' and ')' with '[' and ']'"));
  EXPECT_THAT(told(sums, "(a) = 1;", {{0, 1}}, Change{{2, 3}}),
              HasSubstr("| remove '(' and ')' round 'a'"));
}

TEST(Titles, CountTheLinesOfAShiftedBlock) {
  EXPECT_EQ(told(indented, "if a:\nb = c\nd = e\n", {{5, 12}}, {}, 2),
            "2:1: expected an indented block | indent these 2 lines by 2 columns");
  EXPECT_EQ(told(indented, "a = b\n c = d\n", {{5, 7}}, {}, -1),
            "2:1: unexpected indent | unindent this line by 1 column");
}

TEST(Titles, DifferByTheirPlaces) {
  const Diagnostic error = first_of(sums, "a = (b + c + d;", [](ErrorSite& site) {
    for (const std::size_t gap : {14U, 10U, 6U}) {
      site.offer({{gap, gap}, {{site.grammar().terminal(")")}}, 20.0 - static_cast<double>(gap)},
                 1);
    }
  });
  std::vector<std::string> titles{error.help};
  for (const Suggestion& other : error.other_fixes) titles.push_back(other.title);
  EXPECT_THAT(titles, testing::UnorderedElementsAre("insert ')'", "insert ')' after 'c'",
                                                    "insert ')' after 'b'"));
}

/// The oracle for what does not fit is a parse without recovery.
TEST(Messages, AreTrueAndShowNoInternalNameAfterAnyDamage) {
  const std::string clean = "if a:\n  b = c\n  try:\n    d = e\n  or:\n    f = g\nelse:\n  h = i\n";
  const Grammar grammar = parse_grammar(indented);
  Parser parser(grammar);
  Parser stopping(grammar, strict());
  int compared = 0;
  for (unsigned seed = 0; seed < trials(600); ++seed) {
    std::mt19937 random(seed);
    std::string text = clean;
    text.replace(random() % text.size(), random() % 4, clean, random() % clean.size(),
                 random() % 4);
    const Result result = parser.parse(text);
    for (const Diagnostic& error : result.diagnostics()) {
      std::set<std::string> titles{error.help};
      for (const Suggestion& other : error.other_fixes) {
        ASSERT_TRUE(titles.insert(other.title).second) << text;
      }
      titles.insert(error.message);
      ASSERT_THAT(titles, testing::Each(Not(HasSubstr("_")))) << text;
    }
    if (result.ok() || !result.diagnostics()[0].message.starts_with("unexpected") ||
        result.diagnostics()[0].message.find("; expected") == std::string::npos) {
      continue;
    }
    ASSERT_EQ(result.diagnostics()[0].span.start, stopping.parse(text).diagnostics()[0].span.start)
        << text;
    ++compared;
  }
  EXPECT_GT(compared, trials(600) / 10);
}

}  // namespace
}  // namespace aubade::test
