// The routes, as functions from a body to an answer. Nothing here knows of sockets.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "tools/server/answer.hpp"
#include "tools/server/grammars.hpp"

namespace aubade::server {

struct Route {
  std::string_view method;
  /// Any number of threads may call it. Whatever goes wrong is in the answer.
  std::function<Answer(std::string_view body)> answer;
};

/// By path.
using Routes = std::map<std::string, Route>;

/// `grammars` must outlive the routes. The size allowed to an answer follows from `max_body`.
[[nodiscard]] Routes make_routes(Grammars& grammars, std::size_t max_body);

}  // namespace aubade::server
