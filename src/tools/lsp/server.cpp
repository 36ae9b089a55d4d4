// A session for messages as bytes, over a transport of the user's.
#include <aubade/lsp.hpp>
#include <utility>

#include "tools/lsp/session.hpp"

namespace aubade::lsp {

class Server::State : public detail::lsp::Session {
 public:
  using Session::Session;
};

Server::Server(Grammar grammar, Options options)
    : state_(std::make_unique<State>(std::move(grammar), std::move(options))) {}
Server::Server(Server&& other) noexcept = default;
Server& Server::operator=(Server&& other) noexcept = default;
Server::~Server() = default;

std::vector<std::string> Server::handle(std::string_view message, const std::stop_token& stop) {
  const std::size_t max_size = state_->options().max_message_size;
  return state_->handle(detail::lsp::Incoming::decode(message, max_size), stop);
}

std::vector<std::string> Server::reload(const Loader& load, const Configure& configure) {
  return state_->reload(load, configure);
}

std::optional<int> Server::exit_status() const { return state_->exit_status(); }

}  // namespace aubade::lsp
