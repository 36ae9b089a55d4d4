// The way into completion for one who has parsed the text already.
#pragma once

#include <aubade/completion.hpp>
#include <memory>

#include "completion/cursor.hpp"

namespace aubade::detail {

/// Just what `parser.complete` gives, whose options are `options`. It adds to the end of the
/// parse's chart, and needs neither that nor `head` once it has returned.
[[nodiscard]] Completion resume_completion(const Parser& parser,
                                           std::shared_ptr<const ParserOptions> options,
                                           Parse parse, const Head& head, Offset offset,
                                           const std::stop_token& stop);

}  // namespace aubade::detail
