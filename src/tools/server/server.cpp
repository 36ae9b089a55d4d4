// The public face: a listener, the languages, and the routes between them.
#include <algorithm>
#include <aubade/server.hpp>
#include <thread>

#include "tools/server/http.hpp"
#include "tools/server/languages.hpp"
#include "tools/server/service.hpp"

namespace aubade::server {

struct Server::State {
  explicit State(Options given) : options(std::move(given)), listener(options.host, options.port) {}

  Options options;
  Listener listener;
  Languages languages;
  /// The last, as its threads use all the others.
  std::unique_ptr<HttpServer> http;
};

Server::Server(Options options) {
  OriginPolicy{options.allowed_origins}.check();
  if (options.threads == 0) options.threads = std::max(1U, std::thread::hardware_concurrency());
  options.allowed_hosts.push_back(options.host);
  state_ = std::make_unique<State>(std::move(options));
  if (!state_->listener.is_local()) state_->options.client_grammars = false;
}

Server::Server(Server&& other) noexcept = default;
Server& Server::operator=(Server&& other) noexcept = default;
Server::~Server() = default;

void Server::add(std::string name, Language language) {
  language.options.limits = state_->options.limits;
  state_->languages.add(std::make_shared<Served>(std::move(name), std::move(language)));
}

void Server::add(std::string name, Grammar grammar, ParserOptions options) {
  add(std::move(name), Language{std::move(grammar), std::move(options)});
}

void Server::start() {
  if (state_->http) return;
  const Options& options = state_->options;
  state_->http =
      serve_http(state_->listener, {.routes = make_routes(state_->languages, options),
                                    .hosts = {state_->listener.is_local(), options.allowed_hosts},
                                    .origins = {options.allowed_origins},
                                    .threads = options.threads,
                                    .max_body = options.max_body});
}

std::string Server::url() const { return state_->listener.url(); }

}  // namespace aubade::server
