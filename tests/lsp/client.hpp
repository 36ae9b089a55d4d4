// A client that talks to a server message by message, about one document.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <aubade/lark.hpp>
#include <aubade/lsp.hpp>
#include <nlohmann/json.hpp>

namespace aubade::test {

using Json = nlohmann::json;

inline Json json(std::string_view text) { return Json::parse(text); }

inline Json parse_all(const std::vector<std::string>& messages) {
  Json all = Json::array();
  for (const std::string& message : messages) all.push_back(json(message));
  return all;
}

inline std::string notification(const std::string& method, const Json& params = Json::object()) {
  return Json{{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}.dump();
}

inline std::string request(const std::string& method, const Json& params = Json::object(),
                           const Json& id = 7) {
  return Json{{"jsonrpc", "2.0"}, {"id", id}, {"method", method}, {"params", params}}.dump();
}

inline std::string initialize(std::string_view capabilities = "{}") {
  return request("initialize", {{"capabilities", json(capabilities)}});
}

inline Json about(Json params = Json::object()) {
  params["textDocument"]["uri"] = "file:///a";
  return params;
}

inline std::string did_open(const std::string& text) {
  return notification("textDocument/didOpen",
                      about({{"textDocument", {{"version", 1}, {"text", text}}}}));
}

inline Json place(std::size_t line, std::size_t character) {
  return {{"line", line}, {"character", character}};
}

inline Json range(std::size_t line, std::size_t start, std::size_t end) {
  return {{"start", place(line, start)}, {"end", place(line, end)}};
}

inline const Grammar& lua() {
  static const Grammar grammar = load_grammar(AUBADE_SOURCE_DIR "/grammars/lua.lark");
  return grammar;
}

inline std::string framed(const std::string& message) {
  return fmt::format("Content-Length: {}\r\n\r\n{}", message.size(), message);
}

inline Json unframe(const std::string& output) {
  Json all = Json::array();
  for (std::size_t at = 0; at < output.size();) {
    const std::size_t size = std::stoul(output.substr(at + sizeof "Content-Length:"));
    at = output.find("\r\n\r\n", at) + 4;
    all.push_back(json(output.substr(at, size)));
    at += size;
  }
  return all;
}

/// `[id, code]` for each response, where success is 0.
inline Json outcomes(const Json& replies) {
  Json all = Json::array();
  for (const Json& reply : replies) {
    if (reply.contains("method")) continue;
    all.push_back({reply.at("id"), reply.value("/error/code"_json_pointer, 0)});
  }
  return all;
}

struct Client {
  explicit Client(Grammar grammar, lsp::Options options = {}, std::string_view capabilities = "{}")
      : server(std::move(grammar), std::move(options)),
        offer(send(initialize(capabilities)).at(0).at("result").at("capabilities")) {}

  Json send(std::string_view message) { return parse_all(server.handle(message)); }

  /// Returns the diagnostics.
  Json open(const std::string& text) {
    return send(did_open(text)).at(0).at("params").at("diagnostics");
  }

  /// Returns the parameters of the first reply.
  Json change(const std::vector<Json>& changes, int version = 2) {
    const Json params =
        about({{"textDocument", {{"version", version}}}, {"contentChanges", changes}});
    return send(notification("textDocument/didChange", params)).at(0).at("params");
  }

  /// Returns the result, or the error's code.
  Json ask(const std::string& method, const Json& params = Json::object()) {
    const Json reply = send(request("textDocument/" + method, about(params))).at(0);
    return reply.contains("error") ? reply["error"]["code"] : reply.at("result");
  }

  lsp::Server server;
  Json offer;
};

}  // namespace aubade::test
