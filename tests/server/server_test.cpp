// Each route and each guard of `aubade serve`, from outside.
#include <gmock/gmock.h>

#include <list>

#include "server/fixture.hpp"

namespace aubade::test {
namespace {

TEST_F(Serve, ItListensOnLoopbackAndSaysWhere) {
  start("json");
  EXPECT_EQ(server->greeting, fmt::format("listening on http://127.0.0.1:{}", server->port));
  EXPECT_EQ(ask(get("/health")).body, "{\"ok\":true}\n");
}

TEST_F(Serve, AParseIsTheCommandLinesToTheByte) {
  start("ambiguous-expression");
  const Json shown{"ast", "count", "ambiguities", "forest", "repaired"};
  EXPECT_EQ(send("/parse", {{"text", "1+2*3"}, {"show", shown}, {"best", 2}}).body,
            cli("parse ambiguous-expression --text '1+2*3' --show ast --show count --best 2 "
                "--show ambiguities --show forest --show repaired"));
  EXPECT_EQ(send("/parse", {{"text", "1+"}, {"start", nullptr}}).body,
            cli("parse ambiguous-expression --text 1+"));
  EXPECT_EQ(send("/parse", {{"text", "1+"}, {"recovery", "none"}}).body,
            cli("parse ambiguous-expression --text 1+ --recovery none"));
}

TEST_F(Serve, ACompletionIsTheCommandLinesToTheByte) {
  start("lua");
  EXPECT_EQ(send("/complete", {{"text", "if x th"}}).body, cli("complete lua --text 'if x th'"));
  EXPECT_EQ(send("/complete", {{"text", "if x th"}, {"at", 3}}).body,
            cli("complete lua --text 'if x th' --at 3"));
  EXPECT_THAT(send("/complete", {{"text", "if"}, {"at", 3}}), IsRefusal(400, "past the end"));
}

TEST_F(Serve, ADiagramIsOfTheServedGrammarOrTheClients) {
  start("json");
  EXPECT_EQ(Json::parse(ask(post("/diagram", "{}")).body)["html"],
            sandbox.run("aubade diagram json").out);
  EXPECT_THAT(send("/diagram", {{"grammar", "own: \"a\""}}).body, HasSubstr("rule-own"));
}

TEST_F(Serve, AnyRuleMayBeTheStartAndTheServedGrammarKeepsItsImports) {
  std::filesystem::create_directory(sandbox.path("far"));
  sandbox.write("far/words.lark", "WORD: /[a-z]+/\n");
  sandbox.write("list.lark", "start: item \",\" item\nitem: WORD\n%import words.WORD\n");
  start("list.lark --import-path far");
  EXPECT_EQ(send("/parse", {{"text", "a"}, {"start", "item"}}).body,
            cli("parse list.lark --import-path far --text a --start item"));
  EXPECT_THAT(send("/parse", {{"text", "a"}, {"start", "nowhere"}}), IsRefusal(422, "nowhere"));
}

TEST_F(Serve, AClientsGrammarIsInTheNotationOfTheServedOne) {
  sandbox.write("a.abnf", "top = \"a\"\n");
  sandbox.write("b.abnf", "top = 2\"b\"\n");
  start("a.abnf");
  EXPECT_EQ(send("/parse", {{"text", "bb"}, {"grammar", "top = 2\"b\"\n"}}).body,
            cli("parse b.abnf --text bb"));
}

TEST_F(Serve, TheGrammarIsDescribedWithASample) {
  start("json");
  Json described = description();
  EXPECT_EQ(described["starts"][0], "start");
  described.erase("starts");
  EXPECT_EQ(described,
            (Json{{"name", "json"},
                  {"text", read_file(sandbox.path("grammars/json.lark"))},
                  {"editable", true},
                  {"warnings", Json::array()},
                  {"sample", read_file(sandbox.path("grammars/samples/station.json"))}}));
  start("grammars/expression.lark");
  EXPECT_EQ(description()["sample"], read_file(sandbox.path("grammars/samples/expression.txt")));

  sandbox.write("json.lark", "start: \"a\"\n");
  start("json.lark");
  EXPECT_EQ(description()["sample"], "");
  sandbox.write("mine.txt", "[]");
  start("json --sample mine.txt");
  EXPECT_EQ(description()["sample"], "[]");
}

TEST_F(Serve, ThePlaygroundsFilesAreBuiltInAndLockedDown) {
  start("json");
  for (const auto& [path, file, type] : {std::array{"/", "index.html", "text/html"},
                                         {"/playground.js", "playground.js", "text/javascript"},
                                         {"/playground.css", "playground.css", "text/css"}}) {
    const Reply reply = ask(get(path, "Host: localhost\r\nAccept-Encoding: br, gzip\r\n"));
    EXPECT_EQ(reply.body,
              read_file(fmt::format("{}/src/tools/server/playground/{}", AUBADE_SOURCE_DIR, file)));
    EXPECT_THAT(reply.header("Content-Type"), testing::StartsWith(type));
    EXPECT_EQ(reply.header("X-Content-Type-Options"), "nosniff");
    EXPECT_THAT(reply.header("Content-Security-Policy"),
                HasSubstr("default-src 'none'; script-src 'self';"));
  }
  EXPECT_THAT(ask(get("/../CMakeLists.txt")), IsRefusal(404, "no route"));
}

TEST_F(Serve, ABadGrammarIsAnsweredWithItsDiagnostics) {
  start("json");
  const Reply reply = send("/parse", {{"text", ""}, {"grammar", "start: a\na: missing\n"}});
  ASSERT_THAT(reply, IsRefusal(422, "missing"));
  EXPECT_EQ(Json::parse(reply.body)["diagnostics"][0]["line"], 2);
}

TEST_F(Serve, AClientsGrammarCannotImportFiles) {
  sandbox.write("words.lark", "WORD: \"hidden\"\n");
  start("json --import-path .");
  for (const char* module : {"words", ".words"}) {
    const std::string grammar = fmt::format("start: WORD\n%import {}.WORD\n", module);
    sandbox.write("own.lark", grammar);
    ASSERT_THAT(cli("complete own.lark --import-path . --text ''"), HasSubstr("hidden"));
    const Reply reply = send("/complete", {{"text", ""}, {"grammar", grammar}});
    EXPECT_THAT(reply, IsRefusal(422, "import"));
    EXPECT_THAT(reply.body, Not(HasSubstr("hidden")));
  }
  EXPECT_EQ(send("/parse", {{"text", "1"}, {"grammar", "start: INT\n%import common.INT"}}).status,
            200);
}

TEST_F(Serve, ClientGrammarsAreOffByFlagAndBeyondLoopback) {
  for (const char* arguments : {"json --no-client-grammars", "json --host 0.0.0.0"}) {
    start(arguments);
    const Json body{{"text", "a"}, {"grammar", "start: \"a\""}};
    EXPECT_THAT(send("/parse", body), IsRefusal(403, "grammars"));
    EXPECT_THAT(send("/complete", body), IsRefusal(403, "grammars"));
    EXPECT_THAT(send("/diagram", {{"grammar", ""}}), IsRefusal(403, "grammars"));
    EXPECT_EQ(description()["editable"], false);
    EXPECT_EQ(send("/parse", {{"text", "1"}}).status, 200);
  }
}

TEST_F(Serve, TheHostHeaderMustNameThisServer) {
  start("json --allow-host parser.example");
  for (const char* host : {"LocalHost:1", "127.0.0.1", "[::1]:80", "[::1]", "parser.example:443"}) {
    EXPECT_EQ(status_for_host(host), 200) << host;
  }
  for (const char* host : {"other.example", "localhost.example", "127.0.0.1.example:80",
                           "192.0.2.1", "localhost:80@other.example"}) {
    EXPECT_EQ(status_for_host(host), 403) << host;
  }
  EXPECT_THAT(ask(get("/health", "")), IsRefusal(400, "Host"));
  EXPECT_THAT(ask(get("/health", "Host: localhost\r\nHost: b\r\n")), IsRefusal(400, "Host"));

  start("json --host 0.0.0.0");
  EXPECT_EQ(status_for_host("192.0.2.1:8080"), 200);
  EXPECT_EQ(status_for_host("other.example"), 403);
}

TEST_F(Serve, OnlyItsOwnPagesMayCallIt) {
  start("json");
  const auto from = [&](const char* origin) {
    return ask(post("/diagram", "{}", fmt::format("Host: localhost:81\r\nOrigin: {}\r\n", origin)));
  };
  EXPECT_EQ(from("http://localhost:81").status, 200);
  for (const char* origin : {"http://localhost:82", "http://other.example", "null"}) {
    EXPECT_THAT(from(origin), IsRefusal(403, origin));
  }
}

TEST_F(Serve, ABadBodyIsToldWhatIsWrongAndTheConnectionGoesOn) {
  start("json");
  Client client{server->port};
  for (const auto& [body, reason] : std::vector<std::pair<std::string, std::string>>{
           {"", "not JSON"},
           {"{\"text\":\"\xff\"}", "column 10"},
           {R"({"best":1e999})", "not JSON"},
           {"[]", "must be a JSON object"},
           {"1", "must be a JSON object"},
           {R"({"show":)" + std::string(500'000, '['), "nested too deeply"},
           {R"({"text":{}})", "nested too deeply"},
           {"{}", "'text' is missing"},
           {R"({"text":1})", "'text' must be a string"},
           {R"({"txet":""})", "unknown field 'txet'"},
           {R"({"text":"","show":"tree"})", "'show' must be a list"},
           {R"({"text":"","show":["bush"]})", "'show' takes tree or"},
           {R"({"text":"","recovery":"x"})", "'recovery' takes auto or"},
           {R"({"text":"","best":-1})", "'best' must be a whole number"},
           {R"({"text":"","best":101})", "at most 100"}}) {
    const Reply reply = client.ask(post("/parse", body));
    EXPECT_THAT(reply, IsRefusal(400, reason));
    EXPECT_EQ(reply.header("Connection"), "");
  }
}

TEST_F(Serve, BadHttpHasAJsonReasonToo) {
  start("json");
  const std::string head = "POST /parse HTTP/1.1\r\nHost: localhost\r\n";
  EXPECT_THAT(ask(get("/parse")), IsRefusal(405, "takes POST"));
  EXPECT_EQ(ask(post("/health", "{}")).header("Allow"), "GET, HEAD");
  EXPECT_THAT(ask("hello\r\n\r\n"), IsRefusal(400, "malformed"));
  EXPECT_THAT(ask(head + "\r\n"), IsRefusal(400, "not JSON"));
  EXPECT_THAT(ask(head + "Content-Length: -1\r\n\r\n"), IsRefusal(400, "Content-Length"));
  EXPECT_THAT(ask(head + "Content-Encoding: gzip\r\n\r\n"), IsRefusal(415, "Content-Encoding"));
  // These two never end their line.
  EXPECT_THAT(ask(std::string(100'000, 'G')), IsRefusal(414, "too long"));
  EXPECT_THAT(ask(head + std::string(100'000, 'h')), IsRefusal(400, "too long"));

  Client client{server->port};
  client.say(head + "Content-Length: 9\r\n\r\n{");
  client.stop_sending();
  EXPECT_THAT(client.hear(), IsRefusal(400, "cut short"));
}

TEST_F(Serve, TheHeadMayHave32KiBInOneLine) {
  start("json");
  const auto with_head_of = [&](std::size_t size) {
    const std::string headers = "Host: localhost\r\nCookie: ";
    const std::size_t rest = size - get("/health", headers + "\r\n").size();
    return ask(get("/health", headers + std::string(rest, 'c') + "\r\n"));
  };
  EXPECT_EQ(with_head_of(32768).status, 200);
  EXPECT_THAT(with_head_of(32769), IsRefusal(400, "too long"));
}

TEST_F(Serve, TheOlderAndRarerFormsOfHttpAreUnderstood) {
  start("json");
  EXPECT_EQ(ask("GET /%68ealth?a=%zz HTTP/1.0\r\nHost: localhost\r\n\r\n").header("Connection"),
            "close");
  EXPECT_EQ(ask(get("/%68ealth?a=%zz&&%")).status, 200);
  Client client{server->port};
  client.say(
      "POST /parse HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: "
      "12\r\n\r\n");
  EXPECT_EQ(client.hear().status, 100);
  EXPECT_EQ(client.ask(R"({"text":"1"})").status, 200);
  EXPECT_THAT(client.ask("HEAD /health HTTP/1.1\r\nHost: localhost\r\n\r\n" + get("/health")).body,
              testing::StartsWith("HTTP/1.1 200"));
}

TEST_F(Serve, ABodyMayBeAsLargeAsTheLimitAndNoLargerHoweverItIsSent) {
  start("json --max-body 12");
  const auto in_chunks = [&](std::string_view body) {
    return ask(
        fmt::format("POST /parse HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
                    "1\r\n{}\r\n{:x}\r\n{}\r\n0\r\n\r\n",
                    body[0], body.size() - 1, body.substr(1)));
  };
  EXPECT_EQ(ask(post("/parse", R"({"text":"1"})")).status, 200);
  EXPECT_EQ(in_chunks(R"({"text":"1"})").status, 200);
  EXPECT_THAT(ask(post("/parse", R"({"text":"12"})")), IsRefusal(413, "over 12 bytes"));
  EXPECT_THAT(in_chunks(R"({"text":"12"})"), IsRefusal(413, "over 12 bytes"));
  EXPECT_THAT(ask(post("/parse", std::string(8'000'000, ' '))), IsRefusal(413, "over 12 bytes"));
}

TEST_F(Serve, AnAnswerCannotGrowWithoutBound) {
  start("json --max-body 65536");
  const std::string grammar = fmt::format("start: {0}+\n{0}: \"a\"\n", std::string(4000, 'r'));
  EXPECT_THAT(send("/parse", {{"text", std::string(5000, 'a')}, {"grammar", grammar}}),
              IsRefusal(422, "the answer would be over 16777216 bytes"));
}

TEST_F(Serve, TheWorkOfARequestIsLimitedAndTheNextIsServed) {
  start("json --max-work 100000");
  const auto parse_a = [&](std::size_t count) {
    return send("/parse", {{"text", std::string(count, 'a')}, {"grammar", R"(s: s s | "a")"}});
  };
  EXPECT_THAT(parse_a(100'000), IsRefusal(422, "the work limit of 100000 steps"));
  EXPECT_EQ(parse_a(10).status, 200);
}

TEST_F(Serve, RequestsSentTogetherAreAnsweredInTurn) {
  start("json");
  Client client{server->port};
  client.say(post("/parse", R"({"text":"1"})") + get("/missing") + get("/health"));
  for (const int status : {200, 404, 200}) EXPECT_EQ(client.hear().status, status);
}

TEST_F(Serve, IdleAndUnfinishedRequestsHoldNoWorker) {
  start("json --threads 1");
  const std::string request = post("/parse", R"({"text":"1"})");
  std::list<Client> idle;
  std::list<Client> slow;
  while (idle.size() < 32) {
    ASSERT_EQ(idle.emplace_back(server->port).ask(request).status, 200);
    slow.emplace_back(server->port).say(request.substr(0, request.size() - 1));
  }
  // Had any been waited for, it would have been dropped by now.
  for (Client& client : idle) EXPECT_EQ(client.ask(request).status, 200);
  for (Client& client : slow) EXPECT_EQ(client.ask("}").status, 200);
}

TEST_F(Serve, AnInterruptEndsItCleanlyWithConnectionsOpen) {
  RunningServer own{sandbox, "json"};
  Client client{own.port};
  ASSERT_EQ(client.ask(get("/health")).status, 200);
  EXPECT_EQ(own.end(SIGINT), 0);
}

TEST_F(Serve, WhatStopsItFromStartingIsNamed) {
  start("json");
  for (const auto& [arguments, reason] : std::vector<std::pair<std::string, std::string>>{
           {fmt::format("--port {}", server->port), "Address already in use"},
           {"--port 65536", "--port takes a number from 0 to 65535"},
           {"--port 0 --threads 129", "--threads may be at most 128"},
           {"--port 0 --sample nothing", "cannot read 'nothing'"}}) {
    const Ran ran = sandbox.run(fmt::format("timeout 20 aubade serve json {}", arguments));
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr(reason));
  }
}

}  // namespace
}  // namespace aubade::test
