#include <fmt/format.h>

#include <random>

#include "cli/sandbox.hpp"
#include "lsp/client.hpp"

namespace aubade::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view nested_symbols =
    R"({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}})";

/// Lets a test see the server's copy of the text.
lsp::Options copying_to(std::string& copy) {
  return {.checks = {[&copy](const Result& result) {
            copy = result.tree().text();
            return std::vector<Diagnostic>{};
          }}};
}

TEST(Protocol, MalformedAndOutOfOrderMessagesGetTheErrorsThatTheSpecificationNames) {
  const std::vector<std::pair<std::string, std::string>> script{
      {request("shutdown"), "[7, -32002]"},
      {did_open("dropped"), ""},
      {request("initialize"), "[7, -32602]"},
      {initialize(), "[7, 0]"},
      {initialize(), "[7, -32600]"},
      {request("textDocument/foldingRange", about()), "[7, -32602]"},
      {"", "[null, -32700]"},
      {R"({"jsonrpc": "2.0", )", "[null, -32700]"},
      {"[1e999]", "[null, -32700]"},
      {request("shutdown") + '\0', "[null, -32700]"},
      {std::string(50'000, '[') + std::string(50'000, ']'), "[null, -32700]"},
      {"[]", "[null, -32600]"},
      {R"({"id": "x", "method": "shutdown"})", R"(["x", -32600])"},
      {R"({"jsonrpc": "2.0", "id": {}, "method": "shutdown"})", "[null, -32600]"},
      {R"({"jsonrpc": "2.0", "id": 1, "method": 1})", "[1, -32600]"},
      {request("shutdown", 1), "[7, -32600]"},
      {R"({"jsonrpc": "2.0", "id": 1, "result": null})", ""},
      {request("$/unknown"), "[7, -32601]"},
      {notification("$/cancelRequest"), ""},
      {notification("textDocument/didOpen"), ""},
      {did_open(std::string(200, '[')), ""},
      {request("textDocument/completion", about()), "[7, -32602]"},
      {request("textDocument/completion",
               about(json(R"({"position": {"line": -1, "character": 0}})"))),
       "[7, -32602]"},
      {request("textDocument/codeAction", about({{"range", range(0, 2, 1)}})), "[7, -32602]"},
      {request("textDocument/foldingRange", about()), "[7, 0]"},
      {notification("textDocument/didClose", about()), ""},
      {request("textDocument/foldingRange", about()), "[7, -32602]"},
      {request("shutdown"), "[7, 0]"},
      {request("shutdown"), "[7, -32600]"},
      {notification("exit"), ""},
      {request("shutdown"), ""}};
  std::string input;
  Json wanted;
  for (const auto& [message, outcome] : script) {
    input += framed(message);
    if (!outcome.empty()) wanted.push_back(json(outcome));
  }
  const Sandbox sandbox;
  sandbox.write("in", input);
  const Ran ran = sandbox.run("aubade lsp json < in");
  EXPECT_EQ(outcomes(unframe(ran.out)), wanted);
  EXPECT_EQ(ran.status, 0) << ran.err;
}

TEST(Protocol, ReadingGoesOnAfterABadFrameAndEndsWithOneWithoutShutdown) {
  std::istringstream in{"Content-Length: -1\r\n\r\n" + std::string(5000, 'x') +
                        framed(initialize()) + framed(std::string(201, ' ')) +
                        "Content-Type: a\r\n" + framed(request("a")) +
                        framed(notification("exit"))};
  std::ostringstream out;
  EXPECT_EQ(lsp::serve(in, out, lua(), {.max_message_size = 200}), 1);
  EXPECT_EQ(outcomes(unframe(out.str())),
            json("[[null, -32700], [7, 0], [null, -32600], [7, -32601]]"));
  std::istringstream cut_short{"Content-Length: 1000\r\n\r\n{"};
  EXPECT_EQ(lsp::serve(cut_short, out, lua()), 1);
}

/// The oracle keeps whole characters, and counts each place from the start of the text.
TEST(Sync, TheServersTextIsTheClientsAfterRandomEditsInEveryEncoding) {
  const std::vector<std::string> alphabet{"a", " ", "=", "\"", "é", "€", "😀", "\r", "\n"};
  for (const std::string encoding : {"utf-8", "utf-16", "utf-32"}) {
    std::string copy;
    Client client{lua(), copying_to(copy),
                  fmt::format(R"({{"general": {{"positionEncodings": ["{}"]}}}})", encoding)};
    ASSERT_EQ(client.offer["positionEncoding"], encoding);
    client.open(std::string(200, 'a'));
    std::mt19937 random{1};
    std::vector<std::string> text(200, "a");
    const auto is_inside_break = [&](std::size_t at) {
      return at > 0 && at < text.size() && text[at - 1] == "\r" && text[at] == "\n";
    };
    const auto place_of = [&](std::size_t index) {
      std::size_t line = 0;
      std::size_t column = 0;
      for (std::size_t at = 0; at < index; ++at) {
        column += encoding == "utf-8"                       ? text[at].size()
                  : encoding == "utf-16" && text[at] == "😀" ? 2
                                                            : 1;
        if (text[at] != "\n" && (text[at] != "\r" || is_inside_break(at + 1))) continue;
        ++line;
        column = 0;
      }
      return place(line, column);
    };
    for (int round = 0; round < 100; ++round) {
      std::vector<Json> changes;
      while (changes.size() < 3) {
        std::size_t start = random() % (text.size() + 1);
        const std::size_t end = std::min(start + random() % 5, text.size());
        if (is_inside_break(start) || is_inside_break(end)) continue;
        const Json replaced{{"start", place_of(start)}, {"end", place_of(end)}};
        text.erase(text.begin() + std::ptrdiff_t(start), text.begin() + std::ptrdiff_t(end));
        std::string typed;
        for (auto count = random() % 5; count > 0; --count) {
          typed += *text.insert(text.begin() + std::ptrdiff_t(start++),
                                alphabet[random() % alphabet.size()]);
        }
        changes.push_back({{"range", replaced}, {"text", typed}});
      }
      client.change(changes);
      std::string whole;
      for (const std::string& character : text) whole += character;
      ASSERT_EQ(copy, whole) << encoding << " in round " << round;
      const Json chain = client.ask("selectionRange", {{"positions", Json::array({place(0, 0)})}});
      const Json* outermost = &chain.at(0);
      while (outermost->contains("parent")) outermost = &outermost->at("parent");
      ASSERT_EQ(outermost->at("range").at("end"), place_of(text.size()));
      ASSERT_EQ(client.ask("semanticTokens/full").at("data").size() % 5, 0);
    }
  }
}

TEST(Sync, PlacesOutOfBoundsAreClampedAndBrokenCharactersKeepTheirWidth) {
  std::string copy;
  Client client{lua(), copying_to(copy)};
  std::string message = did_open("@😀\r\nb");
  client.send(message.replace(message.find('@'), 1, "\\ud83d\xff\\ud83d\\ude00\\\\ud800"));
  EXPECT_EQ(copy, "\uFFFD?😀\\ud800😀\r\nb");
  client.change(
      {{{"range", range(0, 3, 99)}, {"text", "x"}}, {{"range", range(9, 0, 0)}, {"text", "y"}}});
  EXPECT_EQ(copy, "\uFFFD?x\r\nby");
  client.change({Json{{"text", "whole"}}});
  EXPECT_EQ(copy, "whole");
}

TEST(Sync, AParseThatHitsALimitLeavesTheTextInStep) {
  std::string copy;
  lsp::Options options = copying_to(copy);
  options.parser.hook = [](const Token& token, std::string_view text) {
    if (text.substr(token.span.start, token.span.size()) == "boom")
      throw std::length_error("too much");
    return token.terminal;
  };
  Client client{lua(), options};
  client.open("a = oom");
  const Json failed = client.change({Json{{"range", range(0, 4, 4)}, {"text", "b"}}});
  EXPECT_EQ(failed.at("diagnostics").at(0).at("message"), "cannot parse this text: too much");
  EXPECT_EQ(client.ask("foldingRange"), -32803);
  client.change({Json{{"range", range(0, 0, 1)}, {"text", "cc"}}});
  EXPECT_EQ(client.change({Json{{"range", range(0, 8, 9)}, {"text", "k"}}}).at("diagnostics"),
            json("[]"));
  EXPECT_EQ(copy, "cc = book");
}

TEST(Sync, AChangeThatMakesNoSenseClosesTheDocumentAndSaysSo) {
  Client client{lua()};
  client.open("a = 1");
  EXPECT_THAT(client.change({}, 0).at("message").dump(), HasSubstr("version 0 came after 1"));
  EXPECT_EQ(client.ask("foldingRange"), -32602);
  client.open("a = 1");
  EXPECT_THAT(client.change({Json{{"text", 1}}}).at("message").dump(),
              HasSubstr("'text' must be a string"));
}

TEST(Features, ARepairIsAQuickFixOnItsOwnLine) {
  Client client{lua()};
  EXPECT_EQ(client.open("a = 1\r\nf('😀';").size(), 1);
  const Json fix = client.ask("codeAction", {{"range", range(1, 0, 0)}}).at(0);
  EXPECT_EQ(fix.at("edit").at("changes").at("file:///a").at(0),
            (Json{{"range", range(1, 6, 6)}, {"newText", ")"}}));
  EXPECT_EQ(client.ask("codeAction", {{"range", range(0, 0, 0)}}), json("[]"));
  EXPECT_EQ(client.ask("codeAction",
                       {{"range", range(1, 0, 0)}, {"context", json(R"({"only": ["refactor"]})")}}),
            json("[]"));
}

TEST(Features, SemanticTokensAreRelativeAndSplitAtLineBreaks) {
  Client client{lua()};
  client.open("local s = '😀' --[[a\r\nb]] f(1) -- c");
  EXPECT_EQ(client.ask("semanticTokens/full").at("data"),
            json("[0,0,5,0,0, 0,6,1,5,0, 0,2,1,1,0, 0,2,4,2,0, 0,5,5,4,0,"
                 " 1,0,3,4,0, 0,4,1,5,0, 0,2,1,3,0, 0,3,4,4,0]"));
  client.open(" -- alone");
  EXPECT_EQ(client.ask("semanticTokens/full").at("data"), json("[0,1,8,4,0]"));
}

TEST(Features, ConstructsAndCommentsFoldButListsOfStatementsDoNot) {
  Client client{lua()};
  client.open("a = 1\nwhile a do\n b = {\n  1,\n }\n c = 2\nend\n--[[\n]]");
  EXPECT_EQ(client.ask("foldingRange"), json(R"([{"startLine": 1, "endLine": 5},
    {"startLine": 2, "endLine": 3}, {"startLine": 7, "endLine": 8, "kind": "comment"}])"));
}

TEST(Features, ASelectionGrowsThroughTheNodesRoundTheCursor) {
  Client client{lua()};
  client.open("a = 1 + bb * 3 ");
  Json ranges;
  for (Json link = client.ask("selectionRange", {{"positions", Json::array({place(0, 10)})}}).at(0);
       !link.is_null(); link = Json(link["parent"])) {
    ranges.push_back(link["range"]);
  }
  EXPECT_EQ(ranges, (Json{range(0, 8, 10), range(0, 8, 14), range(0, 4, 14), range(0, 0, 14),
                          range(0, 0, 15)}));
}

TEST(Features, TheOutlineNestsForClientsThatCanShowIt) {
  const lsp::Options options{.outline = {"function", "local", "break"}};
  const std::string text = "function a.b() local c = 1 end break local d";
  Client client{lua(), options, nested_symbols};
  client.open(text);
  const Json symbols = client.ask("documentSymbol");
  ASSERT_EQ(symbols.size(), 3);
  EXPECT_EQ(symbols[0].at("name"), "a.b");
  EXPECT_EQ(symbols[0].at("range"), range(0, 0, 30));
  EXPECT_EQ(symbols[0].at("children").at(0).at("selectionRange"), range(0, 21, 22));
  EXPECT_EQ(symbols[1].at("name"), "break");
  Client flat{lua(), options};
  flat.open(text);
  EXPECT_EQ(flat.ask("documentSymbol").at(1).at("location").at("range"), range(0, 15, 26));
}

TEST(Features, ADeepTreeGivesShallowAnswers) {
  constexpr std::size_t depth = 3000;
  Client client{lua(), {.outline = {"parenthesized"}}, nested_symbols};
  client.open(fmt::format("a = {}1{}", std::string(depth, '('), std::string(depth, ')')));
  const auto levels = [](const Json& answer, const std::string& key) {
    const std::string text = answer.dump();
    std::size_t count = 1;
    for (std::size_t at = 0; (at = text.find(key, at + 1)) != std::string::npos;) ++count;
    return count;
  };
  EXPECT_EQ(levels(client.ask("documentSymbol"), "children"), 48);
  EXPECT_EQ(
      levels(client.ask("selectionRange", {{"positions", Json::array({place(0, depth + 4)})}}),
             "parent"),
      48);
}

TEST(Reload, ANewGrammarAppliesAtOnceAndOneThatDoesNotFitIsRefused) {
  Client client{parse_grammar("start: a\na: \"a\""),
                {.outline = {"a"}},
                R"({"workspace": {"semanticTokens": {"refreshSupport": true}}})"};
  const auto reload = [&](const char* text) {
    return parse_all(client.server.reload([&] { return parse_grammar(text); }));
  };
  EXPECT_EQ(client.open("b").size(), 1);
  const Json sent = reload("start: a\na: \"b\"");
  EXPECT_EQ(sent.at(0).at("params").at("diagnostics"), json("[]"));
  EXPECT_EQ(sent.at(1).at("method"), "workspace/semanticTokens/refresh");
  EXPECT_THAT(reload("start: (").dump(), HasSubstr("The last good grammar stays in use"));
  EXPECT_THAT(reload("start: \"c\"").dump(), HasSubstr("no rule or alias 'a'"));
  EXPECT_EQ(client.open("b"), json("[]"));
}

TEST(Library, WhatACheckOrAProviderThrowsIsToldToTheClient) {
  const auto provider = [](const Inquiry&) -> std::vector<ProvidedName> { throw 1; };
  const auto check = [](const Result&) -> std::vector<Diagnostic> {
    throw std::runtime_error("\xff");
  };
  Client client{lua(), {.parser = {.providers = {{"NAME", provider}}}, .checks = {check}}};
  EXPECT_EQ(client.open("").at(0).at("message"), "a check failed: \uFFFD");
  EXPECT_EQ(client.ask("completion", {{"position", place(0, 0)}}), -32603);
}

TEST(Library, TheExampleAddsACheckAFixAndAProvider) {
  const Sandbox sandbox;
  sandbox.write(
      "in", framed(initialize()) + framed(did_open("ingredient flour;\nstep a { add 1 fl; }")) +
                framed(request("textDocument/codeAction", about({{"range", range(1, 0, 0)}}))) +
                framed(request("textDocument/completion", about({{"position", place(1, 17)}}))));
  const Json replies = unframe(sandbox.run("recipe_server < in").out);
  EXPECT_EQ(replies.at("/1/params/diagnostics/0/message"_json_pointer), "fl is not an ingredient");
  EXPECT_EQ(replies.at("/2/result/0/title"_json_pointer), "declare it");
  EXPECT_EQ(replies.at("/3/result/items/0/textEdit"_json_pointer),
            (Json{{"range", range(1, 15, 17)}, {"newText", "flour"}}));
}

}  // namespace
}  // namespace aubade::test
