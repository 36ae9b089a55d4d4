// PCRE2's interface for UTF-8, with owners for its objects.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>

namespace aubade::detail {

template <auto Free>
struct Pcre2Freer {
  void operator()(auto* pointer) const { Free(pointer); }
};
template <class T, auto Free>
using Pcre2Owned = std::unique_ptr<T, Pcre2Freer<Free>>;
using Pcre2Code = Pcre2Owned<pcre2_code, pcre2_code_free>;
using Pcre2MatchData = Pcre2Owned<pcre2_match_data, pcre2_match_data_free>;

}  // namespace aubade::detail
