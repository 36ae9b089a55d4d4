#pragma once

#include <aubade/recovery.hpp>

namespace aubade::detail {

[[nodiscard]] bool is_mark(const ErrorSite& site, const Token& token);
bool offer_priced(ErrorSite& site, Repair repair, std::size_t validation = 3);

}  // namespace aubade::detail
