#include <gmock/gmock.h>

#include <aubade/document.hpp>
#include <aubade/query.hpp>

#include "support/budget.hpp"
#include "support/parsing.hpp"
#include "support/small_stack.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// For each match, the texts of its captures.
std::vector<std::string> search(const Grammar& grammar, const std::string& source,
                                const std::string& text, const QueryOptions& options = {}) {
  std::vector<std::string> found;
  for (const QueryMatch& match :
       TreeQuery(grammar, source).matches(Parser(grammar).parse(text).tree(), options)) {
    std::string& line = found.emplace_back();
    for (const QueryCapture& capture : match.captures) {
      line.append(line.empty() ? "" : "|").append(capture.text);
    }
  }
  return found;
}

std::vector<std::string> in_json(const std::string& source, const std::string& text) {
  static const Grammar json = shipped("json");
  return search(json, source, text);
}

std::string mistakes_in(const std::string& source, const std::string& grammar = "json") {
  try {
    return "accepted " + std::to_string(TreeQuery(shipped(grammar), source, "q").pattern_count());
  } catch (const QueryError& error) {
    return error.what();
  }
}

TEST(Query, ANodeIsNamedByItsRuleItsAliasOrItsTerminal) {
  const std::string text = R"({"a": 1, "b": [2, "c"]})";
  EXPECT_THAT(in_json("(member key: (STRING) @k)", text), ElementsAre("\"a\"", "\"b\""));
  EXPECT_THAT(in_json("(number) @n", text), ElementsAre("1", "2"));
  EXPECT_THAT(in_json("(array (value) @v)", text), ElementsAre("2", "\"c\""));
  EXPECT_THAT(in_json("[\"[\" \"]\"] @mark", text), ElementsAre("[", "]"));
}

TEST(Query, ARuleThatCollapsesMayBeWrittenOrLeftOut) {
  EXPECT_THAT(in_json("(member (array) @a)", R"({"a": []})"), ElementsAre("[]"));
  EXPECT_THAT(in_json("(member (value (array) @a))", R"({"a": []})"), ElementsAre("[]"));
}

TEST(Query, MatchesComeInTheOrderOfTheText) {
  EXPECT_THAT(in_json("(array (number) @n)", "[1, [2], 3]"), ElementsAre("1", "2", "3"));
}

TEST(Query, AQuantifierTakesAWholeRun) {
  EXPECT_THAT(in_json("(array (number)+ @n)", "[1, 2, null, 3]"), ElementsAre("1|2", "3"));
  EXPECT_THAT(in_json("(array (number)* @n)", "[null]"), ElementsAre(""));
  EXPECT_THAT(in_json("(array (number)* @n . (number) @last .)", "[1, 2, 3]"),
              ElementsAre("1|2|3"));
  EXPECT_THAT(in_json("(number)+ @n", "[1, 2, [3]]"), ElementsAre("1|2", "3"));
}

TEST(Query, AnchorsPassOverPunctuation) {
  EXPECT_THAT(in_json("(array . (_) @first)", "[1, 2]"), ElementsAre("1"));
  EXPECT_THAT(in_json("(array (_) @last .)", "[1, 2]"), ElementsAre("2"));
  EXPECT_THAT(in_json("((number) @a . (number) @b)", "[1, 2, 3]"), ElementsAre("1|2", "2|3"));
  EXPECT_THAT(in_json("(array . _ @first)", "[1, 2]"), ElementsAre("["));
}

TEST(Query, ALabelCanBeRequiredOrBanned) {
  const std::string text = "for a = 1, 2 do end for b = 1, 2, 3 do end";
  EXPECT_THAT(search(shipped("lua"), "(numeric_for (NAME) @n !step)", text), ElementsAre("a"));
  EXPECT_THAT(search(shipped("lua"), "step: (_) @step", text), ElementsAre("3"));
}

