// Grammars from yacc and from ABNF.
#include <gmock/gmock.h>

#include <aubade/import.hpp>
#include <aubade/push_parser.hpp>
#include <map>

#include "support/parsing.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;

bool accepts(const Grammar& grammar, std::string text) {
  return Parser(grammar, strict()).parse(std::move(text)).ok();
}

std::string mistake(decltype(parse_abnf) read, std::string_view text) {
  try {
    static_cast<void>(read(text, {.name = "g"}));
  } catch (const GrammarError& error) {
    return error.what();
  }
  return "none";
}

TEST(Abnf, TheExamplesOfRfc3986HaveTheirComponents) {
  Parser parser(load_grammar(AUBADE_SOURCE_DIR "/tests/import/uri.abnf"), strict());
  // Scheme, authority, path, query and fragment.
  const std::map<std::string, std::string> examples{
      {"ftp://ftp.is.co.za/rfc/rfc1808.txt", "ftp|ftp.is.co.za|/rfc/rfc1808.txt||"},
      {"http://www.ietf.org/rfc/rfc2396.txt", "http|www.ietf.org|/rfc/rfc2396.txt||"},
      {"ldap://[2001:db8::7]/c=GB?objectClass?one", "ldap|[2001:db8::7]|/c=GB|objectClass?one|"},
      {"mailto:John.Doe@example.com", "mailto||John.Doe@example.com||"},
      {"news:comp.infosystems.www.servers.unix", "news||comp.infosystems.www.servers.unix||"},
      {"tel:+1-816-555-1212", "tel||+1-816-555-1212||"},
      {"telnet://192.0.2.16:80/", "telnet|192.0.2.16:80|/||"},
      {"urn:example:animal:ferret:nose", "urn||example:animal:ferret:nose||"},
      {"foo://example.com:8042/over/there?name=ferret#nose",
       "foo|example.com:8042|/over/there|name=ferret|nose"},
      {"g:h", "g||h||"},
      {"./g", "||./g||"},
      {"/g", "||/g||"},
      {"//g", "|g|||"},
      {"?y", "|||y|"},
      {"#s", "||||s"},
      {"g;x?y#s", "||g;x|y|s"},
      {"", "||||"},
      {"../../g", "||../../g||"},
      {"g?y/./x", "||g|y/./x|"},
      {"g#s/../x", "||g||s/../x"}};
  for (const auto& [uri, components] : examples) {
    const Result result = parser.parse(uri);
    ASSERT_TRUE(result.ok()) << uri;
    std::map<std::string_view, std::string> parts;
    walk(result.tree().root(), [&](Node node) {
      parts[node.name().starts_with("path-") ? "path" : node.name()] = node.text();
    });
    EXPECT_EQ(parts["scheme"] + "|" + parts["authority"] + "|" + parts["path"] + "|" +
                  parts["query"] + "|" + parts["fragment"],
              components);
  }
  for (const char* bad : {"a b", "1a:b", "%4g", "//[1::2::3]", "//[::1.2.3.256]", "//h:8x"}) {
    EXPECT_FALSE(parser.parse(bad).ok()) << bad;
  }
}

TEST(Abnf, StringsValuesAndRepeatsMeanWhatTheRfcsSay) {
  const Grammar grammar = parse_abnf(
      "a = \"if\" / %s\"Do\" ; why\r\n  / %d120.121\r\nA =/ 2*3B / %x100-10FFFF crlf / %x00\r\nb = "
      "%b110000-110001");
  for (const char* good : {"iF", "Do", "xy", "01", "011", "\u20ac\r\n"})
    EXPECT_TRUE(accepts(grammar, good)) << good;
  for (const char* bad : {"do", "XY", "0", "0110", "e\r\n"})
    EXPECT_FALSE(accepts(grammar, bad)) << bad;
  EXPECT_TRUE(accepts(grammar, std::string(1, '\0')));
}

