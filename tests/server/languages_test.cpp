// What a query box needs of `aubade serve`: other origins, offsets, languages, names and reloading.
#include <thread>

#include "server/fixture.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

class QueryBox : public Serve {
 protected:
  QueryBox() {
    sandbox.write("words.lark", "WORD: /[a-z]+/\n");
    sandbox.write("search.lark",
                  "start: \"is\" user\nuser: WORD\n%import words.WORD\n%ignore \" \"\n");
    sandbox.write("names.json", R"({"user": ["ab", "ac", "b"]})");
  }

  std::vector<std::string> names_for(const Json& request) {
    const Json answer = Json::parse(send("/complete", request).body);
    std::vector<std::string> names;
    for (const Json& candidate : answer.at("candidates")) {
      if (candidate["kind"] == "name") names.push_back(candidate["text"]);
    }
    return names;
  }
  bool accepts(const char* text) {
    return Json::parse(send("/parse", {{"text", text}}).body).at("ok");
  }

  static bool comes_true(const std::function<bool()>& condition) {
    for (int tries = 0; tries < 3000 && !condition(); ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds{20});
    }
    return condition();
  }
};

constexpr std::string_view from_app = "Host: localhost\r\nOrigin: http://app.example\r\n";

std::string preflight() {
  return fmt::format(
      "OPTIONS /parse HTTP/1.1\r\n{}Access-Control-Request-Method: POST\r\n"
      "Access-Control-Request-Headers: content-type\r\n\r\n",
      from_app);
}

TEST_F(QueryBox, AnAllowedOriginCanReadEveryAnswer) {
  for (const char* arguments :
       {"json --allow-origin http://app.example", "json --allow-origin '*'"}) {
    start(arguments);
    EXPECT_EQ(ask(preflight()).header("Access-Control-Allow-Methods"), "POST");
    EXPECT_EQ(ask(preflight()).header("Access-Control-Allow-Headers"), "content-type");
    for (const auto& [request, status] : std::vector<std::pair<std::string, int>>{
             {preflight(), 200},
             {post("/parse", R"({"text":"1"})", from_app), 200},
             {post("/parse", "{", from_app), 400},
             {get("/health", fmt::format("{}Cookie: {:40000}\r\n", from_app, "c")), 400},
             {post("/parse", R"({"text":"","grammar":""})", from_app), 403},
             {get("/missing", from_app), 404},
             {post("/parse", std::string(2'000'000, ' '), from_app), 413}}) {
      const Reply reply = ask(request);
      EXPECT_EQ(reply.status, status);
      EXPECT_EQ(reply.header("Access-Control-Allow-Origin"), "http://app.example") << reply.body;
      EXPECT_EQ(reply.header("Vary"), "Origin");
    }
    EXPECT_EQ(Json::parse(ask(get("/grammar", from_app)).body)["editable"], false);
  }
}

TEST_F(QueryBox, NoOtherOriginCan) {
  for (const char* arguments : {"json", "json --allow-origin http://app.example:81"}) {
    start(arguments);
    for (const std::string& request : {preflight(), get("/health", from_app)}) {
      EXPECT_THAT(ask(request), IsRefusal(403, "--allow-origin"));
      EXPECT_THAT(ask(request).head, Not(HasSubstr("Access-Control")));
    }
  }
}

/// The keys and values of all the offsets in an answer.
Json offsets_in(const Reply& reply) {
  const Json all = Json::parse(reply.body).flatten();
  Json offsets;
  for (const auto& each : all.items()) {
    if (each.key().ends_with("/start") || each.key().ends_with("/end"))
      offsets[each.key()] = each.value();
  }
  EXPECT_FALSE(offsets.empty()) << reply.body;
  return offsets;
}

TEST_F(QueryBox, OffsetsAreThoseOfAnAsciiTextOfTheSameLength) {
  start("json");
  const auto text = [](const char* word) { return fmt::format(R"(["{0}" "{0}", tr)", word); };
  const Json shown{"tree", "ast", "classes"};
  for (const auto& [unit, twin] : {std::pair{"utf-16", "eff"}, {"characters", "ef"}}) {
    EXPECT_EQ(
        offsets_in(send("/parse", {{"text", text("é😀")}, {"show", shown}, {"offsets", unit}})),
        offsets_in(send("/parse", {{"text", text(twin)}, {"show", shown}})));
    const std::size_t at = text(twin).size() - 1;
    EXPECT_EQ(offsets_in(send("/complete", {{"text", text("é😀")}, {"at", at}, {"offsets", unit}})),
              offsets_in(send("/complete", {{"text", text(twin)}, {"at", at}})));
  }
  EXPECT_THAT(send("/complete", {{"text", "😀"}, {"at", 3}, {"offsets", "utf-16"}}),
              IsRefusal(400, "2 UTF-16 code units"));
  EXPECT_THAT(send("/parse", {{"text", ""}, {"offsets", "words"}}), IsRefusal(400, "utf-16"));
  EXPECT_THAT(
      send("/parse",
           {{"text", R"(["😀",{"end":9}])"}, {"show", {"repaired"}}, {"offsets", "characters"}})
          .body,
      HasSubstr(R"({\"end\":9})"));
}

TEST_F(QueryBox, AGrammarsProblemsHaveOffsetsIntoItsOwnText) {
  start("json");
  const auto about = [&](const std::string& comment, const char* rules) {
    return offsets_in(send("/parse", {{"text", "a"},
                                      {"grammar", comment + rules},
                                      {"show", {"warnings"}},
                                      {"offsets", "utf-16"}}));
  };
  for (const char* rules : {"start: missing\n", "start: \"a\" | loop\nloop: \"b\" loop\n"}) {
    EXPECT_EQ(about("// 😀\n", rules), about("// ab\n", rules));
  }
}