TEST(Query, PredicatesTestTheText) {
  const std::string text = "[1, 22, 22, 3]";
  EXPECT_THAT(in_json("((number) @n (#eq? @n 3))", text), ElementsAre("3"));
  EXPECT_THAT(in_json("((number) @n (#not-eq? @n \"22\"))", text), ElementsAre("1", "3"));
  EXPECT_THAT(in_json("((number) @a . (number) @b (#eq? @a @b))", text), ElementsAre("22|22"));
  EXPECT_THAT(in_json(R"((number) @n (#match? @n "^\\d$"))", text), ElementsAre("1", "3"));
  EXPECT_THAT(in_json(R"((string) @s (#match? @s "(?i)B\w"))", R"(["abc", "cb"])"),
              ElementsAre("\"abc\""));
  EXPECT_THAT(in_json("((number) @n (#not-match? @n \"2|3\"))", text), ElementsAre("1"));
  EXPECT_THAT(in_json("((number) @n (#any-of? @n 1 3))", text), ElementsAre("1", "3"));
  EXPECT_THAT(in_json("((number) @n (#not-any-of? @n 1 22))", text), ElementsAre("3"));
  EXPECT_THAT(in_json("((number)+ @n (#eq? @n 22))", text), IsEmpty());
  EXPECT_THAT(in_json("((number)+ @n (#any-eq? @n 22))", text), ElementsAre("1|22|22|3"));
}

TEST(Query, CommentsAreSeenByThePatternsThatNameThem) {
  const std::string text = "-- a\n-- b\nfunction f() --[[c]] end -- d";
  EXPECT_THAT(search(shipped("lua"), "((COMMENT)+ @doc . (function name: (_) @name))", text),
              ElementsAre("-- a|-- b|f"));
  EXPECT_THAT(search(shipped("lua"), "[(COMMENT) (LONG_COMMENT)] @c", text),
              ElementsAre("-- a", "-- b", "--[[c]]", "-- d"));
  EXPECT_THAT(search(parse_grammar("?start: N\nN: /1/\nC: /#/\n%ignore C"), "(C) @c", "#1#"),
              ElementsAre("#", "#"));
}

TEST(Query, RepairsCanBeFound) {
  EXPECT_THAT(in_json("(array (number) @n (MISSING \"]\"))", "[1"), ElementsAre("1"));
  EXPECT_THAT(in_json("(MISSING) @m", "[1]"), IsEmpty());
  EXPECT_THAT(in_json("(ERROR) @e", "[1]]"), ElementsAre("]"));
}

TEST(Query, PropertiesAndNamesCanBeRead) {
  const TreeQuery query(shipped("json"), "((null) @a (#set! k \"v\") (#set! flag)) (true) @b");
  EXPECT_THAT(query.capture_names(), ElementsAre("a", "b"));
  EXPECT_EQ(query.property(0, "k"), "v");
  EXPECT_EQ(query.property(0, "flag"), "");
  EXPECT_EQ(query.property(1, "k"), std::nullopt);
  EXPECT_THROW(static_cast<void>(query.property(2, "k")), std::out_of_range);
}

TEST(Query, ItWorksOnADocumentAndRefusesATreeOfAnotherGrammar) {
  const Grammar grammar = parse_grammar("start: \"a\"+");
  const TreeQuery query(grammar, "\"a\" @a");
  Document document(grammar, "a");
  document.edit({0, 0, "aa"});
  EXPECT_EQ(std::ranges::distance(query.matches(document.tree())), 3);
  EXPECT_THROW(static_cast<void>(query.matches(parse("start: \"a\"+", "a").tree())),
               std::invalid_argument);
}

TEST(QueryMistakes, AllWrongNamesAreShownInPlace) {
  EXPECT_EQ(mistakes_in("(membr\n  kee: (STRING))"),
            R"(q:1:2: error: the grammar has no rule, alias or terminal 'membr'
  1 | (membr
    |  ^~~~~
help: did you mean 'member'?
q:2:3: error: the grammar has no label 'kee'
  2 |   kee: (STRING))
    |   ^~~
help: did you mean 'key'?
)");
}

