// The abstract syntax tree: a concrete tree, shaped by the marks in its grammar as Lark shapes it.
#pragma once

#include <aubade/tree.hpp>
#include <functional>
#include <span>

namespace aubade {

namespace detail {
struct AstData;
struct VisitorData;
}  // namespace detail

/// A rule, a token, or the null that an unmatched `[...]` leaves. A cheap handle, valid for as long
/// as any copy of its `Ast`.
class AstNode {
 public:
  AUBADE_DROPS_OWNER AstNode(detail::Kept<AstNode>&& kept) noexcept;
  AUBADE_DROPS_OWNER AstNode& operator=(detail::Kept<AstNode>&& kept) noexcept;

  [[nodiscard]] bool is_null() const { return is_null_; }
  [[nodiscard]] bool is_token() const { return !is_null() && concrete_.is_token(); }
  [[nodiscard]] bool is_error() const { return !is_null() && concrete_.is_error(); }
  [[nodiscard]] bool is_missing() const { return !is_null() && concrete_.is_missing(); }

  /// The alias of the alternative, or else the name of the rule or terminal. Empty for a null.
  [[nodiscard]] std::string_view name() const;
  /// The label of this child, or of the spliced or collapsed rule in whose place it stands.
  [[nodiscard]] std::string_view label() const;
  /// The node that this one came from. For a null, the rule in which the `[...]` is written.
  [[nodiscard]] Node concrete() const { return concrete_; }

  /// Dropped tokens count. A null is empty, and sits at the end of what its rule matched before it.
  [[nodiscard]] Span span() const { return is_null_ ? Span{place_, place_} : concrete_.span(); }
  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] Position position() const;

  [[nodiscard]] std::span<const AstNode> children() const {
    return {*nodes_ + (is_null_ ? 0 : place_), child_count_};
  }
  [[nodiscard]] std::size_t child_count() const { return child_count_; }
  /// Throws `std::out_of_range` if there is no such child.
  [[nodiscard]] AstNode child(std::size_t index) const {
    if (index >= child_count_) reject_child(*this, index);
    return (*nodes_)[place_ + index];
  }
  /// The first child with this label or, failing that, with this name or alias.
  [[nodiscard]] std::optional<AstNode> child(std::string_view name) const;
  /// As `child(name)`, but a name that no child of this rule can ever have is a mistake in the
  /// call: both throw `std::invalid_argument`. `at` throws `std::out_of_range` if this node has
  /// none.
  [[nodiscard]] std::optional<AstNode> find(std::string_view name) const;
  [[nodiscard]] AstNode at(std::string_view name) const;
  /// All children with this label, name or alias.
  [[nodiscard]] std::vector<AstNode> children(std::string_view name) const;

 private:
  friend detail::AstData;

  AstNode(const AstNode* const* nodes, Node concrete, std::uint32_t place, std::uint32_t count,
          std::uint16_t role)
      : nodes_(nodes), concrete_(concrete), place_(place), child_count_(count), role_(role) {}
  [[noreturn]] static void reject_child(AstNode node, std::size_t index);

  /// The array of all nodes, which moves while it grows.
  const AstNode* const* nodes_;
  [[no_unique_address]] Node concrete_;
  /// Of the first child in that array; for a null, its offset in the text.
  std::uint32_t place_;
  std::uint32_t child_count_;
  std::uint16_t role_;
  bool is_null_ = false;
};

inline AstNode::AstNode(detail::Kept<AstNode>&& kept) noexcept : AstNode(detail::plain(kept)) {}
inline AstNode& AstNode::operator=(detail::Kept<AstNode>&& kept) noexcept {
  *this = detail::plain(kept);
  return *this;
}

/// An immutable shaped tree. It keeps its concrete tree alive, copies share everything, and any
/// number of threads may read it at once.
class Ast {
 public:
  /// Drops string literals and `_TERMINAL`s, splices each `_rule` into its parent, and replaces a
  /// `?rule` that has one child and no alias by that child. An `ERROR` keeps all its tokens, and
  /// its parent never collapses. Linear in the size of the tree.
  explicit Ast(const Tree& tree);

  /// A token or a null, if the start rule collapses to one.
  [[nodiscard]] AstNode root() const&;
  /// A temporary gives an `AstNode` that keeps the tree alive.
  [[nodiscard]] detail::Kept<AstNode> root() const&& { return {root(), data_}; }

 private:
  std::shared_ptr<const detail::AstData> data_;
};

/// Callbacks by name. They run in text order on one finished tree, so none is ever undone; those
/// of one node run in the order in which they were added.
class Visitor {
 public:
  using Callback = std::function<void(AstNode)>;

  explicit Visitor(Grammar grammar);
  Visitor(Visitor&&) noexcept;
  Visitor& operator=(Visitor&&) noexcept;
  ~Visitor();

  /// Before and after the children of a node. `name` is an alias, `ERROR`, or a rule, which covers
  /// its aliased alternatives too. Throws `std::invalid_argument` for any other, or a `_rule`.
  Visitor& enter(std::string_view name, const Callback& callback);
  Visitor& leave(std::string_view name, const Callback& callback);
  /// At each token that shaping keeps. Throws `std::invalid_argument` for an unknown terminal.
  Visitor& token(std::string_view terminal, const Callback& callback);

  /// From now on, an exception from a callback is thrown as an `EvaluationError` that shows its
  /// node in the text, with the original nested in it.
  Visitor& locate_exceptions();

  /// Throws `std::invalid_argument` for a tree of another grammar.
  void visit(const AstNode& root) const;
  void visit(const Tree& tree) const { visit(Ast(tree).root()); }

 private:
  std::unique_ptr<detail::VisitorData> data_;
};

}  // namespace aubade
