// The shipped grammars at the edges of their languages. Each Lua verdict is that of `luac5.4 -p`,
// and each SQL verdict that of SQLite 3.40.
#include <gmock/gmock.h>

#include <aubade/aubade.hpp>

#include "cli/sandbox.hpp"
#include "motive_query.hpp"

namespace aubade::test {
namespace {

using Samples = std::initializer_list<const char*>;

Grammar shipped(const std::string& name) {
  return load_grammar(AUBADE_SOURCE_DIR "/grammars/" + name + ".lark");
}

void expect_verdict(const Grammar& grammar, bool valid, Samples texts) {
  Parser parser{grammar};
  for (const char* text : texts) EXPECT_EQ(parser.parse(text).ok(), valid) << text;
}

/// The tokens, with brackets round every node that has several children.
std::string grouped(const Grammar& grammar, const std::string& text) {
  const Result result = Parser{grammar}.parse(text);
  std::string out;
  walk(
      result.tree().root(),
      [&](Node node) {
        if (node.is_token()) out += node.text();
        if (node.child_count() > 1) out += '[';
      },
      [&](Node node) {
        if (node.child_count() > 1) out += ']';
      });
  return out;
}

TEST(ShippedGrammars, EachLoadsWithoutWarningsAndParsesItsSample) {
  const std::pair<Grammar, std::string> samples[] = {
      {shipped("json"), "station.json"},
      {shipped("lua"), "queue.lua"},
      {shipped("sql"), "managers.sql"},
      {shipped("tasks"), "build.tasks"},
      {shipped("expression"), "expression.txt"},
      {shipped("ambiguous-expression"), "ambiguous-expression.txt"},
      {grammars::motive_query(), "motive-query.txt"}};
  for (const auto& [grammar, sample] : samples) {
    EXPECT_THAT(grammar.warnings(), testing::IsEmpty()) << sample;
    const Result result =
        Parser{grammar}.parse(read_file(AUBADE_SOURCE_DIR "/grammars/samples/" + sample));
    EXPECT_THAT(result.diagnostics(), testing::IsEmpty()) << sample;
  }
}

TEST(JsonGrammar, TakesWhatTheStandardDoesAndNoMore) {
  const Grammar json = shipped("json");
  expect_verdict(
      json, true,
      {"0", "-0.0e+0", " [ ] ", R"({"":{},"a":[null]})", R"("\/\\\"\u00e9é")", "\"\x7f\""});
  expect_verdict(json, false,
                 {"", "01", "1.", "+1", "[1,]", "{1:2}", "1 2", "True", R"("\x41")", R"("\u12")",
                  "\"\t\"", "\"\xff\"", "\f1", "\ufeff1"});
}

TEST(LuaGrammar, TakesWhatLuaTakes) {
  expect_verdict(shipped("lua"), true,
                 {"",
                  ";;",
                  "return",
                  "return 1, 2;",
                  "#!/bin/lua\nx = #t",
                  "#",
                  "\ufeffx = 1",
                  "x = 2 ^ -3",
                  "x = - - ~ not #y",
                  "x = 3. + .5 + 1e-3 + 0xA.8p+1 + 0x.1",
                  "x = 0xe+1",
                  "x = 1 .. 2",
                  "x = a..5",
                  "x = [==[ ]] ]=] ]==]",
                  "--[[ a\n]] x = 1",
                  "--[== a line comment",
                  "x = 1 --",
                  "--[",
                  R"(x = "\255\2551\0\25a\x4F\u{7FFFFFFF}\u{000000041}")",
                  "x = '\\z \n a\\\r\n\"\\''",
                  R"(x = "\\")",
                  "local a <const>, b <close> = f()",
                  "goto a ::a::",
                  R"(f{1; a = 2, [3] = 4,}"s":m[[t]])",
                  "function a.b:c(d, ...) end",
                  "for i = 1, 2, 3 do break end",
                  "repeat until x",
                  "if a then elseif b then else end",
                  "(f)().x = 1",
                  "endless = nilly"});
}

TEST(LuaGrammar, RejectsWhatLuaRejects) {
  expect_verdict(shipped("lua"), false,
                 {"x = 3x = 1",
                  "x = 1..2",
                  "x = 0x",
                  "x = 1e",
                  "x = 1.5.2",
                  "x = 0x1p",
                  "x = [=[ ]]",
                  "--[[ open",
                  "x --[==[ 1 ]\n= 2",
                  "x = 1\n#!/bin/lua",
                  " #!/bin/lua",
                  R"(x = "\256")",
                  R"(x = "\999")",
                  R"(x = "\q")",
                  R"(x = "\x4")",
                  R"(x = "\u{}")",
                  R"(x = "\u{80000000}")",
                  "x = \"a\nb\"",
                  R"(x = "a)",
                  "x",
                  "(x) = 1",
                  "f() = 1",
                  "return 1 x = 2",
                  "x = {,}",
                  "function f(..., a) end",
                  "function f(a,) end",
                  "local end",
                  "x = a != b",
                  "é = 1"});
}

