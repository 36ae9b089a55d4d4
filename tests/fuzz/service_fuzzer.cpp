// The HTTP service answers any body with JSON, and never with a fault. No socket is opened.
//
// Input: a route (0 /parse, 1 /complete, 2 /diagram), and the body. The language is JSON.
#include <array>

#include "fuzz/harness.hpp"
#include "tools/server/service.hpp"

namespace aubade::fuzz {
namespace {

struct Service {
  Service() {
    const server::Source source{
        .path = "json.lark",
        .text = read_text(AUBADE_SOURCE_DIR "/grammars/json.lark"),
        .options = {.allow_file_imports = false, .limits = small_grammar_limits}};
    languages.add(std::make_shared<server::Served>(
        "json",
        server::Language{
            .grammar = shipped_grammar(2), .options = {.limits = small_limits}, .source = source}));
  }

  server::Languages languages;
  server::Options options{.limits = small_limits};
  server::Routes routes = make_routes(languages, options);
};

}  // namespace

void run(Input input) {
  static const Service service;
  static Parser json(shipped_grammar(2), {.recovery = std::nullopt});
  constexpr std::array paths{"/parse", "/complete", "/diagram"};
  const server::Route& route = service.routes.at(paths[input.choice(paths.size())]);
  const std::string body = input.rest();
  const server::Answer answer = route.answer({.body = body, .query = {}});
  require(answer.code < server::Code::fault, "no request is a fault", answer.body);
  require(json.parse(answer.body).ok(), "an answer is JSON", answer.body);
}

}  // namespace aubade::fuzz
