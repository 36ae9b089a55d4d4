// What repairs cost, and why.
//
// A cost says how unusual the mistake is that a repair undoes. An ordinary slip of one token is 1.
// Costs add, as the logarithms of chances do.
#pragma once

namespace aubade::detail::costs {

// Tokens.

// Layout.

// Characters and words.

}  // namespace aubade::detail::costs
