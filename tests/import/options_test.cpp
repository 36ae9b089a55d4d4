// What turns an imported grammar into a parser of text: aliases, files of terminals, borrowed
// rules and rules that are read as tokens.
#include <gmock/gmock.h>

#include <aubade/import.hpp>
#include <random>

#include "cli/sandbox.hpp"
#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The tree of a text, or "no" if it is rejected.
std::string reading(const Grammar& grammar, std::string text) {
  const Result result = Parser(grammar, strict()).parse(std::move(text));
  return result.ok() ? sexpr(result.tree()) : "no";
}

std::string errors_of(decltype(parse_abnf) read, std::string_view text, LoadOptions options = {}) {
  options.name = "g";
  try {
    static_cast<void>(read(text, options));
  } catch (const GrammarError& error) {
    return error.what();
  }
  return "none";
}

TEST(YaccAliases, OneSpellsItsTokenOrDescribesIt) {
  const auto spelling = [](const std::string& declaration, const std::string& name) {
    const Grammar grammar = parse_yacc("%token " + declaration + "\n%%\ns: " + name);
    return std::string(grammar.terminal(name).literal().value_or("none"));
  };
  EXPECT_EQ(spelling(R"(PLUS "+")", "PLUS"), "+");
  EXPECT_EQ(spelling(R"(<op> ELSE_IF "elif")", "ELSE_IF"), "elif");
  EXPECT_EQ(spelling(R"(<ident> T_IF "'if'")", "T_IF"), "if");
  EXPECT_EQ(spelling(R"(NOT_IN "not in")", "NOT_IN"), "not in");
  EXPECT_EQ(spelling(R"(INT "int")", "INT"), "int");
  EXPECT_EQ(spelling(R"(KW_STRING "string")", "KW_STRING"), "string");
  for (const char* description : {R"(T "identifier")", R"(T "quoted string")", R"(<n> T "int")",
                                  R"(T _("thing"))", R"(T "end-of-line")"}) {
    EXPECT_EQ(spelling(description, "T"), "none") << description;
  }
}

TEST(YaccAliases, ADescriptionStillNamesItsToken) {
  const Grammar grammar = parse_yacc("%token ID \"identifier\"\n%%\ns: \"identifier\"");
  EXPECT_EQ(grammar.terminal("identifier"), grammar.terminal("ID"));
  EXPECT_EQ(grammar.terminal("ID").display_name(), "identifier");
}

TEST(YaccAliases, OneIsNotTheCharacterOfTheSameSpelling) {
  const Grammar grammar =
      parse_yacc("%token PLUS \"+\"\n%left PLUS\n%left '+'\n%%\ns: '+' 'a' | \"+\" 'b'");
  EXPECT_NE(grammar.terminal("+"), grammar.terminal("PLUS"));
  EXPECT_NE(reading(grammar, "+a"), "no");
  EXPECT_NE(reading(grammar, "+b"), "no");
}

TEST(YaccSyntax, WhatBisonReadsLoads) {
  const Grammar grammar = parse_yacc(R"y(
#line 7 "g.y"
%no-default-prec
%token LOOSE
%left '+'
%%
# 12 "g.y"
s: %? { ok() } 'a' %prec LOOSE | YYerror ';' | YYUNDEF | 'b' %prec '!')y");
  EXPECT_EQ(reading(grammar, "a"), R"((s "a"))");
  // One for the alternative with `YYerror`, and one for the level that no rule uses.
  EXPECT_EQ(grammar.warnings().size(), 2U);
}

TEST(YaccSyntax, AllMistakesAreReportedAtOnce) {
  try {
    static_cast<void>(parse_yacc(
        "%token 3\n%tokn A\n%start\n%%\na: (b)* { f(); }\n | %empty b\n | 'x\nb: %prec ;\nc: {"));
    FAIL();
  } catch (const GrammarError& error) {
    std::vector<std::size_t> lines;
    for (const Diagnostic& mistake : error.diagnostics()) lines.push_back(mistake.position.line);
    EXPECT_THAT(lines, testing::ElementsAre(1, 2, 3, 5, 6, 7, 8, 9));
  }
}

