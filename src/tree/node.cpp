// What a node says about itself and its children. For the layout, see layout.hpp.

#include <fmt/format.h>

#include <stdexcept>

#include "tree/child_names.hpp"
#include "tree/tree_data.hpp"

namespace aubade {

using namespace detail;

namespace {

bool is_called(Node node, std::string_view name) {
  return node.name() == name || node.alias() == name;
}

}  // namespace

const TreeData& Node::data() const { return Access::tree_data(*this); }

Symbol Node::symbol() const {
  if (!is_token()) return data().facts(*this).symbol;
  return data().vocabulary->symbol(data().vocabulary->shape(Tag(tag_)).terminal);
}

bool Node::is_error() const { return !is_token() && data().facts(*this).is_error; }
std::size_t Node::alternative() const { return is_token() ? 0 : data().facts(*this).index; }

std::string_view Node::alias() const {
  return is_token() ? std::string_view() : data().facts(*this).alias;
}

std::string_view Node::label() const {
  return data().vocabulary->bnf().roles[Tag(tag_).role()].label;
}

std::uint64_t Node::id() const { return pair_key(data().serial(entry_), raw(Tag(tag_).shape())); }

std::string_view Node::text() const { return data().text->view(span()); }
Position Node::position() const { return data().text->position(start_); }
Position Node::end_position() const { return data().text->position(span().end); }

void Node::reject_child(Node node, std::size_t index) {
  throw std::out_of_range(fmt::format("{} has {} children, so no child {}", in_quotes(node.name()),
                                      node.child_count(), index));
}

std::optional<Node> Node::child(std::string_view name) const {
  if (name.empty()) return std::nullopt;
  std::optional<Node> by_name;
  for (const Node node : children()) {
    if (node.label() == name) return node;
    if (!by_name && is_called(node, name)) by_name = node;
  }
  return by_name;
}

std::optional<Node> Node::find(std::string_view name) const {
  const std::optional<Node> found = child(name);
  if (!found) check_child_name(*this, name, Shaping::none);
  return found;
}

Node Node::at(std::string_view name) const {
  if (const std::optional<Node> found = find(name)) return *found;
  reject_absent_child(*this, name);
}

std::vector<Node> Node::children(std::string_view name) const {
  std::vector<Node> found;
  for (const Node node : children()) {
    if (!name.empty() && (node.label() == name || is_called(node, name))) found.push_back(node);
  }
  return found;
}

Tree::Tree(std::shared_ptr<const TreeData> data) : data_(std::move(data)) {}

Node Tree::root() const& { return data_->node(data_->root, 0); }
std::string_view Tree::text() const { return data_->text->whole(); }
Diagnostic Tree::diagnose(Span span, std::string message) const {
  return data_->text->diagnose(span, std::move(message));
}

Position Tree::position(std::size_t offset) const { return data_->text->position(offset); }

}  // namespace aubade