TEST(QueryMistakes, EachKindHasItsMessage) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(array (member))", "'array' never has a child 'member'"},
      {"(array key: (_))", "'array' never has a child with the label 'key'"},
      {"(member key: (number))", "there it can have (STRING)"},
      {"(member (value) (STRING))", "never has all these children, in this order"},
      {"((member) (number))", "no rule has such children"},
      {"(STRING (_))", "'STRING' is a token"},
      {"(MISSING array)", "only a token can be missing"},
      {"\"nul\"", "did you mean 'null'?"},
      {"(key)", "write key: for the label"},
      {"array", "write (array) for a node"},
      {"(array", "q:1:1: error: this '(' is never closed"},
      {"(array \"[)", "this string is never closed"},
      {"(array))", "expected a pattern, not ')'"},
      {"(#language! json)", "this predicate belongs to no pattern"},
      {"((null) @a (#lua-match? @a x))", "did you mean 'match?'"},
      {"()", "a group is empty"},
      {"((null) .)", "this anchor ties nothing together"},
      {"(value/array)", "nest the two"},
      {"((null) @a (#eg? @a x))", "did you mean 'eq?'"},
      {"((null) @a (#eq? @b x))", "this pattern has no capture 'b'"},
      {"((null) @a (#match? @a))", "takes a capture, and then a regular expression"},
      {"((null) @a (#match? @a \"(\"))", "in this regular expression"},
      {"((null) @a (#set! @a x))", "#set! takes a key"},
      {"; aubade-query 2\n(null)", "only version 1 is known"},
      {"; aubade-query 1\n(null)", "accepted 1"},
      {"; nothing", "accepted 0"},
      {repeated("[", 100'000), "nest more than 200 deep"}};
  for (const auto& [source, message] : cases) EXPECT_THAT(mistakes_in(source), HasSubstr(message));
}

TEST(QueryWork, ItIsLazyAndARangeSkipsTheRest) {
  const Grammar json = shipped("json");
  const Tree tree = Parser(json).parse("[" + repeated("[1,2],", 5000) + "3]").tree();
  const TreeQuery query(json, "(number) @n");
  EXPECT_EQ(query.matches(tree).next()->at("n").text, "1");
  EXPECT_LT(detail::Budget::last_spent(), 100U);
  EXPECT_EQ(std::ranges::distance(query.matches(tree, {Span{7, 12}})), 2);
  EXPECT_LT(detail::Budget::last_spent(), 200U);
}

TEST(QueryWork, RunsAndPairsCostALinearAmount) {
  const std::string text = "[" + repeated("1,", 3000) + "1]";
  for (const char* source :
       {"(array (number)* @n)", "(array (_) @a . (_) @b)", "(array (_) @a \"]\")",
        "(array \"[\" @open (_) @a \",\")", "(array (number) @n (\",\" (number) @n)*)"}) {
    EXPECT_NO_THROW(search(shipped("json"), source, text, {.limits = {.work = 600'000}})) << source;
  }
}

TEST(QueryWork, ALimitOrAStopEndsTheSearchForGood) {
  const Grammar json = shipped("json");
  const Tree tree = Parser(json).parse("[" + repeated("1,", 300) + "1]").tree();
  const TreeQuery triples(json, "(array (_) @a (_) @b (_) @c)");
  QueryCursor cursor = triples.matches(tree, {.limits = {.work = 100'000}});
  EXPECT_THROW(static_cast<void>(cursor.next()), LimitError);
  EXPECT_THROW(static_cast<void>(cursor.next()), LimitError);
  EXPECT_THROW(
      static_cast<void>(triples.matches(tree, {.limits = {.memory_bytes = 100'000}}).next()),
      LimitError);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(static_cast<void>(triples.matches(tree, {}, stop.get_token()).next()), Cancelled);
}

TEST(QueryWork, ADeepTreeNeedsNoDeepStack) {
  on_a_small_stack(
      [] {
        const std::size_t depth = 20'000;
        EXPECT_EQ(in_json("(array (array))", repeated("[", depth) + repeated("]", depth)).size(),
                  depth - 1);
        EXPECT_EQ(search(parse_grammar("start: _l\n_l: A _l?\nA: \"a\""), "(start (A) @a)",
                         repeated("a", depth))
                      .size(),
                  depth);
      },
      std::size_t{256} << 10U);
}

}  // namespace
}  // namespace aubade::test
