// A host's addresses are tried in the order that the resolver gives them.
#include "tools/server/listener.hpp"

#include <fmt/format.h>

#include <array>
#include <memory>
#include <thread>

#include "tools/server/policy.hpp"

namespace aubade::server {
namespace {

void set_option(Socket socket, int level, int name, int value) {
  setsockopt(socket, level, name, reinterpret_cast<const char*>(&value), sizeof value);
}

Socket listen_on(const std::string& host, std::uint16_t port) {
  start_sockets();
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found);
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner{found, freeaddrinfo};
  std::string reason = "unknown host";
  for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
    const Socket socket = ::socket(each->ai_family, SOCK_STREAM, 0);
    if (socket != no_socket) {
      prepare(socket);
      set_option(socket, SOL_SOCKET, reuse_port_option, 1);
      set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
      if (each->ai_family == AF_INET6) set_option(socket, IPPROTO_IPV6, IPV6_V6ONLY, 0);
      if (::bind(socket, each->ai_addr, static_cast<socklen_t>(each->ai_addrlen)) == 0 &&
          ::listen(socket, SOMAXCONN) == 0)
        return socket;
    }
    reason = socket_error().message();
    if (socket != no_socket) close_socket(socket);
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
    close_socket(socket_);
    throw std::runtime_error("cannot tell which address the server is bound to");
  }
  const bool is_ipv6 = host.find(':') != std::string::npos;
  url_ = fmt::format("http://{}:{}", is_ipv6 ? fmt::format("[{}]", host) : host, service.data());
  is_local_ = is_loopback(address.data());
}

Listener::~Listener() { close_socket(socket_); }

Socket Listener::accept() const {
  if (!gets_ready(socket_, POLLIN)) return no_socket;
  const Socket client = ::accept(socket_, nullptr, nullptr);
  if (client != no_socket) {
    prepare(client);
  } else {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));  // Perhaps for want of descriptors.
  }
  return client;
}

void Listener::shut() const { ::shutdown(socket_, both_directions); }

}  // namespace aubade::server