TEST(LuaGrammar, OperatorsGroupAsInTheManual) {
  const Grammar lua = shipped("lua");
  EXPECT_EQ(grouped(lua, "x = a or b and c < d | e ~ f & g << h .. i + j * k ^ l"),
            "[x=[aor[band[c<[d|[e~[f&[g<<[h..[i+[j*[k^l]]]]]]]]]]]]");
  EXPECT_EQ(grouped(lua, "x = a - b - c .. d .. e"), "[x=[[[a-b]-c]..[d..e]]]");
  EXPECT_EQ(grouped(lua, "x = -a ^ -b * ~c"), "[x=[[-[a^[-b]]]*[~c]]]");
}

TEST(LuaGrammar, AnOpeningParenthesisContinuesTheStatementBeforeIt) {
  const Grammar lua = shipped("lua");
  EXPECT_EQ(grouped(lua, "a = b (c)()"), "[a=[[b[(c)]][()]]]");
  EXPECT_FALSE(Parser{lua}.parse("a = b (c)() f() (g)()").is_ambiguous());
  expect_verdict(lua, true,
                 {"a = b;\n(c).d = 1", "a = 1\n(c).d = 1", "a = {}\n(c).d = 1", "f()\n(c).d = 1",
                  "local a\n(c).d = 1"});
  expect_verdict(lua, false,
                 {"a = b\n(c).d = 1", "a = -f()\n(c).d = 1", "repeat until a\n(c).d = 1"});
}

TEST(LuaGrammar, EndsTokensWhereLuaDoes) {
  const Grammar lua = shipped("lua");
  expect_verdict(lua, true, {"x = a[ [=[b]=] ]", "x = [[=]]", "#!lua\rnot code\nx = 1"});
  expect_verdict(lua, false, {"x = a[[=[b]=] ]"});
}

TEST(SqlGrammar, ReadsWhatSqliteTakesInOneWay) {
  Parser parser{shipped("sql")};
  for (const char* text :
       {"VALUES (1, 2), (3, 4);", "select key, first from action as left",
        "select [a], `b`, \"c\"\"\" 'd', x'ab', 1.e3, 0x1f, ?1, :a, a -> 'b' ->> 1 -- end",
        "select a is not null, a is not distinct from b, a = not b, a isnull + 1",
        "select a between 1 and 2 and b not like c escape d or not e in t",
        "select * from m.t indexed by i natural left outer join (a, b) x, f(1) y",
        "with t(a) as not materialized (values (1)) select t.* from t except select 2 limit 1, 2",
        "select count(*) filter (where a) over (order by a groups 1 preceding exclude ties)"}) {
    const Result result = parser.parse(text);
    EXPECT_TRUE(result.ok()) << text;
    EXPECT_FALSE(result.is_ambiguous()) << text;
  }
}

