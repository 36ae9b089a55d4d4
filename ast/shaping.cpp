// Lark's tree shaping, in one walk.
//
// Invariant: `waiting_` holds the shaped children of every open rule, outermost first. Splicing or
// collapsing a rule just leaves its children there, so each is moved once, however long the list.
#include "ast/shaping.hpp"

namespace aubade::detail {

class AstData::Shaper {
 public:
  Shaper(AstData& ast, const Keep& keep)
      : ast_(ast), keep_(keep), data_(Access::tree_data(ast.tree.root())) {}

  void run() {
    enter(ast_.tree.root(), Role{});
    while (!path_.empty()) {
      Open& open = path_.back();
      add_nulls(open);
      if (open.next < open.node.child_count()) {
        enter(open.node.child(open.next++), is_spliced(open) ? open.role : Role{});
      } else {
        leave(open);
        path_.pop_back();
      }
    }
    ast_.nodes.push_back(waiting_.back());
  }

 private:
  struct Open {
    Node node;
    /// Null for an `ERROR`.
    const RuleDefinition* rule;
    Role role;
    std::span<const std::uint32_t> nulls;
    std::size_t first_waiting;
    std::size_t next = 0;
  };

  [[nodiscard]] const RoleInfo& info(Role role) const {
    return data_.vocabulary->bnf().roles[role];
  }

  /// For the innermost open rule. The root has no parent to be spliced into.
  [[nodiscard]] bool is_spliced(const Open& open) const {
    return open.rule != nullptr && open.rule->spliced && path_.size() > 1;
  }

  [[nodiscard]] bool collapses(const Open& open) const {
    return open.rule != nullptr && open.rule->collapsible &&
           waiting_.size() == open.first_waiting + 1 && !waiting_.back().is_error() &&
           open.node.alias().empty() && !(keep_ && keep_(open.node));
  }

  void enter(Node node, Role inherited) {
    const Role own = TreeData::tag(node).role();
    const Role role = info(own).label.empty() ? inherited : own;
    if (!node.is_token()) {
      path_.push_back({node, rule_of(node), role, data_.nulls(node), waiting_.size()});
    } else if (!info(own).dropped || path_.empty() || path_.back().rule == nullptr) {
      add(node, role);
    }
  }

  void leave(const Open& open) {
    if (is_spliced(open)) return;
    if (collapses(open)) {
      if (!info(open.role).label.empty()) waiting_.back().role_ = raw(open.role);
      return;
    }
    const auto children = waiting_.begin() + static_cast<std::ptrdiff_t>(open.first_waiting);
    const std::size_t first = ast_.nodes.size();
    ast_.nodes.insert(ast_.nodes.end(), children, waiting_.end());
    waiting_.erase(children, waiting_.end());
    AstNode& node = add(open.node, open.role);
    node.first_child_ = static_cast<std::uint32_t>(first);
    node.child_count_ = static_cast<std::uint32_t>(ast_.nodes.size() - first);
  }

  void add_nulls(Open& open) {
    while (!open.nulls.empty() && open.nulls.front() == open.next) {
      const std::size_t offset =
          open.next == 0 ? open.node.span().start : open.node.child(open.next - 1).span().end;
      add(open.node, Role{}).null_offset_ = static_cast<Offset>(offset);
      open.nulls = open.nulls.subspan(1);
    }
  }

  AstNode& add(Node node, Role role) {
    waiting_.push_back(AstNode(&ast_, node));
    waiting_.back().role_ = raw(role);
    return waiting_.back();
  }

  [[nodiscard]] const RuleDefinition* rule_of(Node node) const {
    if (node.is_error()) return nullptr;
    const Vocabulary& vocabulary = *data_.vocabulary;
    const std::size_t rule = node.symbol().index() - vocabulary.rules().front().index();
    return &vocabulary.definition().rules[make_id<RuleId>(rule)];
  }

  AstData& ast_;
  const Keep& keep_;
  const TreeData& data_;
  std::vector<Open> path_;
  std::vector<AstNode> waiting_;
};

AstData::AstData(Tree concrete, const Keep& keep) : tree(std::move(concrete)) {
  Shaper(*this, keep).run();
}

}  // namespace aubade::detail
