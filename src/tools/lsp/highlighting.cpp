#include "tools/lsp/highlighting.hpp"

#include <algorithm>

#include "tools/editing/token_classes.hpp"

namespace aubade::detail::lsp {

std::vector<std::size_t> semantic_tokens(const Tree& tree, const Buffer& buffer) {
  std::vector<std::size_t> data;
  Place previous;
  for (const auto& [span, token_class] : classify_tokens(tree)) {
    if (static_cast<std::size_t>(token_class) >= highlight_names.size()) continue;
    const std::size_t last = buffer.line_at(span.end);
    for (std::size_t index = buffer.line_at(span.start); index <= last; ++index) {
      const Span line = buffer.line(index);
      const Place start = buffer.place(std::max(span.start, line.start));
      const Place end = buffer.place(std::min(span.end, line.end));
      if (start == end) continue;
      if (start.line != previous.line) previous.character = 0;
      data.insert(data.end(),
                  {start.line - previous.line, start.character - previous.character,
                   end.character - start.character, static_cast<std::size_t>(token_class), 0});
      previous = start;
    }
  }
  return data;
}

}  // namespace aubade::detail::lsp
