// Keywords, nesting, modes, yielding and terminators, each in a `.lark` file and in C++.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <aubade/aubade.hpp>

#include "support/parsing.hpp"
#include "support/random_edits.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::array every_mode{LexerMode::basic, LexerMode::contextual, LexerMode::dynamic};

/// The texts of the tokens, with bars between them.
std::string tokens(const Grammar& grammar, const std::string& text, ParserOptions options = {}) {
  const Result result = Parser(grammar, std::move(options)).parse(text);
  if (!result.ok()) return "error";
  std::string joined = result.is_ambiguous() ? "ambiguous " : "";
  walk(result.tree().root(), [&](Node node) {
    if (node.is_token()) joined.append(node.text()).append("|");
  });
  return joined;
}

void expect_mistake(const std::string& grammar, const std::string& message) {
  EXPECT_THAT([&] { return parse_grammar(grammar); },
              ThrowsMessage<GrammarError>(HasSubstr(message)));
}

/// Documents, recovery, completion and `generate` on a valid text.
void expect_tools_work(const Grammar& grammar, const std::string& text) {
  Parser parser(grammar);
  for (unsigned seed = 0; seed < 10; ++seed) check_edits(grammar, {}, text, text, seed, 20);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const std::string repaired = parser.parse(std::string(text).erase(offset, 1)).repaired();
    EXPECT_TRUE(parser.parse(repaired).ok()) << offset << ": " << repaired;
    const auto finish = parser.complete(text, offset).finish();
    EXPECT_TRUE(finish && parser.parse(text.substr(0, offset) + *finish).ok())
        << text.substr(0, offset) << '|' << finish.value_or("?");
  }
  EXPECT_EQ(generate(grammar).size(), 10);
}

TEST(Word, AKeywordEndsWhereTheWordEnds) {
  const std::string rules =
      "start: NAME ((\"or\" | AND) NAME)*\nAND.2: \"and\"i\nNAME: /[a-z]+(-[a-z]+)*/i\n%ignore \" "
      "\"\n";
  const Grammar grammar = parse_grammar(rules + "%word NAME");
  for (const LexerMode mode : {LexerMode::contextual, LexerMode::dynamic}) {
    EXPECT_EQ(tokens(parse_grammar(rules), "apple orange", {.lexer = mode}), "apple|or|ange|");
    for (const char* text : {"apple orange", "a ANDy", "a or-b", "a or-b c"}) {
      EXPECT_EQ(tokens(grammar, text, {.lexer = mode}), "error") << text;
    }
    EXPECT_EQ(tokens(grammar, "or or orange AND android", {.lexer = mode}),
              "or|or|orange|AND|android|");
  }
  expect_tools_work(grammar, "apple or orange and pear");
  expect_mistake(rules + "%word \"or\"", "is a literal");
  expect_mistake(rules + "%word NAM", "did you mean 'NAME'");
}

TEST(Word, AReservedWordEndsAtAWordsEndWithoutIt) {
  const Grammar grammar = parse_grammar(
      "start: \"go\" (NAME | /[0-9]+/)\nNAME: /[a-z]+/\n%reserved \"go\"\n%ignore \" \"");
  EXPECT_EQ(tokens(grammar, "gone"), "error");
  EXPECT_EQ(tokens(grammar, "go1"), "go|1|");
  EXPECT_EQ(tokens(parse_grammar("start: \"go\" \"ne\"\n%reserved \"go\""), "gone"), "error");
}

