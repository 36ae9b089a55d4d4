// Tells an alias that spells its token, as "<=" does, from one that describes it, as "number" does.
#pragma once

#include <optional>
#include <string>

#include "notation/yacc/scanner.hpp"

namespace aubade::detail::importing {

/// The text of `token`, if its alias gives that.
[[nodiscard]] std::optional<std::string> spelling_in_alias(const Word& token, const Word& alias);

}  // namespace aubade::detail::importing
