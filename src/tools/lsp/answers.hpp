// The results of requests about one document.
#pragma once

#include <string>

#include "tools/lsp/question.hpp"

namespace aubade::detail::lsp {

/// From a hook for the method, or else from the server itself. Refuses a method that neither has.
[[nodiscard]] Json answer(const std::string& method, const Question& question);

}  // namespace aubade::detail::lsp
