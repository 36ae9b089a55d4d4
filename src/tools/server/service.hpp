// The routes of the server.
#pragma once

#include <aubade/server.hpp>

#include "tools/server/languages.hpp"
#include "tools/server/route.hpp"

namespace aubade::server {

/// Both must outlive the routes.
[[nodiscard]] Routes make_routes(const Languages& languages, const Options& options);

}  // namespace aubade::server
