// What repairs cost, and why.
//
// A cost says how unusual the mistake is that a repair undoes. An ordinary slip of one token is 1.
// Costs add, as the logarithms of chances do.
#pragma once

namespace aubade::detail::costs {

// Tokens.

inline constexpr double delete_run = 1.002;
inline constexpr double delete_twin_runs = 1.003;

// Layout.

inline constexpr double shift_paragraph = 0.7;
inline constexpr double shift_rest = 0.8;
inline constexpr double shift_statements = 0.9;
inline constexpr double shift_line = 1;
inline constexpr double shift_per_step = 0.01;

// Characters and words.

}  // namespace aubade::detail::costs
