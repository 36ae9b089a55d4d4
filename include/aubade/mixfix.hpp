// Expressions in which every fragment has a tree, and trees can be torn and merged (Isaac 2020).
// Link `aubade::mixfix`; see docs/mixfix.md.
#pragma once

#include <aubade/limits.hpp>
#include <aubade/tree.hpp>
#include <iosfwd>
#include <stop_token>
#include <string>
#include <utility>

namespace aubade::mixfix {

namespace detail {
struct Piece;
struct Vocabulary;
}  // namespace detail

/// An operand. A spelling may have several words, with any blanks between them.
struct Atom {
  std::string name;
  std::vector<std::string> spellings{};
  /// A regular expression that it matches as well. On a tie, any row's spelling wins.
  std::string pattern{};
  /// If not empty, neighbours that have the same make one word of that name: `one two` is 12.
  std::string word{};
};

enum class Fixity {
  prefix,
  postfix,
  left,   ///< Binary, and `a - b - c` is `(a - b) - c`.
  right,  ///< Binary, and `a ^ b ^ c` is `a ^ (b ^ c)`.
  list,   ///< Any number of operands. All such operators of one precedence share a list.
};

/// A prefix operator may share a spelling with one that stands between operands, as `-` does.
struct Operator {
  std::string name;
  Fixity fixity = Fixity::left;
  /// Higher binds tighter.
  int precedence = 0;
  std::vector<std::string> spellings{};
};

struct Template {
  std::string name;
  /// Delimiters with ` _ ` between them: "fraction _ over _ end fraction". Templates may share one,
  /// if it is first in all of them, last in all, or neither in any.
  std::string form;
};

/// More ways to spell a delimiter.
struct Synonyms {
  std::string delimiter;
  std::vector<std::string> spellings;
};

struct Table {
  std::vector<Atom> atoms{};
  std::vector<Operator> operators{};
  std::vector<Template> templates{};
  std::vector<Synonyms> synonyms{};
  /// The name of the operator that is understood between two operands. It needs no spelling.
  std::string juxtaposition{};
};

/// A token of an expression. Its views are valid for as long as its node.
struct Token {
  /// Of the atom, operator or template.
  std::string_view name;
  /// As it was spelt.
  std::string_view text;
  /// How many tokens come before it.
  std::size_t index = 0;
};

/// A cheap handle, valid for as long as any copy of its `Expression`. It works with `aubade::walk`.
class Node {
 public:
  enum class Kind {
    hole,  ///< A missing operand.
    atom,
    unknown,  ///< An operand that is not in the table.
    word,     ///< Its children are atoms.
    prefix,
    postfix,
    binary,
    list,
    form,  ///< A template. It has all its children, though they may be holes.
  };

  AUBADE_DROPS_OWNER Node(aubade::detail::Kept<Node>&& kept) noexcept;

  [[nodiscard]] Kind kind() const;
  /// From the table; for a list, that of its first separator. Empty for a hole or an unknown.
  [[nodiscard]] std::string_view name() const;
  /// Its tokens, by index.
  [[nodiscard]] Span tokens() const;

  [[nodiscard]] std::size_t child_count() const;
  /// Logarithmic in the length of a list. Throws `std::out_of_range` if there is no such child.
  [[nodiscard]] Node child(std::size_t index) const;
  /// Its own token before a child or, given `child_count()`, after them all: so `token(0)` is an
  /// atom itself. Nothing where it has none, as for juxtaposition or a missing delimiter.
  [[nodiscard]] std::optional<Token> token(std::size_t index) const;

 private:
  friend aubade::detail::Access;
  Node(const detail::Piece* piece, std::size_t first) : piece_(piece), first_(first) {}

  const detail::Piece* piece_;
  std::size_t first_;
};

inline Node::Node(aubade::detail::Kept<Node>&& kept) noexcept : Node(aubade::detail::plain(kept)) {}

/// Tokens and their tree. It never changes, copies and edits share all that they can, and threads
/// may share it. However it was made, its tree is the one that parsing its tokens would give.
class Expression {
 public:
  [[nodiscard]] Node root() const&;
  /// A temporary gives a `Node` that keeps the tree alive.
  [[nodiscard]] aubade::detail::Kept<Node> root() const&&;
  /// The number of tokens.
  [[nodiscard]] std::size_t size() const;
  /// The tokens, with a space between them.
  [[nodiscard]] std::string text() const;
  /// One for each hole, missing delimiter and unknown token, placed in `text()`.
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const;

  /// These tear and merge, count in tokens, and throw as those do.
  [[nodiscard]] Expression insert(std::size_t index, const Expression& fragment) const;
  [[nodiscard]] Expression erase(Span tokens) const;
  [[nodiscard]] Expression replace(Span tokens, const Expression& fragment) const;

  /// The first `count` tokens, and the rest. Throws `std::out_of_range` if there are fewer.
  friend std::pair<Expression, Expression> tear(const Expression& whole, std::size_t count);
  /// The tokens of one and then the other. Throws `std::invalid_argument` if their languages
  /// differ, and `LimitError` for more tokens than a text may have bytes by default.
  friend Expression merge(const Expression& left, const Expression& right);
  /// Whether the trees and the spellings are the same.
  friend bool operator==(const Expression& left, const Expression& right);

 private:
  friend aubade::detail::Access;
  Expression(std::shared_ptr<const detail::Vocabulary> vocabulary,
             std::shared_ptr<const detail::Piece> root)
      : vocabulary_(std::move(vocabulary)), root_(std::move(root)) {}

  std::shared_ptr<const detail::Vocabulary> vocabulary_;
  std::shared_ptr<const detail::Piece> root_;
};

/// Both take work in proportion to the heights of the trees, in which a list counts as its
/// logarithm.
[[nodiscard]] std::pair<Expression, Expression> tear(const Expression& whole, std::size_t count);
[[nodiscard]] Expression merge(const Expression& left, const Expression& right);

/// On one line, with `?` for a hole and `_` for a missing delimiter: `(group "(" (plus "a" "+" ?)
/// _)`.
[[nodiscard]] std::string to_string(Node root);
[[nodiscard]] inline std::string to_string(
    const std::same_as<aubade::detail::Kept<Node>> auto& root) {
  return to_string(aubade::detail::plain(root));
}
std::ostream& operator<<(std::ostream& out, const Expression& expression);

/// A checked table. It never changes, copies share everything, and threads may share it.
class Language {
 public:
  /// Throws `GrammarError` with all the reasons why the table cannot work.
  explicit Language(const Table& table);

  /// Any text has a tree. Throws only `LimitError` and `Cancelled`.
  [[nodiscard]] Expression parse(std::string_view text, const Limits& limits = {},
                                 const std::stop_token& stop = {}) const;

 private:
  std::shared_ptr<const detail::Vocabulary> vocabulary_;
};

}  // namespace aubade::mixfix