TEST(Word, ASplitWordIsFoundInATreeAndByCheck) {
  GrammarBuilder g;
  const Terminal name = g.token("ID", "[a-z]+");
  const Rule start = g.rule("start");
  start <<= name % "or";
  g.ignore(" ");
  const Grammar loose = g.build(start);
  const Diagnostic split =
      find_split_word(loose, Parser(loose).parse("a or b orange").tree()).value();
  EXPECT_EQ(split.message, "'orange' is read as 'or' and then 'ange'");
  EXPECT_THAT(split.help, HasSubstr("%word ID"));
  EXPECT_FALSE(find_split_word(loose, Parser(loose).parse("a or orange").tree()));
  EXPECT_THAT(check(loose).diagnostics.at(0).help, HasSubstr("%word ID"));
  g.word(name);
  EXPECT_THAT(check(g.build(start)).diagnostics, testing::IsEmpty());
}

TEST(Case, CanBeFoldedInAsciiAlone) {
  EXPECT_EQ(tokens(parse_grammar("start: \"ski\"i"), "ſKı"), "ſKı|");
  const Grammar grammar = parse_grammar("start: \"ski\"i\n%case ascii");
  EXPECT_EQ(tokens(grammar, "ſKı"), "error");
  EXPECT_EQ(tokens(grammar, "sKI"), "sKI|");
}

TEST(Tight, AGapIsBlamedAndRemoved) {
  GrammarBuilder g;
  const Terminal name = g.token("NAME", "[a-z]+");
  const Rule path = g.rule("path").tight();
  const Rule sum = g.rule("sum");
  path <<= name % ".";
  sum <<= path % "+";
  g.ignore(" ");
  const Grammar grammar = g.build(sum);
  EXPECT_EQ(tokens(grammar, " a.b + c "), "a|.|b|+|c|");
  const Result result = Parser(grammar).parse("a .b + c");
  EXPECT_EQ(result.diagnostics().at(0).message, "nothing may be skipped before '.' here");
  EXPECT_EQ(result.repaired(), "a.b + c");
  EXPECT_THAT(Parser(grammar, strict()).parse("a. b").diagnostics().at(0).note,
              HasSubstr("skipped"));
  expect_tools_work(grammar, "ab.c + d.e.f");
  expect_mistake("start: A\nA: \"a\"\n%tight A", "cannot be tight");
}

