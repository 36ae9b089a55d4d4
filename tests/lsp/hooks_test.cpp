// Hooks, and what happens beside the stream of messages: cancelling, watching and exiting.
#include <future>

#include "cli/sandbox.hpp"
#include "lsp/client.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Hooks, HoverIsGivenTheTreeThatTheChecksSaw) {
  std::optional<Tree> checked;
  lsp::Options options{.checks = {[&](const Result& result) {
                         checked = result.tree();
                         return std::vector<Diagnostic>{};
                       }}};
  options.hover = [&](const lsp::Call& call) -> std::optional<lsp::Hover> {
    EXPECT_EQ(call.tree().root(), checked.value().root());
    if (call.offset() == 0) return std::nullopt;
    return lsp::Hover{std::string(call.tree().text().substr(call.offset())), Span{5, 9}};
  };
  Client client{lua(), options};
  EXPECT_EQ(client.offer.at("hoverProvider"), true);
  client.open("a = '😀' + b");
  client.change({Json{{"range", range(0, 11, 12)}, {"text", "c"}}});
  EXPECT_EQ(
      client.ask("hover", {{"position", place(0, 9)}}),
      (Json{{"contents", {{"kind", "markdown"}, {"value", "+ c"}}}, {"range", range(0, 5, 7)}}));
  EXPECT_EQ(client.ask("hover", {{"position", place(0, 0)}}), nullptr);
  EXPECT_EQ(client.ask("hover"), -32602);
}

TEST(Hooks, ADefinitionMayLieInAnotherFileAndLocalsAnswerForTheRest) {
  std::vector<const NameBinding*> resolved;
  lsp::Options options{
      .locals = {{"(attnamelist (NAME) @local.definition) (var (NAME) @local.reference)"}}};
  options.definition = [&](const lsp::Call& call) -> std::vector<lsp::Location> {
    resolved.push_back(call.locals().bindings().data());
    if (call.locals().binding_at(call.offset())) return {};
    return {{{6, 7}, "file:///b", "\n😀 f"}};
  };
  Client client{lua(), options};
  client.open("local a; f(a)");
  EXPECT_EQ(client.ask("definition", {{"position", place(0, 9)}}).at(0),
            (Json{{"uri", "file:///b"}, {"range", range(1, 3, 4)}}));
  EXPECT_EQ(client.ask("definition", {{"position", place(0, 11)}}).at(0).at("range"),
            range(0, 6, 7));
  EXPECT_EQ(resolved.at(0), resolved.at(1));
}

TEST(Hooks, FormattingIsGivenTheEditorsOptions) {
  lsp::Options options{.width = 33};
  options.formatting = [](const lsp::Call& call, const FormatterOptions& style) {
    const std::size_t end = call.tree().text().size();
    return std::vector<Edit>{
        {end, end, fmt::format("{} {} {}", style.width, style.indent_width, style.tabs)}};
  };
  Client client{lua(), options};
  client.open("--😀");
  EXPECT_EQ(
      client.ask("formatting", json(R"({"options": {"tabSize": 8, "insertSpaces": false}})")).at(0),
      (Json{{"range", range(0, 4, 4)}, {"newText", "33 8 true"}}));
}

