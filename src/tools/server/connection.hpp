// A client's socket, as cpp-httplib reads and writes it. The library alone would read a header of
// any size, and wait for ever on a client that sends a byte now and then. Here each stage of a
// request has an allowance of bytes and of time.
#pragma once

#include <httplib.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <string_view>
#include <utility>

namespace aubade::server {

class Connection final : public httplib::Stream {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::seconds idle_time{5};
  static constexpr std::chrono::seconds transfer_time{10};
  static constexpr std::chrono::seconds parting_time{2};

  /// Owns the socket. It stops waiting for input once `stopping` is set.
  Connection(socket_t socket, const std::atomic<bool>& stopping)
      : socket_(socket), stopping_(stopping) {}
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection() override { ::close(socket_); }

  /// Returns whether another request has begun.
  [[nodiscard]] bool await_request() {
    deadline_ = Clock::now() + idle_time;
    return !stopping_ && (!unread_.empty() || refill());
  }

  /// After this many more bytes, the input seems to end.
  void allow(std::size_t bytes) {
    allowance_ = bytes;
    deadline_ = Clock::now() + transfer_time;
    is_answering_ = false;
  }
  [[nodiscard]] std::size_t allowance() const { return allowance_; }

  /// Closing with input unread would reset the connection, and the client would lose the answer.
  void part() {
    ::shutdown(socket_, SHUT_WR);
    deadline_ = Clock::now() + parting_time;
    while (refill()) continue;
  }

  ssize_t read(char* bytes, std::size_t size) override {
    if (allowance_ == 0) return 0;
    if (unread_.empty() && !refill()) return -1;
    const std::size_t count = unread_.copy(bytes, std::min(size, allowance_));
    unread_.remove_prefix(count);
    allowance_ -= count;
    is_answering_ = false;
    return static_cast<ssize_t>(count);
  }

  ssize_t write(const char* bytes, std::size_t size) override {
    if (!std::exchange(is_answering_, true)) deadline_ = Clock::now() + transfer_time;
    for (std::string_view rest{bytes, size}; !rest.empty();) {
      const ssize_t sent = ::send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
      if (sent < 0 && (errno != EAGAIN || !wait_for(POLLOUT))) return -1;
      if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
    }
    return static_cast<ssize_t>(size);
  }

  // Reading and writing do their own waiting, and no route asks for an address.
  bool is_readable() const override { return true; }
  bool is_writable() const override { return true; }
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  socket_t socket() const override { return socket_; }

 private:
  [[nodiscard]] bool wait_for(short event) const {
    constexpr int milliseconds_between_checks = 100;
    pollfd watched{socket_, event, 0};
    while (Clock::now() < deadline_ && !(stopping_ && event == POLLIN)) {
      if (::poll(&watched, 1, milliseconds_between_checks) > 0) return true;
    }
    return false;
  }

  [[nodiscard]] bool refill() {
    const ssize_t count = wait_for(POLLIN) ? ::recv(socket_, buffer_.data(), buffer_.size(), 0) : 0;
    unread_ = {buffer_.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
    return count > 0;
  }

  socket_t socket_;
  const std::atomic<bool>& stopping_;
  std::array<char, 16384> buffer_{};
  std::string_view unread_;
  std::size_t allowance_ = 0;
  Clock::time_point deadline_;
  bool is_answering_ = false;
};

}  // namespace aubade::server