TEST(Tight, AReservedWordIsKeptFromTheWordTerminalAlone) {
  const Grammar grammar = parse_grammar(R"(start: "if"? "'" (TEXT | "$" NAME)* "'"
    TEXT: /[^'$]+/
    NAME: /[a-z]+/
    %tight start
    %word NAME
    %reserved "if"
    %ignore " ")");
  for (const LexerMode mode : {LexerMode::contextual, LexerMode::dynamic}) {
    EXPECT_EQ(tokens(grammar, "'if'", {.lexer = mode}), "'|if|'|");
    EXPECT_EQ(tokens(grammar, "'$if'", {.lexer = mode}), "error");
    EXPECT_EQ(tokens(grammar, "' $iffy'", {.lexer = mode}), "'| |$|iffy|'|");
  }
}

TEST(NotBefore, ABannedKeywordIsNotReadAsAName) {
  GrammarBuilder g;
  const Terminal name = g.token("NAME", "[a-z]+");
  const Rule start = g.rule("start");
  start <<= +(!literal("end") >> name) >> (literal(".") | g.end_of_text("END"));
  g.ignore(" ");
  for (const LexerMode mode : every_mode) {
    EXPECT_EQ(tokens(g.build(start), "a ending b", {.lexer = mode}), "a|ending|b|");
    EXPECT_EQ(tokens(g.build(start), "a end b.", {.lexer = mode}), "error");
  }
  expect_mistake("start: !other \"a\"\nother: \"b\"", "'!' takes a terminal");
  expect_mistake("start: !\"a\" \"a\"", "can never match");
  expect_mistake("start: A\nA: !\"a\" /./", "a terminal cannot contain '!'");
}

TEST(AnyOrder, TakesTwelveItemsAndNoMore) {
  GrammarBuilder g;
  Phrase items = -literal("a");
  for (const char letter : std::string_view("bcdefghijkl")) items = items & literal({&letter, 1});
  const Rule twelve = g.rule("twelve");
  twelve <<= items;
  const Grammar grammar = g.build(twelve);
  EXPECT_EQ(tokens(grammar, "lkjihgfedcb"), "l|k|j|i|h|g|f|e|d|c|b|");
  EXPECT_EQ(tokens(grammar, "lkjihgfedcbb"), "error");
  const Rule thirteen = g.rule("thirteen");
  thirteen <<= items & "m";
  EXPECT_THAT([&] { return g.build(thirteen); },
              ThrowsMessage<GrammarError>(HasSubstr("up to 12 items, and this has 13")));
}

TEST(Nesting, ATerminalContainsItselfAtAnyDepth) {
  GrammarBuilder g;
  const Terminal comment = g.token("COMMENT");
  comment <<= "(*" >> *(comment | pattern(R"([^(*]|\((?!\*)|\*(?!\)))")) >> "*)";
  const Rule start = g.rule("start");
  start <<= *pattern("[a-z]");
  g.ignore(comment);
  const Grammar grammar = g.build(start);
  EXPECT_EQ(tokens(grammar, "a" + repeated("(* ", 1'000'000) + repeated("*)", 1'000'000) + "b"),
            "a|b|");
  EXPECT_EQ(Parser(grammar).complete("a(* b (* c (* d").finish(), "*)*)*)");
  expect_tools_work(grammar, "a(* b (* c *) d *)e");
}

TEST(Nesting, MayGoThroughAnotherTerminalAndKeepsGroupNumbers) {
  const Grammar grammar = parse_grammar(R"g(start: LIST
    LIST: "[" ITEM* "]"
    ITEM: LIST | /([ab])\1/)g");
  EXPECT_EQ(tokens(grammar, "[aa[[]bb]]"), "[aa[[]bb]]|");
  EXPECT_EQ(tokens(grammar, "[ab]"), "error");
  expect_mistake("start: A\nA: \"x\"? A \"y\" | \"z\"", "can begin with itself");
  expect_mistake("start: /(?&0:a)/", "unknown kind of group");
}

constexpr const char* templates = R"(
  start: (TEXT | "{{" value "}}")*
  value: NAME | STRING | "{" value "}"
  TEXT: /[^{]+/
  NAME: /[a-z]+/
  BLANK: " "
  %ignore BLANK
  %declare STRING
  QUOTE: "'"
  PIECE: /[^']+/
  UNQUOTE: "'"
  %mode code: NAME BLANK QUOTE "{" "}" "}}"
  %mode string: PIECE UNQUOTE
  %on "{{": push code
  %on "}}": pop
  %on QUOTE: join, push string
  %on PIECE: join
  %on UNQUOTE: retype STRING, pop
)";

TEST(Modes, SayWhichTerminalsCompeteAndJoinAndRetypeTokens) {
  const Grammar grammar = parse_grammar(templates);
  for (const LexerMode mode : {LexerMode::basic, LexerMode::contextual}) {
    EXPECT_EQ(tokens(grammar, " a {{ b }} {{'c }} d' }}", {.lexer = mode}),
              " a |{{|b|}}| |{{|'c }} d'|}}|");
  }
  EXPECT_EQ(Parser(grammar).parse("{{''}}").tree().node_at(2).name(), "STRING");
  EXPECT_EQ(Parser(grammar).complete("{{ 'a b").inside().value().terminal.name(), "STRING");
  EXPECT_THAT([&] { return tokens(grammar, "", {.lexer = LexerMode::dynamic}); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("joined")));
  expect_tools_work(grammar, "a {{ { b } }} c{{'d e'}}");
  expect_mistake(std::string(templates) + "%on NAME: push strnig", "did you mean 'string'");
}

TEST(Modes, AnIgnoredTokenCanChangeTheMode) {
  GrammarBuilder g;
  const Terminal letter = g.token("LETTER", "[a-z]");
  const Terminal word = g.token("WORD", "[a-z]+").in_mode("words").retype(letter);
  g.ignore(g.token("UP", "<").switch_mode("words"));
  g.ignore(g.token("DOWN", ">").in_mode("words").switch_mode("default"));
  const Rule start = g.rule("start");
  start <<= *letter;
  for (const LexerMode mode : every_mode) {
    EXPECT_EQ(tokens(g.build(start), "ab<cd>ef", {.lexer = mode}), "a|b|cd|e|f|");
    for (unsigned seed = 0; seed < 10; ++seed)
      check_edits(g.build(start), {.lexer = mode}, "ab<cd>ef", "a<b>", seed, 20);
  }
}

TEST(Yield, ALongerTerminalGivesWayWhereItLeadsNowhere) {
  const std::string rules = R"(start: (type NAME | e) ";" start?
    type: NAME ["<" type ">"]
    e: atom | e ("<" | ">>" | "..") atom
    atom: NAME | INT | FLOAT
    NAME: /[a-z]+/i
    INT: /[0-9]+/
    FLOAT: /[0-9]+\.[0-9]*/
    %ignore " "
  )";
  EXPECT_EQ(tokens(parse_grammar(rules), "Box<Box<Int>> b;"), "Box|<|Box|<|Int|>>|b|;|");
  const Grammar grammar = parse_grammar(rules + "%yield \">>\" FLOAT");
  for (const LexerMode mode : {LexerMode::basic, LexerMode::contextual}) {
    EXPECT_EQ(tokens(grammar, "A<B<C<D>>> b;", {.lexer = mode}), "A|<|B|<|C|<|D|>|>|>|b|;|");
    EXPECT_EQ(tokens(grammar, "1..5; 1. >> 2;", {.lexer = mode}), "1|..|5|;|1.|>>|2|;|");
    EXPECT_EQ(tokens(grammar, "A<B<C>> b;", {.lexer = mode}), "ambiguous A|<|B|<|C|>>|b|;|");
  }
  EXPECT_EQ(tokens(parse_grammar(rules), "1..5;"), "error");
  expect_tools_work(grammar, "A<B<C<D>>> b; 1..5;");
}

constexpr const char* statements = R"g(
  start: (stmt (_NL | ";" | _END))*
  stmt: e | "return" [!_NL e]
  e: NAME | e "." NAME | e "(" [e] ")"
  NAME: /[a-z]+/
  _NL: /\r?\n/
  %eof _END
  %reserved "return"
  %ignore " "
  %ignore /#.*/
)g";

