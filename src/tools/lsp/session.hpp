// The life of a session: the order in which messages may come, and who deals with each.
//
// Invariant: each request gets one response, whatever is thrown on the way to it.
#pragma once

#include <aubade/lsp.hpp>
#include <optional>
#include <string>
#include <vector>

#include "tools/lsp/question.hpp"

namespace aubade::detail::lsp {

/// What `Server` promises, for messages that are decoded already.
class Session {
 public:
  Session(Grammar grammar, Options options) : language_(std::move(grammar), std::move(options)) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() = default;

  [[nodiscard]] std::vector<std::string> handle(const Incoming& message,
                                                const std::stop_token& stop);
  [[nodiscard]] std::vector<std::string> reload(const aubade::lsp::Loader& load,
                                                const aubade::lsp::Configure& configure);

  [[nodiscard]] const Options& options() const { return language_.options; }
  [[nodiscard]] std::optional<int> exit_status() const { return exit_status_; }

 private:
  enum class Phase { starting, running, shut_down };

  void on_request(const Incoming& request, const std::stop_token& stop);
  void on_notification(const Incoming& notification);
  [[nodiscard]] Json result_of(const Incoming& request, const std::stop_token& stop);
  [[nodiscard]] Json initialize(const Json& params);
  [[nodiscard]] Question question(const Json& params, const std::stop_token& stop);

  Language language_;
  /// Why the last reload failed, if it did.
  std::string reload_fault_;
  Phase phase_ = Phase::starting;
  std::optional<int> exit_status_;
  ClientCapabilities client_;
  Outbox outbox_;
  Workspace workspace_{language_, outbox_};
};

}  // namespace aubade::detail::lsp
