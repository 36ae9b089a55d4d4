// A visitor is two tables of callbacks, indexed by the kind of node.
#include <aubade/ast.hpp>

#include "ast/located.hpp"
#include "ast/node_kinds.hpp"

namespace aubade {

using Among = detail::NodeKinds::Among;

struct detail::VisitorData {
  using Table = std::vector<std::vector<std::shared_ptr<Visitor::Callback>>>;

  explicit VisitorData(Grammar grammar)
      : kinds(std::move(grammar)), before(kinds.size()), after(kinds.size()) {}

  /// The alternatives of a rule share one copy of the callback, and so its state.
  void add(Table& table, std::string_view name, Among among,
           const Visitor::Callback& callback) const {
    const auto shared = std::make_shared<Visitor::Callback>(callback);
    for (const auto match : kinds.find(name, among)) table[match.kind].push_back(shared);
  }

  void run(const Table& table, const AstNode& node) const {
    if (node.is_null()) return;
    try {
      for (const auto& callback : table[kinds.of(node.concrete())]) (*callback)(node);
    } catch (...) {
      if (locates) rethrow_at(node);
      throw;
    }
  }

  NodeKinds kinds;
  Table before;
  Table after;
  bool locates = false;
};

Visitor::Visitor(Grammar grammar)
    : data_(std::make_unique<detail::VisitorData>(std::move(grammar))) {}
Visitor::Visitor(Visitor&&) noexcept = default;
Visitor& Visitor::operator=(Visitor&&) noexcept = default;
Visitor::~Visitor() = default;

Visitor& Visitor::enter(std::string_view name, const Callback& callback) {
  data_->add(data_->before, name, Among::rules, callback);
  return *this;
}

Visitor& Visitor::leave(std::string_view name, const Callback& callback) {
  data_->add(data_->after, name, Among::rules, callback);
  return *this;
}

Visitor& Visitor::token(std::string_view terminal, const Callback& callback) {
  data_->add(data_->before, terminal, Among::terminals, callback);
  return *this;
}

Visitor& Visitor::locate_exceptions() {
  data_->locates = true;
  return *this;
}

void Visitor::visit(const AstNode& root) const {
  data_->kinds.check_grammar_of(root.concrete());
  walk(
      root, [&](const AstNode& node) { data_->run(data_->before, node); },
      [&](const AstNode& node) { data_->run(data_->after, node); });
}

}  // namespace aubade