TEST(TerminalsFile, GivesPatternsToNamesInAnyCaseAndWinsOverAnAlias) {
  const Sandbox box;
  box.write("t.lark", R"(
tName: /[a-z]+/
NUM_BER: DIGIT+
ARROW: "=>"
%import common.DIGIT
%reserved IF
%word tName
%ignore " "
)");
  const Grammar grammar =
      parse_yacc("%token tName num.ber ARROW \"->\" IF \"if\"\n%%\ns: IF tName ARROW num.ber",
                 {.allow_file_imports = false, .terminals_file = box.path("t.lark")});
  EXPECT_EQ(reading(grammar, "if x => 12"), R"((s "if" "x" "=>" "12"))");
  for (const char* bad : {"if x -> 12", "if if => 1", "ifx => 1"}) {
    EXPECT_EQ(reading(grammar, bad), "no") << bad;
  }
  EXPECT_THAT(grammar.warnings(), testing::IsEmpty());
}

TEST(TerminalsFile, ReplacesAnAbnfRuleOrItsProse) {
  const Sandbox box;
  box.write("t.lark", "FREE_TEXT: /[a-z]+/\n%ignore \" \"\n");
  const Grammar grammar = parse_abnf("s = \"[\" Free-Text \"]\"\nfree-text = <any words>",
                                     {.terminals_file = box.path("t.lark")});
  EXPECT_EQ(reading(grammar, "[ ab ]"), R"((s "[" "ab" "]"))");
}

TEST(TerminalsFile, MistakesHaveACause) {
  const Sandbox box;
  box.write("t.lark", "%import .other.A\n");
  box.write("other.lark", "A: \"a\"\n");
  const auto path = box.path("t.lark");
  const char* const yacc = "%token A B\n%%\ns: A | B";
  EXPECT_THAT(parse_yacc(yacc, {.terminals_file = path}).warnings()[0].message,
              HasSubstr("gives no pattern for B"));
  EXPECT_THAT(errors_of(parse_yacc, yacc, {.allow_file_imports = false, .terminals_file = path}),
              HasSubstr("t.lark:1:9: error: cannot import"));
  EXPECT_THAT(errors_of(parse_yacc, yacc, {.terminals_file = box.path("no.lark")}),
              HasSubstr("no.lark: error: cannot read"));
  EXPECT_THAT(errors_of(parse_grammar, "s: \"a\"", {.terminals_file = path}),
              HasSubstr("--terminals"));
}

TEST(YaccCommands, ParseNamesTheTerminalsWithNoPatternAndTheRestGoOn) {
  const Sandbox box;
  box.write("g.y", "%token NUM ID\n%right NEG\n%%\ne: e '-' e | '-' e %prec NEG | NUM | ID | 'n'");
  const Ran ran = box.run("aubade parse g.y --text 1");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, AllOf(HasSubstr("no pattern: NUM, ID;"), HasSubstr("--terminals")));
  const Ran ambiguous = box.run("aubade parse g.y --text n-n-n");
  EXPECT_EQ(ambiguous.status, 0);
  EXPECT_THAT(ambiguous.err, HasSubstr("'--prefer shift'"));
  const Ran checked = box.run("aubade check g.y");
  EXPECT_THAT(checked.out + checked.err, Not(HasSubstr("never used")));
}

TEST(AbnfSyntax, CaseIsAsciiCommentsGoAnywhereAndUnreachedProseIsHarmless) {
  const Grammar grammar =
      parse_abnf("s ; one\n ; two\n = ( ; three\n\"ski\" ) t\nt;\n=\"!\"\nx = <?>");
  EXPECT_NE(reading(grammar, "SKI!"), "no");
  EXPECT_EQ(reading(grammar, "\u017fki!"), "no");
  EXPECT_EQ(reading(grammar, "s\u212ai!"), "no");
}

TEST(AbnfBorrowing, ARuleMeansWhatItDoesInItsOwnFile) {
  const Sandbox box;
  box.write("lib.abnf", "Host = part\npart = \"h\"\nport = DIGIT\nscheme = \"s\"\nx = <unknown>");
  box.write("broken.abnf", "odd = (");
  const LoadOptions options{.import_paths = {box.path("")}};
  const Grammar grammar = parse_abnf(
      "s = host part Port my-scheme\npart = \"p\"\nport = <see RFC 1>\nhost =/ \"z\"\n"
      "my-scheme = <scheme, see RFC 1>",
      options);
  EXPECT_EQ(reading(grammar, "hp1s"),
            R"((s (Host (lib.part "h")) (part "p") (port (DIGIT "1")) (my-scheme (scheme "s"))))");
  EXPECT_NE(reading(grammar, "zp1s"), "no");
  EXPECT_THAT(errors_of(parse_abnf, "s = odd", options), HasSubstr("broken.abnf:1:"));
  EXPECT_THAT(errors_of(parse_abnf, "s = x", options), HasSubstr("lib.abnf:5:5: error: the prose"));
  EXPECT_THAT(errors_of(parse_abnf, "s = host",
                        {.import_paths = options.import_paths, .allow_file_imports = false}),
              HasSubstr("'host' is not defined"));
}

