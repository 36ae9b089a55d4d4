// The concrete syntax tree: a node for every rule that matched and a leaf for every token.
// Groups, options and repetitions make no nodes, so lists are flat.
#pragma once

#include <aubade/detail/kept.hpp>
#include <aubade/detail/tree_view.hpp>
#include <aubade/diagnostic.hpp>
#include <aubade/grammar.hpp>
#include <aubade/text.hpp>
#include <compare>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace aubade {

namespace detail {
struct TreeData;
}  // namespace detail

class Children;

/// Text between tokens that the parser never saw: a comment, or white space.
struct Trivia {
  Symbol terminal;
  Span span;
  std::string_view text;
};

/// A rule or a token in a tree. A cheap handle, valid for as long as any copy of its `Tree`.
class Node {
 public:
  AUBADE_DROPS_OWNER Node(detail::Kept<Node>&& kept) noexcept;
  AUBADE_DROPS_OWNER Node& operator=(detail::Kept<Node>&& kept) noexcept;

  [[nodiscard]] Symbol symbol() const;
  [[nodiscard]] std::string_view name() const { return symbol().name(); }
  [[nodiscard]] bool is_token() const;
  /// Whether this is a rule `ERROR`, which holds tokens that fit nowhere.
  [[nodiscard]] bool is_error() const;
  /// Whether this is a token that a repair inserted. It has no text.
  [[nodiscard]] bool is_missing() const;

  /// For a rule: which of its alternatives matched, from 0, and the alias of that one, if any.
  [[nodiscard]] std::size_t alternative() const;
  [[nodiscard]] std::string_view alias() const;
  /// The label that the parent's rule gives this child, if any.
  [[nodiscard]] std::string_view label() const;

  /// From the start of the first token to the end of the last. A rule that matched nothing sits at
  /// the end of its left sibling, or else at the start of its parent.
  [[nodiscard]] Span span() const;
  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] Position position() const;
  [[nodiscard]] Position end_position() const;

  /// A random-access range.
  [[nodiscard]] Children children() const;
  [[nodiscard]] std::size_t child_count() const;
  /// Throws `std::out_of_range` if there is no such child.
  [[nodiscard]] Node child(std::size_t index) const;
  /// The first child with this label or, failing that, with this name or alias.
  [[nodiscard]] std::optional<Node> child(std::string_view name) const;
  /// As `child(name)`, but a name that no child of this rule can ever have is a mistake in the
  /// call: both throw `std::invalid_argument`. `at` throws `std::out_of_range` if this node has
  /// none.
  [[nodiscard]] std::optional<Node> find(std::string_view name) const;
  [[nodiscard]] Node at(std::string_view name) const;
  /// All children with this label, name or alias.
  [[nodiscard]] std::vector<Node> children(std::string_view name) const;
  /// Empty for the root. Costs the distance from the last node whose parent was asked for.
  [[nodiscard]] std::optional<Node> parent() const;

  /// The comments and white space between the previous token and this node, and between this node
  /// and the next token. A token with no text has none, and does not count as either.
  [[nodiscard]] std::vector<Trivia> trivia_before() const;
  [[nodiscard]] std::vector<Trivia> trivia_after() const;

  /// Different for each node of a tree. Among the trees of one `Document`, nodes with the same id
  /// have the same text and the same structure, so it can be the key of a cache.
  [[nodiscard]] std::uint64_t id() const;

  /// Whether both are the same node of the same tree.
  friend bool operator==(const Node&, const Node&) = default;

 private:
  friend detail::Access;
  friend Children;
  Node() = default;
  Node(const detail::TreeView* tree, std::uint32_t entry, std::uint32_t tag, std::uint32_t start)
      : tree_(tree), entry_(entry), tag_(tag), start_(start) {}

  [[nodiscard]] const detail::TreeData& data() const;
  [[noreturn]] static void reject_child(Node node, std::size_t index);

  const detail::TreeView* tree_ = nullptr;
  std::uint32_t entry_ = 0;
  std::uint32_t tag_ = 0;
  std::uint32_t start_ = 0;
};

