// A host's addresses are tried in the order that the resolver gives them.
#include "tools/server/listener.hpp"

#include <fmt/core.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

#include "tools/server/policy.hpp"

namespace aubade::server {
namespace {

void set_option(int socket, int level, int name, int value) {
  setsockopt(socket, level, name, &value, sizeof value);
}

int listen_on(const std::string& host, std::uint16_t port) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found);
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner{found, freeaddrinfo};
  std::string reason = "unknown host";
  for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
    const int socket = ::socket(each->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (socket >= 0) {
      set_option(socket, SOL_SOCKET, SO_REUSEADDR, 1);
      set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
      if (each->ai_family == AF_INET6) set_option(socket, IPPROTO_IPV6, IPV6_V6ONLY, 0);
      if (::bind(socket, each->ai_addr, each->ai_addrlen) == 0 && ::listen(socket, SOMAXCONN) == 0)
        return socket;
    }
    reason = std::generic_category().message(errno);
    if (socket >= 0) ::close(socket);
  }
  throw std::runtime_error(fmt::format("cannot listen on {} port {}: {}", host, port, reason));
}

}  // namespace

Listener::Listener(const std::string& host, std::uint16_t port) : socket_(listen_on(host, port)) {
  sockaddr_storage storage{};
  socklen_t size = sizeof storage;
  auto* bound = reinterpret_cast<sockaddr*>(&storage);
  std::array<char, NI_MAXHOST> address{};
  std::array<char, NI_MAXSERV> service{};
  if (getsockname(socket_, bound, &size) != 0 ||
      getnameinfo(bound, size, address.data(), NI_MAXHOST, service.data(), NI_MAXSERV,
                  NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
    ::close(socket_);
    throw std::runtime_error("cannot tell which address the server is bound to");
  }
  const bool is_ipv6 = host.find(':') != std::string::npos;
  url_ = fmt::format("http://{}:{}", is_ipv6 ? fmt::format("[{}]", host) : host, service.data());
  is_local_ = is_loopback(address.data());
}

Listener::~Listener() { ::close(socket_); }

int Listener::accept() const { return ::accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC); }

void Listener::shut() const { ::shutdown(socket_, SHUT_RDWR); }

}  // namespace aubade::server
