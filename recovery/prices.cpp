#include "recovery/prices.hpp"
#include "recovery/strategies/common.hpp"
#include "text/display.hpp"
namespace aubade::detail {

bool is_mark(const ErrorSite& site, const Token& token) {
  const std::string_view text = text_of(site, token.span);
  return !text.empty() && !site.is_layout(token.terminal) && (token.terminal.literal() || token.terminal.name() == "UNKNOWN") && std::ranges::none_of(text, is_word_byte);
}
bool offer_priced(ErrorSite& site, Repair repair, std::size_t validation) { repair.cost = 1.001; return site.offer(std::move(repair), validation); }

}  // namespace aubade::detail
