#include "recovery/titles.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace aubade::detail {

std::string title_of(RecoveryContext& context, const Repair& repair, std::span<const Edit> edits) {
  const Edit& edit = edits.front();
  const std::string_view old_text = context.text({edit.start, edit.end});
  const std::string_view text = edit.text;
  const std::size_t first = std::min(text.size(), text.find_first_not_of(" \t\r\n"));
  const std::string shown =
      first < text.size() ? in_quotes(text.substr(first, text.find_last_not_of(' ') + 1 - first))
      : text.find('\n') == std::string::npos ? "a blank"
                                             : "a line break";
  if (repair.inserted.empty() && first == text.size()) return "remove " + in_quotes(old_text);
  return old_text.empty() ? "insert " + shown
                          : fmt::format("replace {} with {}", in_quotes(old_text), shown);
}

}  // namespace aubade::detail