TEST(SqlGrammar, RejectsWhatSqliteRejects) {
  expect_verdict(shipped("sql"), false,
                 {"select", "select table", "select a left", "select 1a", "select * from t on a",
                  "values (1) order by 1", "select 1 limit 1 union select 2", "select case a end",
                  "select a between b or c and d", "select f() over (rows unbounded following)"});
}

TEST(SqlGrammar, EndsTokensWhereSqliteDoes) {
  const Grammar sql = shipped("sql");
  expect_verdict(sql, true,
                 {"select ın from t", "select a ſelect", "select x 'zz'", "select #a, $a::b(c)",
                  "select 1 /* open", "select 1,\ufeff2"});
  expect_verdict(sql, false,
                 {"select * fromusers", "selecta", "ſelect 1", "select x'zz'", "select x'a'",
                  "select 1é", "select #1", "select 1 /*"});
}

TEST(SqlGrammar, TakesKeywordsAsNamesWhereSqliteDoes) {
  const Grammar sql = shipped("sql");
  expect_verdict(sql, true,
                 {"select window, filter, over from window", "select a window from t window",
                  "select f() filter, f() over from t", "select 1 window window as ()",
                  "select f() over window from t window window as ()",
                  "select left from t window left join u"});
  expect_verdict(sql, false,
                 {"select left(a, 1)", "select a collate left", "select cast(a as inner)",
                  "select 1 window filter as ()"});
}

TEST(SqlGrammar, TakesTheWordsOfAJoinInAnyOrder) {
  const Grammar sql = shipped("sql");
  expect_verdict(sql, true,
                 {"select * from t left natural join u", "select * from t outer left join u"});
  expect_verdict(sql, false, {"select * from t outer join u", "select * from t left inner join u"});
}

TEST(SqlGrammar, TakesNotAsAnOperand) {
  const Grammar sql = shipped("sql");
  expect_verdict(sql, true,
                 {"select 1 like not 2", "select 1 = not not 2", "select 1 is not not 2",
                  "select 1 between 2 and not 3", "select 1 like not 2 escape not 3"});
  EXPECT_EQ(grouped(sql, "select a + b like not c = d and e"),
            "[select[[[a+b]like[not[c=d]]]ande]]");
}

TEST(SqlGrammar, OperatorsGroupAsInSqlite) {
  const Grammar sql = shipped("sql");
  EXPECT_EQ(grouped(sql, "select a or b and not c = d < e & f + g * h || -i"),
            "[select[aor[band[not[c=[d<[e&[f+[g*[h||[-i]]]]]]]]]]]");
  EXPECT_EQ(grouped(sql, "select a - b - c between d and e and f"),
            "[select[[[[a-b]-c]betweendande]andf]]");
}

TEST(ExpressionGrammars, BothHaveTheSameLanguageAndDefaultTree) {
  for (const char* name : {"expression", "ambiguous-expression"}) {
    const Grammar grammar = shipped(name);
    expect_verdict(grammar, true, {"1--2", "f(1, g(2))", "-(3)"});
    expect_verdict(grammar, false, {"--1", "f()", "f", "1 +", "f(1 2)"});
    EXPECT_EQ(grouped(grammar, "1 - 2 - 3 * -4"), "[[1-2]-[3*[-4]]]") << name;
  }
}

TEST(MotiveQueryGrammar, HasPythonsExpressions) {
  const Grammar grammar = grammars::motive_query();
  expect_verdict(
      grammar, true,
      {"a > b == c", R"(F("a", "b"))", "a[:]", "lambda: 1", "lambda a, b = 1: a.b", "a|b"});
  expect_verdict(grammar, false, {"[]", "a.1", "F(a,)", "lambda", "'ab'", "a[]", "True = 1"});
  EXPECT_EQ(grouped(grammar, "!a < -b ^ c | d"), "[[![a<[-[b^c]]]]|d]");
}

}  // namespace
}  // namespace aubade::test
