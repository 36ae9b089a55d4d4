#include "tools/lsp/structure.hpp"

#include <algorithm>
#include <map>

#include "tools/editing/token_classes.hpp"

namespace aubade::detail::lsp {

std::vector<Fold> folds(const Tree& tree, const Buffer& buffer) {
  std::map<std::size_t, Fold> by_line;
  const auto add = [&](const Fold& fold) {
    if (fold.last_line <= fold.first_line) return;
    Fold& widest = by_line[fold.first_line];
    if (fold.last_line > widest.last_line) widest = fold;
  };
  const auto text_of = [&](Span span) { return buffer.text().substr(span.start, span.size()); };

  // Where a fold would end, if its node ended with the last visible token.
  std::size_t fold_end = 0;
  std::size_t token_line = 0;
  const auto is_token = [](Node node) { return node.is_token(); };
  walk(
      tree.root(),
      [&](Node node) {
        if (!node.is_token() || is_blank(text_of(node.span()))) return;
        const std::size_t line = buffer.line_at(node.span().end - 1);
        fold_end = line > token_line && node.symbol().literal() ? line - 1 : line;
        token_line = line;
      },
      [&](Node node) {
        if (node.is_error() ||
            !(node.is_token() || std::ranges::any_of(node.children(), is_token))) {
          return;
        }
        add({buffer.line_at(node.span().start), fold_end});
      });
  for_each_lexeme(tree, [&](const Token& token) {
    if (!token.terminal.is_ignored() || is_blank(text_of(token.span))) return;
    add({buffer.line_at(token.span.start), buffer.line_at(token.span.end - 1), true});
  });

  std::vector<Fold> result;
  for (const auto& entry : by_line) result.push_back(entry.second);
  return result;
}

std::vector<Span> selections(const Tree& tree, std::size_t offset) {
  std::optional<Node> node = tree.node_at(offset);
  if (!node->is_token() && offset > 0 && tree.node_at(offset - 1).is_token()) {
    node = tree.node_at(offset - 1);
  }
  std::vector<Span> spans;
  const auto grow = [&](Span span) {
    if (span.start > offset || span.end < offset) return;
    if (spans.empty() || span != spans.back()) spans.push_back(span);
  };
  for (; node && spans.size() + 1 < max_levels; node = node->parent()) grow(node->span());
  grow({0, tree.text().size()});
  return spans;
}

Outline::Outline(const Grammar& grammar, std::span<const std::string> rules)
    : kinds_(grammar), rules_(kinds_.size()) {
  for (const std::string& rule : rules) {
    for (const auto match : kinds_.find(rule, NodeKinds::Among::rules)) rules_[match.kind] = rule;
  }
}

std::vector<Heading> Outline::headings(const Tree& tree) const {
  std::vector<Heading> found;
  std::size_t depth = 0;
  // The open headings that wait for a name, outermost first.
  std::vector<std::size_t> unnamed;
  const auto is_chosen = [&](Node node) {
    return !node.is_token() && !node.span().empty() && !rules_[kinds_.of(node)].empty();
  };
  const auto enter = [&](Node node) {
    if (node.is_token() && !node.symbol().literal() && !is_blank(node.text())) {
      for (const std::size_t index : unnamed) found[index].name = node.span();
      unnamed.clear();
    }
    if (!is_chosen(node)) return;
    const Span span = node.span();
    const auto name = node.child("name");
    const bool is_named = name && !name->span().empty();
    if (!is_named) unnamed.push_back(found.size());
    found.push_back({rules_[kinds_.of(node)], span,
                     is_named ? name->span() : Span{span.start, span.start},
                     std::min(depth++, max_levels - 1)});
  };
  const auto leave = [&](Node node) {
    if (!is_chosen(node)) return;
    --depth;
    if (!unnamed.empty() && found[unnamed.back()].span == node.span()) unnamed.pop_back();
  };
  walk(tree.root(), enter, leave);
  return found;
}

}  // namespace aubade::detail::lsp
