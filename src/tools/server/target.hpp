// The target of a request, such as `/grammar?language=sql`.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace aubade::server {

struct Target {
  std::string path;
  std::map<std::string, std::string> query;
};

/// Decodes `%XX`, and `+` in the query. A `%` that starts no such escape stands for itself.
[[nodiscard]] Target read_target(std::string_view target);

}  // namespace aubade::server
