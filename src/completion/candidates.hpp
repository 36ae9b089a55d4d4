// What to offer at a cursor, best first.
#pragma once

#include <aubade/completion.hpp>

#include "completion/contexts.hpp"

namespace aubade::detail {

[[nodiscard]] std::vector<Candidate> find_candidates(Cursor& cursor, ContextFinder& contexts,
                                                     const ParserOptions& options, bool is_inside);

}  // namespace aubade::detail
