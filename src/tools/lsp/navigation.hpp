// The results of requests about the name at a cursor.
#pragma once

#include "tools/lsp/question.hpp"

namespace aubade::detail::lsp {

[[nodiscard]] Json definitions(const Question& question);
[[nodiscard]] Json references(const Question& question);
[[nodiscard]] Json document_highlights(const Question& question);
/// Both refuse with a reason that is meant for the user.
[[nodiscard]] Json prepare_rename(const Question& question);
[[nodiscard]] Json rename_edits(const Question& question);

}  // namespace aubade::detail::lsp
