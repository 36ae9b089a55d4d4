// Carries routes over HTTP. Only http.cpp sees Boost.Beast and Asio, which are slow to compile.
#pragma once

#include <cstddef>
#include <memory>

#include "tools/server/listener.hpp"
#include "tools/server/policy.hpp"
#include "tools/server/route.hpp"

namespace aubade::server {

struct Site {
  Routes routes;
  HostPolicy hosts;
  OriginPolicy origins;
  /// How many POSTs are worked on at once.
  std::size_t threads = 1;
  std::size_t max_body = 0;
};

/// Answers on threads of its own until it is destroyed, which waits for the requests in hand.
class HttpServer {
 public:
  virtual ~HttpServer() = default;
};

/// The listener must outlive the server.
[[nodiscard]] std::unique_ptr<HttpServer> serve_http(const Listener& listener, Site site);

}  // namespace aubade::server