TEST(Terminator, AnEagerOneEndsAStatementWhereverItCan) {
  const Grammar grammar = parse_grammar(std::string(statements) + "%terminator _NL");
  for (const LexerMode mode : every_mode) {
    EXPECT_EQ(tokens(grammar, "\na.\n\n b # c\n\nf(\nx\n)", {.lexer = mode}), "a|.|b|\n|f|(|x|)|");
    EXPECT_EQ(tokens(grammar, "a\n.b", {.lexer = mode}), "error");
  }
  expect_tools_work(grammar, "a.\nb\nreturn\nf(x) # c\n");
  expect_mistake(std::string(statements) + "%terminator _NL\n%ignore _NL",
                 "both a terminator and ignored");
}

TEST(Terminator, ALazyOneOnlyWhereTheNextTokenCannotGoOn) {
  const Grammar grammar = parse_grammar(std::string(statements) + "%terminator _NL lazy");
  EXPECT_EQ(tokens(grammar, "a\n\n.b\nc\n(d)\n"), "a|.|b|\n|c|(|d|)|");
  EXPECT_EQ(tokens(grammar, "return\na\nreturn b"), "return|\n|a|\n|return|b|");
  expect_tools_work(grammar, "a\n.b\nreturn\nf(x) # c\n");
}

}  // namespace
}  // namespace aubade::test
