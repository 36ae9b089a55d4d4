// What the library itself needs besides <aubade/diagnostic.hpp>.
#pragma once

#include <aubade/diagnostic.hpp>
#include <string>
#include <vector>

namespace aubade::detail {

/// For the `what()` of an exception that holds them.
[[nodiscard]] std::string describe_all(const std::vector<Diagnostic>& diagnostics);

}  // namespace aubade::detail
