// The socket that clients connect to.
#pragma once

#include <cstdint>
#include <string>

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

  /// Waits for a client, and returns its socket; or -1.
  [[nodiscard]] int accept() const;
  /// Ends the wait in `accept`, now and from now on.
  void shut() const;

 private:
  int socket_;
  std::string url_;
  bool is_local_ = false;
};

}  // namespace aubade::server
