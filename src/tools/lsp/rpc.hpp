// JSON-RPC: what kind of message has come, and the messages that go back.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/lsp/protocol.hpp"

namespace aubade::detail::lsp {

struct Incoming {
  enum class Kind { request, notification, response, malformed };

  /// Takes any bytes.
  [[nodiscard]] static Incoming decode(std::string_view bytes, std::size_t max_size);
  [[nodiscard]] static Incoming malformed(const Refusal& fault, Json id = nullptr);

  [[nodiscard]] bool notifies(std::string_view name) const {
    return kind == Kind::notification && method == name;
  }

  Kind kind = Kind::response;
  /// Null if it has none, or if that cannot be known.
  Json id = nullptr;
  std::string method{};
  Json params = nullptr;
  /// Why it is malformed.
  std::optional<Refusal> fault{};
};

class Outbox {
 public:
  void respond(const Json& id, Json result);
  void refuse(const Json& id, const Refusal& refusal);
  void notify(const std::string& method, Json params);
  /// Nothing waits for the response.
  void request(const std::string& method);
  void show_error(const std::string& message);

  [[nodiscard]] std::vector<std::string> take() { return std::exchange(messages_, {}); }

 private:
  void send(Json message);

  std::vector<std::string> messages_;
  std::size_t requests_sent_ = 0;
};

/// The exception that is being handled, as the client should hear of it.
[[nodiscard]] Refusal current_refusal();
[[nodiscard]] inline std::string current_cause() { return current_refusal().what(); }

}  // namespace aubade::detail::lsp
