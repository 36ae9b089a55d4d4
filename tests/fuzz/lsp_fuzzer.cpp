// The language server answers any messages with JSON, and never with an internal error.
//
// Input: the text of a Lua document to open as "a"; then, each after a form feed, messages.
#include <fmt/format.h>

#include <aubade/lsp.hpp>
#include <aubade/print.hpp>

#include "fuzz/harness.hpp"

namespace aubade::fuzz {
namespace {

void send(lsp::Server& server, std::string_view message) {
  static Parser json(shipped_grammar(2), {.recovery = std::nullopt});
  for (const std::string& reply : server.handle(message)) {
    require(json.parse(reply).ok(), "a reply is JSON", reply);
    require(!reply.starts_with(R"({"error":{"code":-32603)"), "no error is internal", reply);
  }
}

}  // namespace

void run(Input input) {
  lsp::Server server(shipped_grammar(0),
                     {.parser = {.limits = small_limits}, .outline = {"block"}});
  const std::string opening =
      fmt::format(R"({{"jsonrpc":"2.0","method":"textDocument/didOpen","params":)"
                  R"({{"textDocument":{{"uri":"a","version":1,"text":{}}}}}}})",
                  to_json(input.field()));
  send(server, input.field());  // Its chance to initialize the server.
  send(server, opening);
  while (!input.empty()) send(server, input.field());
}

}  // namespace aubade::fuzz