TEST(Abnf, MistakesHaveAPlaceAndACause) {
  EXPECT_THAT(mistake(parse_abnf, "a = <any>"), HasSubstr("g:1:5: error: the prose value <any>"));
  EXPECT_THAT(mistake(parse_abnf, "a = b | c"), HasSubstr("alternatives with '/'"));
  EXPECT_THAT(mistake(parse_abnf, "a = (b\nb = %x39-30"), HasSubstr("g:2:5: error: this range"));
  EXPECT_THAT(mistake(parse_abnf, "a =/ SP"), HasSubstr("extended but never defined"));
  EXPECT_THAT(mistake(parse_abnf, "a = " + repeated("(", 100'000)), HasSubstr("nests more than"));
  EXPECT_THAT(mistake(parse_abnf, ""), HasSubstr("no rules"));
}

TEST(Yacc, CodeIsSkippedAndPrecedenceIsKept) {
  const Grammar grammar = parse_yacc(R"y(
    %{ const char* s = "%}"; %}
    %union { int n; }
    %token <std::vector<int>> ONE 300 "1"
    %left '-'
    %left '\x2a'
    %precedence NEG
    %start e
    %%
    bad: error
    e[sum]: e[a] '-' { f('}', "}", 1'0); /* } */ } e | '-' e %prec NEG | bad
    e: e '*' e | "1" ;
    %%
    } ' anything)y");
  EXPECT_EQ(grammar.warnings().size(), 2U);
  const Result result = Parser(grammar).parse("-1-1-1*1");
  ASSERT_TRUE(result.ok());
  EXPECT_EQ(result.tree().root().child(0).text(), "-1-1");
  EXPECT_EQ(result.tree().root().child(0).child(0).text(), "-1");
}

TEST(Yacc, MistakesHaveAPlaceAndACause) {
  EXPECT_THAT(mistake(parse_yacc, "%%\na: { {}"), HasSubstr("g:2:4: error: this code is never"));
  EXPECT_THAT(mistake(parse_yacc, "a: 'b';"), HasSubstr("expected a declaration or '%%'"));
  EXPECT_THAT(mistake(parse_yacc, "%tokn A\n%%\na: A"), HasSubstr("did you mean %token?"));
  EXPECT_THAT(mistake(parse_yacc, "%%\na: B"), HasSubstr("g:2:4: error: 'B' is not defined"));
}

TEST(Yacc, TheLuaGrammarAcceptsLuaTokens) {
  const Grammar lexer = shipped("lua");
  const Grammar grammar = load_grammar(AUBADE_SOURCE_DIR "/benchmarks/peers/lua.y");
  const std::map<std::string, std::string> renamed{{"...", "DOTS"},
                                                   {"::", "LABEL"},
                                                   {"<=", "LE"},
                                                   {">=", "GE"},
                                                   {"~=", "NE"},
                                                   {"==", "EQ"},
                                                   {"<<", "SHL"},
                                                   {">>", "SHR"},
                                                   {"..", "CONCAT"},
                                                   {"//", "IDIV"},
                                                   {"LONG_STRING", "STRING"}};
  const auto is_lua = [&](const std::string& text) {
    PushParser parser(grammar);
    for (const Token& token : tokenize(lexer, text)) {
      std::string name(token.terminal.name());
      if (renamed.contains(name)) name = renamed.at(name);
      for (char& byte : name) byte = static_cast<char>(std::toupper(byte));
      if (!parser.feed({grammar.terminal(name), token.span})) return false;
    }
    return parser.finish(text).ok();
  };
  EXPECT_TRUE(is_lua(R"(
    local function f(a, ...) return -a ^ -2 // 3 .. [[x]], not #a <= 1 << 2 end
    for k, v in pairs{1, x = 2; [3] = f"s"} do if k ~= v then goto on else o:m(k).y = (v) end end
    ::on:: repeat local c <const> = ~1 >> 2 until c == nil or c >= 2 and true)"));
  for (const char* bad : {"x = = 1", "if x then", "return 1 x = 2", "f() = 1"})
    EXPECT_FALSE(is_lua(bad)) << bad;
}

TEST(Yacc, EscapesRawStringsAndBisonsMarksAreRead) {
  const Grammar grammar = parse_yacc(R"y(%%
    s: t '\n' "\u00e9\101" %dprec 1 { f(R"x(}")x"); // }
       } ;
    %token T "t";
    t: T %expect 0 ;)y");
  EXPECT_TRUE(accepts(grammar, "t\néA"));
  EXPECT_FALSE(accepts(grammar, "tnéA"));
  ASSERT_EQ(grammar.warnings().size(), 1U);
  EXPECT_EQ(grammar.warnings()[0].message, "%dprec is ignored");
}

TEST(Importing, EachSlipOfTheNotationIsNamed) {
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"%%\na: '\\q';", "g:2:5: error: this escape is not valid"},
           {"%token a\n%%\ns: a; a: 'b';", "g:3:7: error: 'a' is a token, so it cannot have"},
           {"%%\na: 'b'; | 'c' ; 7", "expected a rule"},
           {"%start b\n%%\na: 'b';", "g:1:8: error: there is no rule 'b' to start from"}}) {
    EXPECT_THAT(mistake(parse_yacc, text), HasSubstr(message));
  }
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"a = %q41\n", "expected b, d, x, s or i after '%'"},
           {"a = %b2\n", "g:1:7: error: expected a digit in base 2"},
           {"a = %x110000\n", "this value is no code point"},
           {"a = %xD800\n", "a surrogate cannot occur in UTF-8 text"},
           {"a = (\"b\"\n", "g:1:5: error: this bracket is never closed"}}) {
    EXPECT_THAT(mistake(parse_abnf, text), HasSubstr(message));
  }
  for (const auto& [rules, message] : std::map<std::string, std::string>{
           {"s: 'a;", "g:2:4: error: this literal is never closed"},
           {"s: 'a'..'z';", "only a lexer rule can have a range of characters"},
           {"s: A; A: 'z'..'a';", "g:2:10: error: this range runs backwards"},
           {"s: A; A: 'ab'..'z';", "a range needs one character at each end"},
           {"s: A; A: ~('a' 'b');", "'~' takes single characters and sets"}}) {
    EXPECT_THAT(mistake(parse_antlr, "grammar g;\n" + rules), HasSubstr(message));
  }
}

}  // namespace
}  // namespace aubade::test
