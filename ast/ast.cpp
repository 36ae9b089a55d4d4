// What a shaped node says about itself and its children.
#include <fmt/format.h>

#include <stdexcept>

#include "ast/shaping.hpp"
#include "tree/child_names.hpp"

namespace aubade {

using namespace detail;

namespace {

bool is_called(const AstNode& node, std::string_view name) {
  return !node.is_null() && (node.name() == name || node.concrete().name() == name);
}

}  // namespace

std::string_view AstNode::name() const {
  if (is_null()) return {};
  const std::string_view alias = concrete_.alias();
  return alias.empty() ? concrete_.name() : alias;
}

std::string_view AstNode::label() const {
  return Access::tree_data(concrete_).vocabulary->bnf().roles[make_id<Role>(role_)].label;
}

std::string_view AstNode::text() const { return is_null() ? "" : concrete_.text(); }

Position AstNode::position() const {
  return Access::tree_data(concrete_).text->position(span().start);
}

void AstNode::reject_child(AstNode node, std::size_t index) {
  throw std::out_of_range(fmt::format("{} has {} children, so no child {}",
                                      node.is_null() ? "a null" : in_quotes(node.name()),
                                      node.child_count(), index));
}

std::optional<AstNode> AstNode::child(std::string_view name) const {
  if (name.empty()) return std::nullopt;
  std::optional<AstNode> by_name;
  for (const AstNode& node : children()) {
    if (node.label() == name) return node;
    if (!by_name && is_called(node, name)) by_name = node;
  }
  return by_name;
}

std::optional<AstNode> AstNode::find(std::string_view name) const {
  const std::optional<AstNode> found = child(name);
  if (!found) check_child_name(concrete_, name, Shaping::applied);
  return found;
}

AstNode AstNode::at(std::string_view name) const {
  if (const std::optional<AstNode> found = find(name)) return *found;
  reject_absent_child(concrete_, name);
}

std::vector<AstNode> AstNode::children(std::string_view name) const {
  std::vector<AstNode> found;
  for (const AstNode& node : children()) {
    if (!name.empty() && (node.label() == name || is_called(node, name))) found.push_back(node);
  }
  return found;
}

Ast::Ast(const Tree& tree) : data_(std::make_shared<const AstData>(tree)) {}

AstNode Ast::root() const& { return data_->root(); }

}  // namespace aubade
