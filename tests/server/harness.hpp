// A real `aubade serve` in a child process, and a client that speaks HTTP by hand, so that it can
// also speak it badly. The client connects to 127.0.0.1 and nothing else.
#pragma once

#include <arpa/inet.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <string>
#include <utility>

#include "cli/sandbox.hpp"

namespace aubade::test {

class RunningServer {
 public:
  /// `arguments` are read by a shell in the sandbox. Returns once the server is listening.
  RunningServer(const Sandbox& sandbox, const std::string& arguments) {
    const std::string script = fmt::format("cd '{}' && exec '{}/aubade' serve --port 0 {}",
                                           sandbox.path("").string(), AUBADE_BIN_DIR, arguments);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0 || (child_ = fork()) < 0) throw std::runtime_error("cannot fork");
    if (child_ == 0) {
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      dup2(ends[1], STDOUT_FILENO);
      execl("/bin/sh", "sh", "-c", script.c_str(), nullptr);
      _exit(127);
    }
    close(ends[1]);
    for (char next = 0; read(ends[0], &next, 1) == 1 && next != '\n';) greeting += next;
    close(ends[0]);
    if (greeting.empty()) throw std::runtime_error("the server did not start");
    port = static_cast<std::uint16_t>(std::stoi(greeting.substr(greeting.rfind(':') + 1)));
  }
  RunningServer(const RunningServer&) = delete;
  RunningServer& operator=(const RunningServer&) = delete;
  ~RunningServer() {
    if (child_ > 0) end(SIGKILL);
  }

  /// Returns the exit status, or -1 if the signal killed it.
  int end(int signal) {
    int status = 0;
    kill(child_, signal);
    waitpid(std::exchange(child_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  [[nodiscard]] long resident_kilobytes() const {
    const std::string status = read_file(fmt::format("/proc/{}/status", child_));
    return std::stol(status.substr(status.find("VmRSS:") + 6));
  }

  std::string greeting;
  std::uint16_t port = 0;

 private:
  pid_t child_ = 0;
};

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

/// One connection, which is made anew only after the server has said that it will close it.
class Client {
 public:
  explicit Client(const RunningServer& server) : port_(server.port) {}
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
    const std::size_t length = std::stoul(reply.header("Content-Length"));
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
