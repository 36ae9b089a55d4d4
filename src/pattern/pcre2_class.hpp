// Sets of characters, as PCRE2's classes.
//
// PCRE2 tries a class's ranges one by one, so a large set is written with the general categories
// that it includes. But PCRE2 may know another version of Unicode than `CharSet` does. So we ask it
// what its categories hold, and write the difference as ranges.
//
// Invariant: a class matches exactly the characters of its set, whatever the two versions are.
#pragma once

#include <string>

#include "pattern/char_set.hpp"

namespace aubade::detail {

/// The inside of a bracketed class.
[[nodiscard]] std::string spell_members(CharSet set);
/// A whole class. No text has the characters in `absent`.
[[nodiscard]] std::string spell_class(const CharSet& set, const CharSet& absent);

}  // namespace aubade::detail
