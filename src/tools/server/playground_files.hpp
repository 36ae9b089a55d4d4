// The files of playground/, which embed.cmake compiles into the program.
#pragma once

#include <map>
#include <string_view>

namespace aubade::server {

/// Contents by name.
using Files = std::map<std::string_view, std::string_view>;

[[nodiscard]] const Files& playground_files();

}  // namespace aubade::server