TEST(Hooks, AnyMethodCanBeAddedOrReplaced) {
  lsp::Options options;
  options.capabilities = R"({"foldingRangeProvider": null, "textDocumentSync": {"save": true}})";
  options.requests["echo"] = [](const lsp::Call& call) {
    return call.has_document() ? call.to_json(call.range()) : call.params();
  };
  options.requests["textDocument/selectionRange"] = [](const lsp::Call&) { return "[1"; };
  options.notifications["textDocument/didOpen"] = [](const lsp::Call& call) {
    call.notify("seen", Json{call.uri(), call.tree().text()}.dump());
  };
  Client client{lua(), options};
  EXPECT_FALSE(client.offer.contains("foldingRangeProvider"));
  EXPECT_EQ(client.offer.at("textDocumentSync"),
            json(R"({"openClose": true, "change": 2, "save": true})"));
  EXPECT_EQ(client.send(did_open("--😀a")).at(1).at("params"), json(R"(["file:///a", "--😀a"])"));
  EXPECT_EQ(client.send(request("echo", {1, 2})).at(0).at("result"), json("[1, 2]"));
  EXPECT_EQ(client.send(request("echo", about({{"range", range(0, 4, 99)}}))).at(0).at("result"),
            range(0, 4, 5));
  EXPECT_THAT(client.send(request("textDocument/selectionRange")).dump(), HasSubstr("is not JSON"));
  EXPECT_THROW(lsp::Server(lua(), {.capabilities = "[]"}), std::invalid_argument);
}

/// Gives the pieces of a client's side one at a time, each when its function returns.
class Script : public std::streambuf {
 public:
  explicit Script(std::vector<std::function<std::string()>> pieces) : pieces_(std::move(pieces)) {}

 private:
  int_type underflow() override {
    if (next_ == pieces_.size()) return traits_type::eof();
    piece_ = pieces_[next_++]();
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return traits_type::to_int_type(piece_.front());
  }

  std::vector<std::function<std::string()>> pieces_;
  std::size_t next_ = 0;
  std::string piece_;
};

TEST(Cancelling, ARunningRequestIsStoppedAndAWaitingOneNeverStarts) {
  std::promise<void> started;
  std::vector<std::string> ran;
  lsp::Options options;
  options.requests["wait"] = [&](const lsp::Call& call) {
    std::promise<void> stopped;
    const std::stop_callback on_stop{call.stop(), [&] { stopped.set_value(); }};
    started.set_value();
    stopped.get_future().wait();
    return "0";
  };
  options.requests["note"] = [&](const lsp::Call& call) { return ran.emplace_back(call.params()); };
  const auto cancel = [](const Json& id) {
    return framed(notification("$/cancelRequest", {{"id", id}}));
  };
  Script script{{[] { return framed(initialize()) + framed(request("wait", {}, 1)); },
                 [&] {
                   started.get_future().wait();
                   return framed(request("note", Json::array({2}), "2")) +
                          framed(request("note", Json::array({3}), 2)) + cancel("2") + cancel(7) +
                          cancel(1) + framed(notification("exit"));
                 },
                 [] {
                   ADD_FAILURE() << "it read past 'exit'";
                   return "\n";
                 }}};
  std::istream in{&script};
  std::ostringstream out;
  EXPECT_EQ(lsp::serve(in, out, lua(), options), 1);
  EXPECT_EQ(outcomes(unframe(out.str())), json(R"([[7, 0], [1, -32800], ["2", -32800], [2, 0]])"));
  EXPECT_THAT(ran, ElementsAre("[3]"));
}

/// Runs the command with an input that stays open. In `steps`, `await TEXT` waits for the server to
/// say that, and `send FILE` sends a file.
Ran converse(const Sandbox& sandbox, const std::string& arguments, const std::string& steps) {
  return sandbox.run(fmt::format(R"(
    await() {{ for i in $(seq 1000); do grep -qs "$1" out && return; sleep 0.02; done; exit 9; }}
    send() {{ cat "$1" >&3; }}
    sleep 60 & editor=$!
    trap 'kill $editor' EXIT
    mkfifo in
    aubade lsp {} <in >out & server=$!
    exec 3>in
    {})",
                                 arguments, steps));
}

TEST(Command, ImportsQueriesAndNamesAreWatched) {
  const Sandbox sandbox;
  sandbox.write("g.lark", "start: WORD\n%import .words.WORD\n");
  sandbox.write("words.lark", "WORD: /[0-9]+/\n");
  sandbox.write("q.scm", "(WORD) @type");
  sandbox.write("n.json", "{}");
  sandbox.write("hello", framed(initialize()) + framed(did_open("sun")));
  const Ran ran = converse(sandbox, "g.lark --highlights q.scm --names n.json", R"(
    send hello; await severity
    echo 'WORD: /[a-z]+/' >letters.lark; echo '%import .letters.WORD' >words.lark
    await 'diagnostics":\[\]'
    echo '(WROD) @type' >q.scm; await 'q.scm:1:2'
    echo '[' >n.json; await 'n.json:'
    echo 'WORD: (' >letters.lark; await 'letters.lark:')");
  EXPECT_EQ(ran.status, 0) << ran.err << read_file(sandbox.path("out"));
}

TEST(Command, ItExitsWhenTheClientsProcessHasEnded) {
  const Sandbox sandbox;
  sandbox.write("hello", framed(initialize()));
  const Ran ran = converse(sandbox, "json --clientProcessId=$editor", R"(
    send hello; await capabilities
    trap - EXIT; kill $editor; wait $editor; wait $server)");
  EXPECT_EQ(ran.status, 1) << ran.err;
  EXPECT_THAT(sandbox.run("aubade lsp json --clientProcessId 4000000000 <hello").out,
              HasSubstr("capabilities"));
}

}  // namespace
}  // namespace aubade::test
