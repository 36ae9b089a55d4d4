#include "query/siblings.hpp"

#include <boost/container/small_vector.hpp>

#include "support/budget.hpp"

namespace aubade::detail::query {

QueryView::QueryView(const Kinds& kinds, const Tree& tree)
    : kinds_(kinds), data_(Access::data(tree)), root_(tree.root()), outermost_(root_) {
  while (is_seen_through(outermost_)) outermost_ = outermost_.child(0);
}

bool QueryView::is_seen_through(const Node& node) const {
  if (node.child_count() != 1) return false;
  if (!data_.facts(node).is_collapsible && !is_spliced(node)) return false;
  Node child = node.child(0);
  while (is_spliced(child) && child.child_count() == 1) child = child.child(0);
  return child.is_token() ? is_named(child) : data_.facts(child).is_single();
}

bool QueryView::is_named(const Node& node) const {
  if (!node.is_token()) return true;
  if (data_.vocabulary->facts(TreeData::tag(node).role()).is_dropped) return false;
  const TerminalDefinition* terminal = Access::info(node.symbol()).terminal;
  return terminal == nullptr || !terminal->anonymous || !terminal->literal;
}

bool QueryView::has_label(const Sibling& sibling, const RoleSet& label) const {
  if (sibling.is_trivia()) return false;
  if (label[raw(sibling.inherited)]) return true;
  for (Node node = sibling.node;; node = node.child(0)) {
    if (label[raw(TreeData::tag(node).role())]) return true;
    if (!is_seen_through(node)) return false;
  }
}

void QueryView::list_children(const Node& parent, const KindSet& shown,
                              std::vector<Sibling>& siblings) const {
  struct Open {
    Node node;
    Role label{};
    std::size_t next = 0;
  };
  siblings.clear();
  if (parent.is_token()) return;
  for (boost::container::small_vector<Open, 4> path{{parent}}; !path.empty();) {
    Open& open = path.back();
    if (open.next == open.node.child_count()) {
      path.pop_back();
      continue;
    }
    Budget::spend(1);
    const Node child = open.node.child(open.next++);
    if (is_spliced(child) && (shown.empty() || !shown[kinds_.of(child)])) {
      const Role label = data_.vocabulary->facts(TreeData::tag(child).role()).label;
      path.push_back({child, label == Role{} ? open.label : label});
    } else {
      siblings.push_back({child, open.label});
    }
  }
  add_trivia(parent, parent == outermost_ ? Span{0, data_.text->size()} : parent.span(), shown,
             siblings);
}

void QueryView::list_root(const KindSet& shown, std::vector<Sibling>& siblings) const {
  siblings.assign({{root_}});
  if (outermost_.is_token()) add_trivia(root_, {0, data_.text->size()}, shown, siblings);
}

void QueryView::add_trivia(const Node& parent, Span within, const KindSet& shown,
                           std::vector<Sibling>& siblings) const {
  if (shown.empty() || !shown.intersects(kinds_.ignored())) return;
  std::size_t offset = within.start;
  const auto add_until = [&](std::size_t end) {
    if (end <= offset) return;
    for (const auto& [terminal, span] : data_.read_gap(data_.text->whole(), {offset, end})) {
      if (!terminal.is_ignored() || !shown[terminal.index()]) continue;
      siblings.push_back({parent, Role{}, Access::info(terminal).id,
                          static_cast<Offset>(span.start), static_cast<Offset>(span.end)});
    }
  };
  for (const Sibling& child : std::exchange(siblings, {})) {
    add_until(child.node.span().start);
    siblings.push_back(child);
    offset = std::max(offset, child.node.span().end);
  }
  add_until(within.end);
}

}  // namespace aubade::detail::query
