// What can be read off an expression by going through it from left to right.
#include <fmt/format.h>

#include <ostream>
#include <tuple>

#include "extras/mixfix/piece.hpp"
#include "print/escape.hpp"
#include "support/access.hpp"
#include "text/text.hpp"

namespace aubade::mixfix {
namespace {

/// Calls `gap(node, index)` for each place where a node has or could have a token, in text order.
void for_each_gap(Node root, const auto& gap) {
  for (std::vector<std::pair<Node, std::size_t>> path{{root, 0}}; !path.empty();) {
    const auto [node, index] = path.back();
    gap(node, index);
    if (index == node.child_count()) {
      path.pop_back();
    } else {
      ++path.back().second;
      path.emplace_back(node.child(index), 0);
    }
  }
}

}  // namespace

aubade::detail::Kept<Node> Expression::root() const&& {
  return {root(), std::make_shared<const Expression>(*this)};
}
Node Expression::root() const& {
  return aubade::detail::Access::make<Node>(root_.get(), std::size_t{0});
}
std::size_t Expression::size() const { return detail::size_of(root_); }

std::string Expression::text() const {
  std::string text;
  for_each_gap(root(), [&](Node node, std::size_t index) {
    if (const auto token = node.token(index))
      text.append(text.empty() ? "" : " ").append(token->text);
  });
  return text;
}

std::vector<Diagnostic> Expression::diagnostics() const {
  const aubade::detail::Text whole(text(), "");
  std::vector<Diagnostic> found;
  std::size_t end = 0;
  for_each_gap(root(), [&](Node node, std::size_t index) {
    if (const auto token = node.token(index)) {
      end += (token->index == 0 ? 0 : 1) + token->text.size();
      if (node.kind() != Node::Kind::unknown) return;
      found.push_back(whole.diagnose({end - token->text.size(), end},
                                     in_quotes(token->text) + " is not in the language"));
    } else if (node.kind() == Node::Kind::hole) {
      found.push_back(whole.diagnose({end, end}, "missing an operand"));
    } else if (node.kind() == Node::Kind::form) {
      const std::string& spelling =
          aubade::detail::Access::piece(node).role->delimiters[index]->spelling;
      found.push_back(whole.diagnose(
          {end, end}, fmt::format("missing {} in {}", in_quotes(spelling), node.name())));
      found.back().expected = {spelling};
    }
  });
  return found;
}

std::string to_string(Node root) {
  std::string text;
  for_each_gap(root, [&](Node node, std::size_t index) {
    const bool is_leaf = node.child_count() == 0;
    const auto part = [&]() -> std::string& { return text.append(text.empty() ? "" : " "); };
    if (index == 0 && !is_leaf) aubade::detail::append_printable(part() += '(', node.name());
    if (const auto token = node.token(index)) {
      aubade::detail::append_quoted(part(), token->text);
    } else if (is_leaf || node.kind() == Node::Kind::form) {
      part() += is_leaf ? '?' : '_';
    }
    if (index == node.child_count() && !is_leaf) text += ')';
  });
  return text;
}

std::ostream& operator<<(std::ostream& out, const Expression& expression) {
  return out << to_string(expression.root());
}

bool operator==(const Expression& left, const Expression& right) {
  const auto facts = [](Node node) {
    return std::tuple(node.kind(), node.name(), node.tokens(), node.child_count());
  };
  const auto token_facts = [](Node node, std::size_t index) {
    const Token token = node.token(index).value_or(Token{});
    return std::tuple(token.name, token.text, token.index);
  };
  for (std::vector<std::pair<Node, Node>> pending{{left.root(), right.root()}}; !pending.empty();) {
    const auto [first, second] = pending.back();
    pending.pop_back();
    if (facts(first) != facts(second)) return false;
    for (std::size_t i = 0; i <= first.child_count(); ++i) {
      if (token_facts(first, i) != token_facts(second, i)) return false;
      if (i < first.child_count()) pending.emplace_back(first.child(i), second.child(i));
    }
  }
  return true;
}

}  // namespace aubade::mixfix