/// The children of a node. Its iterators stay valid when it is gone.
class Children : public std::ranges::view_base {
 public:
  class Iterator {
   public:
    using value_type = Node;
    using difference_type = std::ptrdiff_t;
    using iterator_concept = std::random_access_iterator_tag;
    using iterator_category = std::input_iterator_tag;

    Iterator() = default;

    Node operator*() const { return parent_.child(static_cast<std::size_t>(index_)); }
    Node operator[](difference_type n) const { return *(*this + n); }

    Iterator& operator+=(difference_type n) {
      index_ += n;
      return *this;
    }
    Iterator& operator-=(difference_type n) { return *this += -n; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return ++*this - 1; }
    Iterator operator--(int) { return --*this + 1; }

    friend Iterator operator+(Iterator it, difference_type n) { return it += n; }
    friend Iterator operator+(difference_type n, Iterator it) { return it += n; }
    friend Iterator operator-(Iterator it, difference_type n) { return it -= n; }
    friend difference_type operator-(const Iterator& a, const Iterator& b) {
      return a.index_ - b.index_;
    }
    friend bool operator==(const Iterator& a, const Iterator& b) { return a.index_ == b.index_; }
    friend std::strong_ordering operator<=>(const Iterator& a, const Iterator& b) {
      return a.index_ <=> b.index_;
    }

   private:
    friend Children;
    Iterator(Node parent, std::size_t index)
        : parent_(parent), index_(static_cast<difference_type>(index)) {}

    Node parent_;
    difference_type index_ = 0;
  };

  [[nodiscard]] Iterator begin() const { return {parent_, 0}; }
  [[nodiscard]] Iterator end() const { return {parent_, size_}; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Node operator[](std::size_t index) const { return parent_.child(index); }
  [[nodiscard]] Node front() const { return parent_.child(0); }
  [[nodiscard]] Node back() const { return parent_.child(size_ - 1); }

 private:
  friend Node;
  explicit Children(Node parent) : parent_(parent), size_(parent.child_count()) {}

  Node parent_;
  std::size_t size_;
};

inline Node::Node(detail::Kept<Node>&& kept) noexcept : Node(detail::plain(kept)) {}
inline Node& Node::operator=(detail::Kept<Node>&& kept) noexcept {
  *this = detail::plain(kept);
  return *this;
}

inline bool Node::is_token() const { return tree_->only_child(tag_) == detail::TreeView::no_child; }

inline bool Node::is_missing() const {
  return is_token() && tree_->payload(entry_) == detail::TreeView::missing;
}

inline Span Node::span() const { return {start_, start_ + tree_->length(entry_, tag_)}; }
inline Children Node::children() const { return Children(*this); }

inline std::size_t Node::child_count() const {
  if (detail::TreeView::has_record(tag_)) return tree_->count(entry_);
  return is_token() ? 0 : 1;
}

inline Node Node::child(std::size_t index) const {
  if (index >= child_count()) reject_child({tree_, entry_, tag_, start_}, index);
  if (!detail::TreeView::has_record(tag_)) return {tree_, entry_, tree_->only_child(tag_), start_};
  const std::uint32_t entry = tree_->child(entry_, static_cast<std::uint32_t>(index));
  return {tree_, entry, tree_->tag_of(entry), start_ + tree_->start(entry)};
}

/// An immutable tree. It keeps its text and its grammar alive, copies share everything, and any
/// number of threads may read it at once.
class Tree {
 public:
  [[nodiscard]] Node root() const&;
  /// The whole text, with what lies before the first token and after the last.
  [[nodiscard]] std::string_view text() const;
  /// The smallest node that holds the byte at `offset`; the root if none does.
  [[nodiscard]] Node node_at(std::size_t offset) const&;
  /// The line and column of a byte. An offset past the end means the end.
  [[nodiscard]] Position position(std::size_t offset) const;
  /// An error of your own about a node's span, say, ready to print with its line and a caret.
  [[nodiscard]] Diagnostic diagnose(Span span, std::string message) const;

