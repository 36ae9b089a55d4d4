// Lark's tree shaping, in one pass over the words of a tree.
//
// Invariant: `waiting_` holds the shaped children of every open rule, outermost first. Splicing or
// collapsing a rule just leaves its children there, so each is moved once, however long the list.
//
// Most nodes of a tree are `?rule`s in a stack, which collapse. The vocabulary knows what is left
// of each stack, so those are never opened.
#include "ast/shaping.hpp"

#include "support/compiler.hpp"

namespace aubade::detail {

class AstData::Shaper {
 public:
  Shaper(AstData& ast, const Keep& keep)
      : ast_(ast),
        keep_(keep),
        data_(Access::data(ast.tree)),
        vocabulary_(*data_.vocabulary),
        shortcuts_(vocabulary_.shortcuts()) {}

  AUBADE_FLATTEN void run() {
    // The root's entry is written last, and few trees have more shaped nodes than entries.
    ast_.nodes.reserve(data_.root / Entry::words + 1);
    waiting_.reserve(usual_depth);
    path_.reserve(usual_depth);
    enter(data_.node(data_.root, 0), Role{}, true);
    while (!path_.empty()) {
      Open& open = path_.back();
      if (open.nulls != open.nulls_end) [[unlikely]] {
        add_nulls(open);
      }
      if (open.next == open.count) {
        leave(path_.pop_back());
      } else {
        const Node child = data_.node(open.first + Entry::words * open.next++, open.start);
        enter(child, open.is_spliced ? open.role : Role{}, open.facts->is_error);
      }
    }
    ast_.nodes.push_back(waiting_.back());
    ast_.first_node = ast_.nodes.data();
  }

 private:
  static constexpr std::size_t usual_depth = 32;

  struct Open {
    Node node;
    const AlternativeFacts* facts;
    const std::uint32_t* nulls;
    const std::uint32_t* nulls_end;
    /// The children in its record, if it has one: the place of the first, and how far we are.
    std::uint32_t first;
    std::uint32_t next;
    std::uint32_t count;
    Offset start;
    std::uint32_t first_waiting;
    Role role;
    bool is_spliced;
  };

  /// Adds a token, or opens a rule and the stack of rules below it. A role here is a label or 0.
  void enter(Node node, Role inherited, bool keeps_tokens) {
    for (;; node = node.child(0)) {
      const RoleFacts& own = vocabulary_.facts(TreeData::tag(node).role());
      Role role = own.label == Role{} ? inherited : own.label;
      if (node.is_token()) {
        if (!own.is_dropped || keeps_tokens) add(node, role);
        return;
      }
      take_shortcut(node, role);
      if (node.is_token()) return add(node, role);

      const Open& opened = open_rule(node, role);
      if (TreeData::has_record(node)) return;
      inherited = opened.is_spliced ? role : Role{};
      keeps_tokens = opened.facts->is_error;
    }
  }

  void take_shortcut(Node& node, Role& role) const {
    if (TreeData::has_record(node) || keep_) return;
    const Shortcut shortcut = shortcuts_[raw(TreeData::tag(node).shape())];
    if (!shortcut.exists) return;
    const Node below = data_.in_stack(node, shortcut.tag);
    if (TreeData::has_record(below) && !data_.facts(below).is_single()) return;
    node = below;
    if (role == Role{}) role = shortcut.label;
  }

  const Open& open_rule(Node node, Role role) {
    const AlternativeFacts& facts = data_.facts(node);
    // The root has no parent to be spliced into.
    const bool is_spliced = facts.is_spliced && !path_.empty();
    const bool has_record = TreeData::has_record(node);
    const std::uint32_t entry = Access::entry_place(node);
    const auto nulls = data_.nulls(node);
    path_.emplace_back(node, &facts, nulls.data(), nulls.data() + nulls.size(),
                       has_record ? data_.child(entry, 0) : 0U, 0U,
                       has_record ? data_.count(entry) : 0U, Access::start(node),
                       static_cast<std::uint32_t>(waiting_.size()), role, is_spliced);
    return path_.back();
  }

  void leave(const Open& open) {
    if (open.is_spliced) return;
    const auto count = static_cast<std::uint32_t>(waiting_.size()) - open.first_waiting;
    if (count == 1 && open.facts->is_collapsible && !is_error(waiting_.back()) &&
        !(keep_ && keep_(open.node))) {
      if (open.role != Role{}) waiting_.back().role_ = static_cast<std::uint16_t>(open.role);
      return;
    }
    const auto first = static_cast<std::uint32_t>(ast_.nodes.size());
    AstNode* const children = ast_.nodes.extend(count);
    for (std::uint32_t i = 0; i < count; ++i) copy(waiting_[open.first_waiting + i], children + i);
    waiting_.truncate(open.first_waiting);
    add(open.node, open.role, first, count);
  }

  void add_nulls(Open& open) {
    for (; open.nulls != open.nulls_end && *open.nulls == open.next; ++open.nulls) {
      const std::size_t offset =
          open.next == 0 ? open.start : open.node.child(open.next - 1).span().end;
      add(open.node, Role{}, static_cast<Offset>(offset));
      waiting_.back().is_null_ = true;
    }
  }

  void add(Node node, Role role, std::uint32_t place = 0, std::uint32_t count = 0) {
    new (waiting_.extend(1))
        AstNode(&ast_.first_node, node, place, count, static_cast<std::uint16_t>(role));
  }

  /// Field by field, as `from` has just been written: reading it in wider pieces would stall.
  void copy(const AstNode& from, AstNode* to) const {
    new (to)
        AstNode(&ast_.first_node, data_.in_stack(from.concrete_, TreeData::tag(from.concrete_)),
                from.place_, from.child_count_, from.role_);
    to->is_null_ = from.is_null_;
  }

  [[nodiscard]] bool is_error(const AstNode& node) const {
    return !node.is_null() && !node.is_token() && data_.facts(node.concrete_).is_error;
  }

  AstData& ast_;
  const Keep& keep_;
  const TreeData& data_;
  const Vocabulary& vocabulary_;
  const Shortcut* shortcuts_;
  Buffer<Open> path_;
  Buffer<AstNode> waiting_;
};

AstData::AstData(Tree concrete, const Keep& keep) : tree(std::move(concrete)) {
  Shaper(*this, keep).run();
}

}  // namespace aubade::detail
