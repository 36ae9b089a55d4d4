// What a fix is called: the help under a diagnostic, and the entry in an editor's menu.
#pragma once

#include <span>
#include <string>

#include "recovery/recovery_context.hpp"

namespace aubade::detail {

/// `edits` are those that spell the repair, in text order.
[[nodiscard]] std::string title_of(RecoveryContext& context, const Repair& repair,
                                   std::span<const Edit> edits);

/// Whether an edit of the repair changes nothing but the blanks at the start of a line.
[[nodiscard]] bool changes_margin(const RecoveryContext& context, const Repair& repair,
                                  const Edit& edit);

}  // namespace aubade::detail