  /// A temporary gives a `Node` that keeps the tree alive.
  [[nodiscard]] detail::Kept<Node> root() const&& { return {root(), data_}; }
  [[nodiscard]] detail::Kept<Node> node_at(std::size_t offset) const&& {
    return {node_at(offset), data_};
  }

 private:
  friend detail::Access;
  explicit Tree(std::shared_ptr<const detail::TreeData> data);

  std::shared_ptr<const detail::TreeData> data_;
};

namespace detail {

template <class AnyNode, class Enter>
bool enters(const AnyNode& node, Enter& enter) {
  if constexpr (std::is_void_v<decltype(enter(node))>) {
    enter(node);
    return true;
  } else {
    return static_cast<bool>(enter(node));
  }
}

/// Whether children lie side by side in memory, as those of an `AstNode` do.
template <class AnyNode>
concept HasChildArray = requires(const AnyNode& node) {
  { node.children() } -> std::same_as<std::span<const AnyNode>>;
};

/// A walk that has nothing to do on leaving forgets a node as it goes down to its last child.
template <bool leaves, class AnyNode, class Enter, class Leave>
void walk_from(AnyNode node, Enter& enter, Leave& leave) {
  struct Open {
    Open(AnyNode parent, std::size_t children) : node(parent), count(children) {}
    AnyNode node;
    std::size_t next = 1;
    std::size_t count;
  };
  std::vector<Open> path;
  for (;;) {
    if (enters(node, enter)) {
      if (const std::size_t count = node.child_count(); count != 0) {
        if (leaves || count > 1) path.emplace_back(node, count);
        node = node.child(0);
        continue;
      }
      leave(node);
    }
    for (; leaves && !path.empty() && path.back().next == path.back().count; path.pop_back()) {
      leave(path.back().node);
    }
    if (path.empty()) return;
    Open& open = path.back();
    node = open.node.child(open.next++);
    if (!leaves && open.next == open.count) path.pop_back();
  }
}

/// Here a pointer runs along the children, and no node is copied on the way down.
template <bool leaves, HasChildArray AnyNode, class Enter, class Leave>
void walk_from(AnyNode root, Enter& enter, Leave& leave) {
  std::vector<std::pair<const AnyNode*, const AnyNode*>> path;
  const AnyNode* end = &root + 1;
  for (const AnyNode* node = &root;;) {
    if (enters(*node, enter)) {
      if (const auto children = node->children(); !children.empty()) {
        if (leaves || node + 1 != end) path.emplace_back(node, end);
        node = children.data();
        end = node + children.size();
        continue;
      }
      AnyNode leaf = *node;
      leave(leaf);
    }
    while (++node == end) {
      if (path.empty()) return;
      node = path.back().first;
      end = path.back().second;
      path.pop_back();
      AnyNode parent = *node;
      leave(parent);
    }
  }
}

}  // namespace detail

/// Visits `root` and all below it in text order, without recursion: `enter(node)` before a node's
/// children and `leave(node)` after them. If `enter` returns false, both are skipped.
/// It takes a `Node` or an `AstNode`.
template <class AnyNode, class Enter, class Leave>
void walk(AnyNode root, Enter&& enter, Leave&& leave) {
  detail::walk_from<true>(detail::plain(root), enter, leave);
}

template <class AnyNode, class Enter>
void walk(AnyNode root, Enter&& enter) {
  const auto nothing = [](const AnyNode&) {};
  detail::walk_from<false>(detail::plain(root), enter, nothing);
}

}  // namespace aubade

template <>
inline constexpr bool std::ranges::enable_borrowed_range<aubade::Children> = true;
