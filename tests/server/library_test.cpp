// `aubade::server`, with C++ plugged in.
#include <aubade/server.hpp>

#include "server/fixture.hpp"

namespace aubade::test {
namespace {

constexpr const char* search =
    "start: \"owner\" \"=\" user\nuser: WORD\nWORD: /[a-z]+/\n%ignore \" \"\n";

class ServerLibrary : public testing::Test {
 protected:
  ServerLibrary() { server.start(); }

  Reply send(const char* path, const Json& body) {
    return Client{port_of(server.url())}.ask(post(path, body.dump()));
  }

  Grammar grammar = parse_grammar(search);
  server::Server server{{.port = 0}};
};

TEST_F(ServerLibrary, ProvidersAreAskedAndOneThatThrowsFailsOneRequest) {
  const Provider users = [](const Inquiry& inquiry) {
    if (inquiry.prefix == "x") throw std::runtime_error("the database is down");
    return std::vector<ProvidedName>{{"root"}};
  };
  server.add("search", grammar, {.providers = {{"user", users}}});
  EXPECT_THAT(send("/complete", {{"text", "owner = x"}}), IsRefusal(500, "the database is down"));
  EXPECT_THAT(send("/complete", {{"text", "owner = r"}}).body, HasSubstr(R"("text":"root")"));
  EXPECT_EQ(send("/complete", {{"text", ""}, {"grammar", "start: \"a\""}}).status, 200);
}

TEST_F(ServerLibrary, AHookIsUsedWithItsOwnGrammarAlone) {
  const TokenHook drop_all = [](const Token&, std::string_view) { return std::nullopt; };
  server.add(
      "search",
      {.grammar = grammar, .options = {.hook = drop_all}, .source = {{"search.lark", search}}});
  EXPECT_THAT(send("/parse", {{"text", "owner = a"}}).body, HasSubstr(R"("ok":false)"));
  EXPECT_THAT(send("/parse", {{"text", "a"}, {"grammar", "start: \"a\""}}).body,
              HasSubstr(R"("ok":true)"));
  EXPECT_THAT(send("/parse", {{"text", "a"}, {"start", "user"}}),
              IsRefusal(422, "not a start rule"));
}

TEST_F(ServerLibrary, ALanguageIsReplacedWhileItRunsButNotByABadOne) {
  EXPECT_THAT(send("/parse", {{"text", "a"}}), IsRefusal(503, "no language"));
  server.add("search", grammar);
  server.add("search", parse_grammar("start: \"a\""));
  EXPECT_THROW(server.add("search", grammar, {.start = "nowhere"}), std::invalid_argument);
  EXPECT_THAT(send("/parse", {{"text", "a"}}).body, HasSubstr(R"("ok":true)"));
}

}  // namespace
}  // namespace aubade::test
