// Files of names, and classes of tokens, through the command line.
#include <gmock/gmock.h>

#include "../cli/sandbox.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;

Ran complete_with(const std::string& names) {
  const Sandbox sandbox;
  sandbox.write("g.lark", R"g(
    start: field op="=" value
    field: NAME
    value: NAME | STRING | NAME "(" [NAME] ")"
    NAME: /[a-z]+/
    STRING: /"[^"]*"/
    %reserved "not"
    %ignore " "
  )g");
  sandbox.write("n.json", names);
  return sandbox.run("aubade complete g.lark --names n.json --text 'a = ' --format json");
}

TEST(NamesFile, AMistakeGetsItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1:1: this is not JSON: unexpected end of input"},
      {"{\r\n \"field\": [\"a\",]}", "2:16: this is not JSON: unexpected ']'"},
      {R"({"field": ["a",, "b"]})", "1:16: this is not JSON: unexpected ','"},
      {R"({"field": [], "field": []})", "1:15: the key 'field' is given twice"},
      {std::string(100'000, '[') + std::string(100'000, ']'), "1:1: expected an object"},
      {R"({"$version": 2})", "1:14: this program reads only version 1"},
      {R"({"feild": []})",
       "1:2: the grammar has no rule or terminal 'feild'; did you mean 'field'?"},
      {R"({"field": "a"})", "1:11: expected an array of names, not a string"},
      {R"({"field": ["é", 1]})", "1:17: expected a string, or an object"},
      {R"({"field": [{}]})", "1:12: this name has no 'text'"},
      {R"({"field": [""]})", "1:12: a name cannot be empty"},
      {R"({"field": [{"score": 1, "txt": "a"}]})", "1:25: a name has no key 'txt'; did you mean"},
      {R"({"field": [{"score": null}]})", "1:22: expected a number, not null"},
      {R"({"value": [{"text": "a", "when": {"op": 1}}]})", "1:41: expected a string, not a number"},
      {R"({"value": [{"text": "a", "when": {"fields": ""}}]})",
       "1:35: the grammar has no rule, terminal or label 'fields'; did you mean 'field'?"},
      {R"({"value": [{"text": "to do"}]})",
       "1:21: the grammar cannot take 'to do' as 'value'; it could with quotes round it"},
      {R"({"value": ["\"open"]})", "1:12: the grammar cannot take"},
      {R"({"field": ["not"]})", "1:12: the grammar cannot take 'not'"},
      {R"({"NAME": ["a1"]})", "1:11: the grammar cannot take 'a1' as 'NAME'\n"}};
  for (const auto& [names, message] : cases) {
    const Ran ran = complete_with(names);
    EXPECT_EQ(ran.status, 2) << message;
    EXPECT_THAT(ran.err, HasSubstr("n.json:" + message));
  }
}

TEST(NamesFile, ANameMayBeSeveralTokensOrTheStartOfItsRule) {
  const Ran ran = complete_with(
      R"j({"$version": 1, "value": ["now()", {"text": "max(", "when": {"op": "="}}]})j");
  EXPECT_THAT(ran.out, HasSubstr(R"j("text":"now()")j")) << ran.err;
  EXPECT_THAT(ran.out, HasSubstr(R"("text":"max(")"));
}

TEST(NamesFile, AByteOrderMarkSaysHowItIsEncoded) {
  const std::string names = "{\"value\":\r\n[\"dawn\"]}\r\n";
  std::string wide = "\xFF\xFE";
  for (const char byte : names) wide += {byte, '\0'};
  for (const std::string& file : {"\xEF\xBB\xBF" + names, wide}) {
    EXPECT_THAT(complete_with(file).out, HasSubstr(R"("text":"dawn")"));
  }
}

TEST(NamesFile, TheAnswerSaysIfThereAreMore) {
  std::string names = R"({"value": ["a")";
  for (std::size_t size = 2; size <= 200; ++size) names += ",\"" + std::string(size, 'a') + '"';
  EXPECT_THAT(complete_with(names + "]}").out, testing::Not(HasSubstr(R"("more")")));
  EXPECT_THAT(complete_with(names + ",\"b\"]}").out, HasSubstr(R"("more":true)"));
}

TEST(Classes, EachTokenAndCommentHasOne) {
  const Sandbox sandbox;
  EXPECT_EQ(sandbox.run("aubade parse lua --show classes --text 'local a = f(1) $ \"s\" -- c'").out,
            "0..5 keyword\n6..7 name\n8..9 operator\n10..11 name\n11..12 punctuation\n"
            "12..13 number\n13..14 punctuation\n15..16 error\n17..20 string\n21..25 comment\n");
  EXPECT_THAT(sandbox.run("aubade parse json --show classes --format json --text 1").out,
              HasSubstr(R"("classes":[{"start":0,"end":1,"class":"number"}])"));
}

}  // namespace
}  // namespace aubade::test
