// The socket that clients connect to.
#pragma once

#include <cstdint>
#include <string>

#include "tools/server/socket.hpp"

namespace aubade::server {

class Listener {
 public:
  /// Throws `std::runtime_error` if the address cannot be had.
  Listener(const std::string& host, std::uint16_t port);
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

  /// With the port that it was given.
  [[nodiscard]] const std::string& url() const { return url_; }
  /// Whether the address that it is bound to is a loopback address.
  [[nodiscard]] bool is_local() const { return is_local_; }

  /// Waits a moment for a client, and returns its socket; or `no_socket`.
  [[nodiscard]] Socket accept() const;
  /// Refuses clients from now on, where the system can do that while the socket is open.
  void shut() const;

 private:
  Socket socket_;
  std::string url_;
  bool is_local_ = false;
};

}  // namespace aubade::server