TEST(TokenRules, ARuleBecomesOneTokenInEveryNotation) {
  const char* const abnf = "s = Num ws num\nnum = 1*DIGIT [\".\" 1*DIGIT] / \"NaN\"\nws = *SP";
  const Grammar grammar = parse_abnf(abnf, {.token_rules = {"NUM", "ws"}});
  EXPECT_EQ(reading(grammar, "1.5  nan"), R"((s "1.5" "  " "nan"))");
  EXPECT_EQ(reading(grammar, "nan12"), R"((s "nan" "12"))");
  EXPECT_EQ(reading(parse_abnf(abnf, {.token_rules = {"s"}}), "1 2"), R"((s "1 2"))");
  EXPECT_EQ(reading(parse_yacc("%%\ns: n '+' n; n: d | n d; d: '0' | '1'", {.token_rules = {"n"}}),
                    "10+1"),
            R"((s "10" "+" "1"))");
  EXPECT_EQ(
      reading(parse_grammar("s: n \"+\" n\nn: /[0-9]/+ -> digits", {.token_rules = {"n"}}), "10+1"),
      R"((s "10" "+" "1"))");
}

TEST(TokenRules, OneThatCannotBeATokenIsRefusedByName) {
  const char* const abnf = "s = list none\nlist = \"(\" *list \")\"\nnone = \"\"";
  const auto refusal = [&](const char* rule) {
    return errors_of(parse_abnf, abnf, {.token_rules = {rule}});
  };
  EXPECT_THAT(refusal("list"), HasSubstr("g:2:1: error: rule 'list' cannot be one token: it con"));
  EXPECT_THAT(refusal("s"), HasSubstr("rule 's' cannot be one token: 'list' contains itself"));
  EXPECT_THAT(refusal("none"), HasSubstr("only empty text"));
  EXPECT_THAT(refusal("lust"), HasSubstr("did you mean 'list'?"));
}

TEST(TokenRules, OneTooIntricateForAnExactPatternWorksWithAWarning) {
  const Grammar grammar =
      load_grammar(AUBADE_SOURCE_DIR "/tests/import/uri.abnf", {.token_rules = {"host"}});
  ASSERT_EQ(grammar.warnings().size(), 1U);
  EXPECT_THAT(grammar.warnings()[0].message, HasSubstr("'host' may stop short"));
  for (const std::string host : {"[2001:db8::7]", "[::1.2.3.4]", "1.2.3.4.x", "example.com"}) {
    EXPECT_THAT(reading(grammar, "//" + host + ":80/"), HasSubstr('"' + host + '"'));
  }
  EXPECT_NE(reading(grammar, "file:///etc"), "no");
}

std::string random_elements(std::mt19937& random, int depth) {
  if (depth == 0) return std::array{"\"a\"", "\"b\"", "\"ab\"", "%x61-62"}[random() % 4];
  const std::string first = random_elements(random, depth - 1);
  switch (random() % 7) {
    case 0: return "[" + first + "]";
    case 1: return "*(" + first + ")";
    case 2: return "1*2(" + first + ")";
    case 3:
    case 4: return "(" + first + " / " + random_elements(random, depth - 1) + ")";
    default: return first + " " + random_elements(random, depth - 1);
  }
}

TEST(TokenRules, ATokenMatchesAllThatItsRuleDoes) {
  std::vector<std::string> texts{""};
  for (std::size_t index = 0; texts[index].size() < 5; ++index) {
    for (const char letter : {'a', 'b'}) texts.push_back(texts[index] + letter);
  }
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const std::string abnf = "s = " + random_elements(random, 3);
    Parser rule(parse_abnf(abnf), strict());
    Parser token(parse_abnf(abnf, {.token_rules = {"s"}}), strict());
    for (const std::string& text : texts) {
      ASSERT_EQ(token.parse(text).ok(), rule.parse(text).ok()) << abnf << " on " << text;
    }
  }
}

}  // namespace
}  // namespace aubade::test