TEST_F(QueryBox, EachLanguageHasItsNameAndItsFiles) {
  start("json who=search.lark --names who=names.json --sample who=words.lark");
  EXPECT_EQ(ask(get("/languages")).body, R"({"languages":[{"name":"json"},{"name":"who"}]})"
                                         "\n");
  EXPECT_TRUE(accepts("[1]"));
  EXPECT_EQ(send("/complete", {{"text", "is a"}, {"language", "who"}}).body,
            cli("complete search.lark --names names.json --text 'is a'"));
  const Json who = Json::parse(ask(get("/grammar?language=wh%6F")).body);
  EXPECT_EQ(who["starts"], (Json{"start", "user"}));
  EXPECT_EQ(who["sample"], "WORD: /[a-z]+/\n");
  EXPECT_THAT(send("/parse", {{"text", ""}, {"language", "c"}}), IsRefusal(400, "json or who"));
}

TEST_F(QueryBox, EveryExampleLoadsAndEveryStartOfOneCanBeAskedFor) {
  start("lua");
  const Json examples = Json::parse(ask(get("/examples")).body)["examples"];
  ASSERT_GE(examples.size(), 5U);
  for (const Json& example : examples) {
    EXPECT_THAT(send("/parse", {{"text", example["sample"]}, {"grammar", example["grammar"]}}).body,
                HasSubstr(R"("ok":true)"))
        << example["name"];
  }
  sandbox.write("lists.lark", "start: list{_item}\nlist{x}: x (\",\" x)*\n_item: \"a\"+\n");
  start("lists.lark --no-client-grammars");
  const Json starts = description()["starts"];
  EXPECT_EQ(starts, (Json{"start", "_item"}));
  for (const Json& rule : starts)
    EXPECT_EQ(send("/parse", {{"text", "a"}, {"start", rule}}).status, 200);
  EXPECT_EQ(ask(get("/examples")).body, "{\"examples\":[]}\n");
}

TEST_F(QueryBox, ARequestAddsNamesAndLimitsThem) {
  start("search.lark --names names.json");
  const Json own{{"user", {"ad", {{"text", "ae"}, {"when", Json::object()}}}}};
  EXPECT_THAT(names_for({{"text", "is a"}, {"names", own}}),
              UnorderedElementsAre("ab", "ac", "ad", "ae"));
  EXPECT_THAT(names_for({{"text", "a"}, {"start", "user"}, {"names", {{"WORD", {"az"}}}}}),
              testing::Contains("az"));
  EXPECT_THAT(send("/complete", {{"text", "is a"}}).body, Not(HasSubstr("more")));
  for (const std::size_t limit : {0U, 1U, 3U}) {
    const Json answer =
        Json::parse(send("/complete", {{"text", "is a"}, {"names", own}, {"limit", limit}}).body);
    EXPECT_EQ(answer["candidates"].size(), limit);
    EXPECT_EQ(answer["more"], true);
  }
  EXPECT_THAT(names_for({{"text", "is b"}, {"limit", SIZE_MAX}}), ElementsAre("b"));
  EXPECT_THAT(send("/complete", {{"text", ""}, {"names", {{"user", {1}}}}}),
              IsRefusal(400, "names/user/0"));
  EXPECT_THAT(ask(post("/complete", R"({"names":)" + std::string(100'000, '['))),
              IsRefusal(400, "nested too deeply"));
}

TEST_F(QueryBox, ChangedFilesAreReloadedAndABrokenOneChangesNothing) {
  start("search.lark --names names.json 2>log");
  const auto is_logged = [&](const char* words) {
    return comes_true(
        [&] { return read_file(sandbox.path("log")).find(words) != std::string::npos; });
  };
  sandbox.write("words.lark", "WORD: /[a-z0-9]+/\n");
  ASSERT_TRUE(comes_true([&] { return accepts("is 1"); }));

  sandbox.write("names.json", "{\n\"user\": 1}");
  ASSERT_TRUE(is_logged("names.json:2:"));
  EXPECT_THAT(names_for({{"text", "is a"}}), ElementsAre("ab", "ac"));
  sandbox.write("names.json", R"({"user": ["anew"]})");
  EXPECT_TRUE(comes_true([&] {
    return names_for({{"text", "is a"}}) == std::vector<std::string>{"anew"};
  }));

  sandbox.write("search.lark", "start: missing\n");
  ASSERT_TRUE(is_logged("missing"));
  EXPECT_TRUE(accepts("is 1"));
  sandbox.write("search.lark", "start: user\nuser: /[a-z]+/\n");
  EXPECT_TRUE(comes_true([&] { return accepts("alone"); }));
}

TEST_F(QueryBox, MistakesInItsArgumentsAreNamed) {
  for (const auto& [arguments, reason] : std::vector<std::pair<std::string, std::string>>{
           {"json", "two grammars are called 'json'"},
           {"--names sql=names.json", "no grammar is called 'sql'"},
           {"--sample words.lark --sample words.lark", "--sample is given twice"},
           {"--allow-origin http://app.example/", "with no path"}}) {
    const Ran ran = sandbox.run(fmt::format("timeout 20 aubade serve --port 0 json {}", arguments));
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr(reason));
  }
}

}  // namespace
}  // namespace aubade::test
