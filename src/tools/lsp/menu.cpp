#include "tools/lsp/menu.hpp"

#include <algorithm>
#include <cctype>
#include <functional>

#include "tools/editing/token_classes.hpp"

namespace aubade::detail::lsp {
namespace {

bool ends_in_word(std::string_view text) {
  if (text.empty()) return false;
  const auto last = static_cast<unsigned char>(text.back());
  return last >= 0x80 || last == '_' || std::isalnum(last) != 0;
}

}  // namespace

std::vector<MenuItem> menu(std::vector<Candidate> candidates, const Buffer& buffer,
                           std::size_t cursor) {
  const std::string_view text = buffer.text();
  const Span line = buffer.line(buffer.line_at(cursor));
  const bool is_after_word = ends_in_word(text.substr(0, cursor));
  std::erase_if(candidates, [&](const Candidate& each) {
    if (!each.text || is_blank(*each.text)) return true;
    // The protocol has no way to replace a token of several lines.
    if (each.span.start < line.start || each.span.end > line.end) return true;
    return is_after_word && each.span.start == cursor;
  });

  std::size_t start = cursor;
  for (const Candidate& each : candidates) start = std::min(start, each.span.start);
  const std::string typed(text.substr(start, cursor - start));

  std::vector<MenuItem> items;
  for (Candidate& each : candidates) {
    Edit edit{start, each.span.end, std::string(text.substr(start, each.span.start - start))};
    edit.text += each.text.value_or("");
    const bool goes_on = edit.text.starts_with(typed);
    std::string label = is_blank(each.label) ? edit.text : each.label;
    // Once its quote is typed, a name is shown with it.
    if (goes_on && each.span.start == start && !label.starts_with(typed)) label = edit.text;
    std::string filter;
    if (!label.starts_with(typed)) filter = goes_on ? edit.text : typed + edit.text;
    const bool changes_nothing = edit.text == text.substr(start, edit.end - start);
    items.push_back(
        {std::move(each), std::move(edit), std::move(label), std::move(filter), changes_nothing});
  }
  const auto others =
      std::stable_partition(items.begin(), items.end(), std::mem_fn(&MenuItem::changes_nothing));
  if (others == items.end() && is_after_word) items.clear();
  return items;
}

}  // namespace aubade::detail::lsp
