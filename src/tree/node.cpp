// What a node says about itself and its children. For the layout, see layout.hpp.

#include <fmt/core.h>

#include <stdexcept>

#include "tree/tree_data.hpp"

namespace aubade {

using namespace detail;

namespace {

AlternativeId alternative_of(const TreeData& tree, std::uint32_t entry, Tag tag) {
  if (tag.shape() != record_tag.shape()) return tree.vocabulary->shape(tag).alternative;
  return tree.header(tree.entry(entry).payload).alternative();
}

bool is_called(Node node, std::string_view name) {
  return node.name() == name || node.alias() == name;
}

}  // namespace

Symbol Node::symbol() const {
  const Vocabulary& vocabulary = *tree_->vocabulary;
  if (is_token()) return vocabulary.symbol(vocabulary.shape(Tag(tag_)).terminal);
  return vocabulary.symbol(alternative_of(*tree_, entry_, Tag(tag_)));
}

bool Node::is_token() const {
  return tree_->vocabulary->shape(Tag(tag_)).terminal != none<SymbolId>;
}

bool Node::is_error() const {
  return alternative_of(*tree_, entry_, Tag(tag_)) == tree_->vocabulary->error();
}

bool Node::is_missing() const {
  return is_token() && tree_->entry(entry_).payload == Entry::missing;
}

std::size_t Node::alternative() const {
  if (is_token() || is_error()) return 0;
  return tree_->vocabulary->bnf().alternatives[alternative_of(*tree_, entry_, Tag(tag_))].index;
}

std::string_view Node::alias() const {
  if (is_token() || is_error()) return {};
  const Vocabulary& vocabulary = *tree_->vocabulary;
  const auto [rule, index] =
      vocabulary.bnf().alternatives[alternative_of(*tree_, entry_, Tag(tag_))];
  return vocabulary.definition().rules[rule].alternatives[index].alias;
}

std::string_view Node::label() const {
  return tree_->vocabulary->bnf().roles[Tag(tag_).role()].label;
}

std::uint64_t Node::id() const { return pair_key(tree_->serial(entry_), raw(Tag(tag_).shape())); }

Span Node::span() const {
  const std::uint32_t payload = tree_->entry(entry_).payload;
  return {start_, start_ + (Tag(tag_).on_token() ? payload & ~Entry::missing
                                                 : tree_->header(payload).length)};
}

std::string_view Node::text() const { return tree_->text->view(span()); }
Position Node::position() const { return tree_->text->position(start_); }
Position Node::end_position() const { return tree_->text->position(span().end); }

Children Node::children() const { return Children(*this); }

std::size_t Node::child_count() const {
  if (Tag(tag_).shape() != record_tag.shape()) return is_token() ? 0 : 1;
  return tree_->header(tree_->entry(entry_).payload).count;
}

Node Node::child(std::size_t index) const {
  if (index >= child_count()) {
    throw std::out_of_range(
        fmt::format("{} has {} children, so no child {}", in_quotes(name()), child_count(), index));
  }
  if (Tag(tag_).shape() != record_tag.shape()) {
    return {tree_, entry_, tree_->vocabulary->shape(Tag(tag_)).child.bits(), start_};
  }
  const std::uint32_t first = tree_->entry(entry_).payload + Header::words;
  return tree_->node(first + static_cast<std::uint32_t>(index) * Entry::words, start_);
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

std::vector<Node> Node::children(std::string_view name) const {
  std::vector<Node> found;
  for (const Node node : children()) {
    if (!name.empty() && (node.label() == name || is_called(node, name))) found.push_back(node);
  }
  return found;
}

Tree::Tree(std::shared_ptr<const TreeData> data) : data_(std::move(data)) {}

Node Tree::root() const { return data_->node(data_->root, 0); }
std::string_view Tree::text() const { return data_->text->whole(); }
Diagnostic Tree::diagnose(Span span, std::string message) const {
  return data_->text->diagnose(span, std::move(message));
}

Position Tree::position(std::size_t offset) const { return data_->text->position(offset); }

}  // namespace aubade
