// Hints to the optimiser, in each compiler's spelling. None changes what a program means.
#pragma once

#if defined(__GNUC__) || defined(__clang__)
#define AUBADE_ALWAYS_INLINE [[gnu::always_inline]]
#define AUBADE_NEVER_INLINE [[gnu::noinline]]
/// Inlines all that the function calls.
#define AUBADE_FLATTEN [[gnu::flatten]]
#define AUBADE_PREFETCH(address) __builtin_prefetch(address)
#else
#define AUBADE_ALWAYS_INLINE
#define AUBADE_NEVER_INLINE
#define AUBADE_FLATTEN
#define AUBADE_PREFETCH(address) static_cast<void>(address)
#endif
