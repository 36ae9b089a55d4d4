// A client's socket. Each stage of a request has an allowance of time, so that a client that sends
// a byte now and then is not waited on for ever.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <string>
#include <string_view>

#include "tools/server/socket.hpp"

namespace aubade::server {

class Connection {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::seconds idle_time{5};
  static constexpr std::chrono::seconds transfer_time{10};
  static constexpr std::chrono::seconds parting_time{2};

  /// Owns the socket. It stops waiting for input once `stopping` is set.
  Connection(Socket socket, const std::atomic<bool>& stopping)
      : socket_(socket), stopping_(stopping) {}
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection() { close_socket(socket_); }

  /// Returns whether another request has begun.
  [[nodiscard]] bool await_request() {
    deadline_ = Clock::now() + idle_time;
    return !stopping_ && (!unread_.empty() || receive());
  }

  void begin_stage() { deadline_ = Clock::now() + transfer_time; }

  [[nodiscard]] std::string_view unread() const { return unread_; }
  void consume(std::size_t count) { unread_.erase(0, count); }

  /// Adds to what is unread. Returns false if the input or the stage's time has ended.
  [[nodiscard]] bool receive() {
    const std::ptrdiff_t count = wait_for(POLLIN) ? receive_some(socket_, block_) : 0;
    if (count > 0) unread_.append(block_.data(), static_cast<std::size_t>(count));
    return count > 0;
  }

  /// Returns whether the client took it all in the stage's time.
  [[nodiscard]] bool send(std::string_view bytes) const {
    while (!bytes.empty()) {
      const std::ptrdiff_t sent = send_some(socket_, bytes);
      if (sent < 0 && (!would_block() || !wait_for(POLLOUT))) return false;
      if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
    }
    return true;
  }

  /// Closing with input unread would reset the connection, and the client would lose the answer.
  void part() {
    end_output(socket_);
    deadline_ = Clock::now() + parting_time;
    while (receive()) unread_.clear();
  }

 private:
  [[nodiscard]] bool wait_for(short event) const {
    while (Clock::now() < deadline_ && !(stopping_ && event == POLLIN)) {
      if (gets_ready(socket_, event)) return true;
    }
    return false;
  }

  Socket socket_;
  const std::atomic<bool>& stopping_;
  std::array<char, 16384> block_{};
  std::string unread_;
  Clock::time_point deadline_;
};

}  // namespace aubade::server
