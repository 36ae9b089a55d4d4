// The nodes of a concrete tree.

#include "bindings/c/values.hpp"

namespace aubade::c_api {
namespace {

/// What a node answers to `question`. If there is no node, the neutral value.
template <class Question>
auto ask_node(const AubadeNode& packed, const Question& question) noexcept {
  using Answer = std::invoke_result_t<Question, Node>;
  const std::optional<Node> node = from_c(packed);
  return node ? or_neutral([&] { return question(*node); }) : Answer{};
}

}  // namespace

extern "C" {

bool aubade_node_exists(AubadeNode node) { return from_c(node).has_value(); }
bool aubade_node_equals(AubadeNode node, AubadeNode other) { return from_c(node) == from_c(other); }

bool aubade_node_is_token(AubadeNode node) {
  return ask_node(node, [](Node self) { return self.is_token(); });
}

bool aubade_node_is_error(AubadeNode node) {
  return ask_node(node, [](Node self) { return self.is_error(); });
}

bool aubade_node_is_missing(AubadeNode node) {
  return ask_node(node, [](Node self) { return self.is_missing(); });
}

AubadeText aubade_node_name(AubadeNode node) {
  return to_c(ask_node(node, [](Node self) { return self.name(); }));
}

AubadeText aubade_node_alias(AubadeNode node) {
  return to_c(ask_node(node, [](Node self) { return self.alias(); }));
}

AubadeText aubade_node_label(AubadeNode node) {
  return to_c(ask_node(node, [](Node self) { return self.label(); }));
}

AubadeText aubade_node_text(AubadeNode node) {
  return to_c(ask_node(node, [](Node self) { return self.text(); }));
}

AubadeSpan aubade_node_span(AubadeNode node) {
  return ask_node(node, [](Node self) { return to_c(self.span()); });
}

AubadePosition aubade_node_position(AubadeNode node) {
  return ask_node(node, [](Node self) { return to_c(self.position()); });
}

AubadePosition aubade_node_end_position(AubadeNode node) {
  return ask_node(node, [](Node self) { return to_c(self.end_position()); });
}

size_t aubade_node_child_count(AubadeNode node) {
  return ask_node(node, [](Node self) { return self.child_count(); });
}

AubadeNode aubade_node_child(AubadeNode node, size_t index) {
  return ask_node(node, [&](Node self) {
    return index < self.child_count() ? to_c(self.child(index)) : AubadeNode{};
  });
}

AubadeNode aubade_node_child_named(AubadeNode node, const char* name) {
  if (name == nullptr) return {};
  return ask_node(node, [&](Node self) { return to_c(self.child(name)); });
}

AubadeNode aubade_node_parent(AubadeNode node) {
  return ask_node(node, [](Node self) { return to_c(self.parent()); });
}

char* aubade_node_to_string(AubadeNode node, int format, size_t* length, AubadeError** error) {
  return guarded(error, [&] {
    const std::optional<Node> self = from_c(node);
    if (!self) throw std::invalid_argument("'node' does not exist");
    return hand_over(to_string(*self, format_of(format)), length);
  });
}

}  // extern "C"
}  // namespace aubade::c_api
