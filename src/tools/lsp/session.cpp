#include "tools/lsp/session.hpp"

#include <fmt/format.h>

#include <utility>

#include "tools/lsp/answers.hpp"

namespace aubade::detail::lsp {

std::vector<std::string> Session::handle(const Incoming& message, const std::stop_token& stop) {
  if (exit_status_) return {};
  if (message.fault) outbox_.refuse(message.id, *message.fault);
  if (message.kind == Incoming::Kind::request) on_request(message, stop);
  if (message.kind == Incoming::Kind::notification) on_notification(message);
  return outbox_.take();
}

std::vector<std::string> Session::reload(const aubade::lsp::Loader& load,
                                         const aubade::lsp::Configure& configure) {
  if (exit_status_) return {};
  try {
    const Grammar grammar = load();
    Options options = language_.options;
    if (configure) configure(options, grammar);
    language_ = Language{grammar, std::move(options)};
    reload_fault_.clear();
  } catch (...) {
    reload_fault_ = fmt::format("The last good grammar stays in use.\n{}", current_cause());
  }
  if (phase_ != Phase::running) return {};
  if (reload_fault_.empty()) {
    workspace_.parse_again();
    if (client_.refreshes_tokens) outbox_.request("workspace/semanticTokens/refresh");
  } else {
    outbox_.show_error(reload_fault_);
  }
  return outbox_.take();
}

void Session::on_request(const Incoming& request, const std::stop_token& stop) {
  try {
    outbox_.respond(request.id, result_of(request, stop));
  } catch (...) {
    outbox_.refuse(request.id, current_refusal());
  }
}

Json Session::result_of(const Incoming& request, const std::stop_token& stop) {
  if (phase_ == Phase::shut_down) throw Refusal(Code::invalid_request, "the server has shut down");
  if (request.method == "initialize") return initialize(request.params);
  if (phase_ == Phase::starting) {
    throw Refusal(Code::server_not_initialized, "'initialize' must come first");
  }
  if (request.method == "shutdown") {
    phase_ = Phase::shut_down;
    return nullptr;
  }
  if (stop.stop_requested()) throw Cancelled();
  Json result = answer(request.method, question(request.params, stop));
  // A hook that saw the stop may have given up halfway.
  if (stop.stop_requested()) throw Cancelled();
  return result;
}

Json Session::initialize(const Json& params) {
  if (phase_ != Phase::starting) throw Refusal(Code::invalid_request, "'initialize' came twice");
  client_ = ClientCapabilities::read(params);
  phase_ = Phase::running;
  if (!reload_fault_.empty()) outbox_.show_error(reload_fault_);
  return {{"capabilities", server_capabilities(language_, client_)},
          {"serverInfo", {{"name", "aubade"}}}};
}

void Session::on_notification(const Incoming& notification) {
  const std::string& method = notification.method;
  const Json& params = notification.params;
  if (method == "exit") exit_status_ = phase_ == Phase::shut_down ? 0 : 1;
  if (phase_ != Phase::running) return;
  try {
    if (method == "textDocument/didOpen") workspace_.open(params, client_.unit);
    if (method == "textDocument/didChange") workspace_.change(params);
    if (method == "textDocument/didClose") workspace_.close(params);
    const auto& hooks = language_.options.notifications;
    if (const auto hook = hooks.find(method); hook != hooks.end()) {
      hook->second(aubade::lsp::Call{question(params, {})});
    }
  } catch (...) {
    outbox_.notify("window/logMessage",
                   {{"type", 1}, {"message", fmt::format("{}: {}", method, current_cause())}});
  }
}

Question Session::question(const Json& params, const std::stop_token& stop) {
  return {params, workspace_.find(params), language_, client_, outbox_, stop};
}

}  // namespace aubade::detail::lsp
