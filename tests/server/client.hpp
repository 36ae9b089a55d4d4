// A client that speaks HTTP by hand, so that it can also speak it badly. It connects to 127.0.0.1
// and nothing else.
#pragma once

#include <arpa/inet.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <stdexcept>
#include <string>
#include <utility>

namespace aubade::test {

struct Reply {
  /// 0 if the connection ended first.
  int status = 0;
  std::string head{};
  std::string body{};

  [[nodiscard]] std::string header(const std::string& name) const {
    const std::size_t at = head.find(fmt::format("\r\n{}: ", name));
    if (at == std::string::npos) return "";
    const std::size_t start = at + name.size() + 4;
    return head.substr(start, head.find('\r', start) - start);
  }
};

inline constexpr std::string_view usual_headers = "Host: localhost\r\n";

inline std::string get(std::string_view path, std::string_view headers = usual_headers) {
  return fmt::format("GET {} HTTP/1.1\r\n{}\r\n", path, headers);
}

inline std::string post(std::string_view path, std::string_view body,
                        std::string_view headers = usual_headers) {
  return fmt::format("POST {} HTTP/1.1\r\n{}Content-Length: {}\r\n\r\n{}", path, headers,
                     body.size(), body);
}

inline std::uint16_t port_of(std::string_view url) {
  return static_cast<std::uint16_t>(std::stoi(std::string{url.substr(url.rfind(':') + 1)}));
}

/// One connection, which is made anew only after the server has said that it will close it.
class Client {
 public:
  explicit Client(std::uint16_t port) : port_(port) {}
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;
  ~Client() { disconnect(); }

  Reply ask(std::string_view request) {
    say(request);
    return hear();
  }

  void say(std::string_view bytes) {
    if (socket_ < 0) connect();
    if (::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) != std::ssize(bytes)) {
      throw std::runtime_error("cannot send");
    }
  }

  void stop_sending() const { shutdown(socket_, SHUT_WR); }

  Reply hear() {
    while (unread_.find("\r\n\r\n") == std::string::npos) {
      if (!receive()) return {};
    }
    Reply reply{.head = take(unread_.find("\r\n\r\n") + 4)};
    const std::size_t length = std::stoul('0' + reply.header("Content-Length"));
    while (unread_.size() < length) {
      if (!receive()) return {};
    }
    reply.status = std::stoi(reply.head.substr(reply.head.find(' ')));
    reply.body = take(length);
    if (reply.header("Connection") == "close") disconnect();
    return reply;
  }

 private:
  void connect() {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_port = htons(port_);
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const timeval patience{60, 0};
    setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    if (::connect(socket_, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
      throw std::runtime_error("cannot connect");
    }
  }

  void disconnect() {
    if (socket_ >= 0) close(std::exchange(socket_, -1));
    unread_.clear();
  }

  bool receive() {
    std::array<char, 16384> block{};
    const ssize_t count = recv(socket_, block.data(), block.size(), 0);
    if (count > 0) unread_.append(block.data(), static_cast<std::size_t>(count));
    return count > 0;
  }

  std::string take(std::size_t count) {
    std::string taken = unread_.substr(0, count);
    unread_.erase(0, count);
    return taken;
  }

  std::uint16_t port_;
  int socket_ = -1;
  std::string unread_;
};

}  // namespace aubade::test
