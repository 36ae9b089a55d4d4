// A route is a function from a request to an answer. It knows nothing of sockets.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "tools/server/answer.hpp"

namespace aubade::server {

struct Request {
  std::string_view body;
  /// What follows the `?` of the target, decoded.
  std::map<std::string, std::string> query;
  /// Whether it comes from a page of another origin, one that the server allows.
  bool is_foreign = false;
};

struct Route {
  std::string_view method;
  /// Any number of threads may call it. Whatever goes wrong is in the answer.
  std::function<Answer(const Request& request)> answer;
};

/// By path.
using Routes = std::map<std::string, Route>;

}  // namespace aubade::server
