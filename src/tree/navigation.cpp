// Finding things in a tree by where they are in the text: a node, its parent, the comments by it.

#include <algorithm>

#include "tree/tree_data.hpp"

namespace aubade {

using namespace detail;

namespace {

/// How many children start at or before `offset`.
std::size_t children_up_to(Node node, std::size_t offset) {
  std::size_t low = 0;
  for (std::size_t high = node.child_count(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    if (node.child(middle).span().start <= offset) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

bool covers(Span outer, Span inner) { return outer.start <= inner.start && inner.end <= outer.end; }

/// Extends `path` down to `target`, or leaves it as it was. Children are tried from the right, and
/// more than one only if `target` is empty and lies where they meet. `tried` is not looked into.
bool descend(std::vector<Node>& path, Node target, std::optional<Node> tried) {
  const Span span = target.span();
  std::vector<std::size_t> untried{children_up_to(path.back(), span.start)};
  while (path.back() != target) {
    if (untried.back() == 0 || path.back().child(untried.back() - 1).span().end < span.end) {
      untried.pop_back();
      if (untried.empty()) return false;
      path.pop_back();
    } else if (const Node child = path.back().child(--untried.back()); child != tried) {
      path.push_back(child);
      untried.push_back(children_up_to(child, span.start));
    }
  }
  return true;
}

/// The nearest token below `rule` that has text, and lies before `offset` or else after it.
std::optional<Span> token_beside(Node rule, std::size_t offset, bool before) {
  struct Open {
    Node node;
    std::size_t next;
  };
  std::vector<Open> path;
  const auto open = [&](Node node) {
    const std::size_t count = children_up_to(node, offset);
    path.push_back({node, before || count == 0 ? count : count - 1});
  };
  for (open(rule); !path.empty();) {
    auto& [node, next] = path.back();
    if (next == (before ? 0 : node.child_count())) {
      path.pop_back();
      continue;
    }
    const Node child = node.child(before ? --next : next++);
    const Span span = child.span();
    if (span.empty() || (before ? span.start >= offset : span.end <= offset)) continue;
    if (child.is_token()) return span;
    open(child);
  }
  return std::nullopt;
}

/// The gap between the node and the token before it, or the token after it. Tokens with no text,
/// such as missing ones and indents, are passed over and have no gaps, so that each is told once.
Span gap_beside(Node node, bool before, std::size_t text_size) {
  if (node.is_missing() || (node.is_token() && node.span().empty())) return {};
  const std::size_t offset = before ? node.span().start : node.span().end;
  for (auto parent = node.parent(); parent; parent = parent->parent()) {
    const Span span = parent->span();
    if (before ? span.start == offset : span.end == offset) continue;
    if (const auto token = token_beside(*parent, offset, before)) {
      return before ? Span{token->end, offset} : Span{offset, token->start};
    }
  }
  return before ? Span{0, offset} : Span{offset, text_size};
}

std::vector<Trivia> trivia_in(const TreeData& tree, Span gap) {
  std::vector<Trivia> trivia;
  for (const auto& [terminal, span] : tree.read_gap(tree.text->whole(), gap)) {
    trivia.push_back({terminal, span, tree.text->view(span)});
  }
  return trivia;
}

}  // namespace

std::optional<Node> Node::parent() const {
  const std::lock_guard lock(data().finger_mutex);
  std::vector<Node>& path = data().finger;
  if (path.empty()) path.push_back(data().node(data().root, 0));
  // Look just above the finger first: walking up a tree should not search below it.
  if (path.size() > 1 && path[path.size() - 2] == *this) path.pop_back();
  std::optional<Node> tried;
  while (!covers(path.back().span(), span()) || !descend(path, *this, tried)) {
    tried = path.back();
    path.pop_back();
  }
  if (path.size() == 1) return std::nullopt;
  return path[path.size() - 2];
}

std::vector<Trivia> Node::trivia_before() const {
  return trivia_in(data(), gap_beside(*this, true, data().text->size()));
}

std::vector<Trivia> Node::trivia_after() const {
  return trivia_in(data(), gap_beside(*this, false, data().text->size()));
}

Node Tree::node_at(std::size_t offset) const& {
  for (Node node = root();;) {
    const std::size_t count = children_up_to(node, offset);
    if (count == 0 || node.child(count - 1).span().end <= offset) return node;
    node = node.child(count - 1);
  }
}

}  // namespace aubade
