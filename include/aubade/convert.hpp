// A grammar in `.lark` notation, whatever it was written in.
#pragma once

#include <aubade/grammar.hpp>
#include <string>

namespace aubade {

/// The text of one `.lark` file with the same language and trees. A comment at its top tells of
/// names that had to be respelt, of options that it needs, and of what the notation cannot say.
[[nodiscard]] std::string to_lark(const Grammar& grammar);

}  // namespace aubade
