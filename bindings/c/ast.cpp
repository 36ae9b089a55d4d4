// The shaped tree. Its nodes lie in one array, so a node's handle is its address there.

#include "bindings/c/handles.hpp"
#include "bindings/c/values.hpp"

namespace aubade::c_api {
namespace {

const AubadeAstNode* lend_node(const AstNode& node) {
  return reinterpret_cast<const AubadeAstNode*>(&node);
}

const AstNode& shaped(const AubadeAstNode* node) { return *reinterpret_cast<const AstNode*>(node); }

}  // namespace

extern "C" {

AubadeAst* aubade_ast_new(const AubadeResult* result, AubadeError** error) {
  return guarded(error,
                 [&] { return new AubadeAst{Ast(required(result, "result")->value.tree())}; });
}

const AubadeAstNode* aubade_ast_root(const AubadeAst* ast) {
  return ast != nullptr ? lend_node(ast->root) : nullptr;
}

void aubade_ast_free(AubadeAst* ast) { delete ast; }

AubadeText aubade_ast_node_name(const AubadeAstNode* node) {
  return node != nullptr ? to_c(shaped(node).name()) : no_text;
}

AubadeText aubade_ast_node_label(const AubadeAstNode* node) {
  return node != nullptr ? to_c(shaped(node).label()) : no_text;
}

AubadeNode aubade_ast_node_concrete(const AubadeAstNode* node) {
  if (node == nullptr || shaped(node).is_null()) return {};
  return to_c(shaped(node).concrete());
}

size_t aubade_ast_node_child_count(const AubadeAstNode* node) {
  return node != nullptr ? shaped(node).child_count() : 0;
}

const AubadeAstNode* aubade_ast_node_child(const AubadeAstNode* node, size_t index) {
  if (index >= aubade_ast_node_child_count(node)) return nullptr;
  return lend_node(shaped(node).children()[index]);
}

char* aubade_ast_node_to_string(const AubadeAstNode* node, int format, size_t* length,
                                AubadeError** error) {
  return guarded(error, [&] {
    return hand_over(to_string(shaped(required(node, "node")), format_of(format)), length);
  });
}

}  // extern "C"
}  // namespace aubade::c_api
