// What to offer at a cursor, best first.
#pragma once

#include <aubade/completion.hpp>

#include "completion/contexts.hpp"

namespace aubade::detail {

struct Offers {
  std::vector<Candidate> candidates;
  /// Whether a provider left names out.
  bool has_more = false;
};

[[nodiscard]] Offers find_candidates(Cursor& cursor, ContextFinder& contexts,
                                     const ParserOptions& options, bool is_inside);

}  // namespace aubade::detail
