// Carries routes over HTTP. Only http.cpp sees cpp-httplib, which is slow to compile.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "tools/server/service.hpp"

namespace aubade::server {

struct HttpOptions {
  std::string host = "127.0.0.1";
  /// 0 for any that is free.
  int port = 8080;
  /// How many POSTs are worked on at once.
  std::size_t threads = 1;
  std::size_t max_body = std::size_t{1} << 20;
  std::vector<std::string> allowed_hosts{};
};

class HttpServer {
 public:
  virtual ~HttpServer() = default;

  /// With the port that it was given.
  [[nodiscard]] virtual std::string url() const = 0;
  /// Whether the address that it is bound to is a loopback address.
  [[nodiscard]] virtual bool is_local() const = 0;
  /// Answers on threads of its own until it is destroyed, which waits for the requests in hand.
  virtual void start(Routes routes) = 0;
};

/// Throws `std::runtime_error` if the address cannot be had.
[[nodiscard]] std::unique_ptr<HttpServer> bind_server(const HttpOptions& options);

}  // namespace aubade::server
