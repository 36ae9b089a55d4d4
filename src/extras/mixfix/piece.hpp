// The nodes of trees, which never change and are shared between them. A hole is a null pointer.
//
// A list is made of binary pieces. As it does not matter how those are grouped, they are kept
// balanced, and only `Node` shows them flat. So a long list is torn or merged in logarithmic time,
// by code that need not know of lists.
#pragma once

#include <boost/container/small_vector.hpp>

#include "extras/mixfix/table.hpp"

namespace aubade::mixfix::detail {

struct Lexeme {
  const Meaning* meaning;
  std::string text;
};

using LexemePtr = std::shared_ptr<const Lexeme>;
using PiecePtr = std::shared_ptr<const Piece>;

struct Piece {
  explicit Piece(const Role* of) : role(of) {}
  Piece(Piece&&) = default;
  ~Piece();

  /// An operator has one lexeme, null if it is understood, and two children, whatever its fixity.
  [[nodiscard]] const LexemePtr& lexeme() const { return lexemes[0]; }
  [[nodiscard]] const PiecePtr& left() const { return children[0]; }
  [[nodiscard]] const PiecePtr& right() const { return children[1]; }
  [[nodiscard]] bool is_form() const { return role->kind == Node::Kind::form; }
  [[nodiscard]] bool is_operator() const { return !is_form() && !children.empty(); }

  const Role* role;
  boost::container::small_vector<LexemePtr, 1> lexemes;
  boost::container::small_vector<PiecePtr, 2> children;
  /// In tokens.
  std::size_t size = 0;
  /// Within a list: the operands below it, and its height above them.
  std::size_t operands = 0;
  int height = 0;
  /// For a template: whether it hangs in another that it did not match, and whether it or one that
  /// so hangs in it ends with a last delimiter.
  bool is_staggered = false;
  bool is_closed = false;
};

inline std::size_t size_of(const PiecePtr& piece) { return piece ? piece->size : 0; }
/// Whether a child of an operator is a part of the same list.
inline bool continues(const Role& role, const PiecePtr& child) {
  return role.is_flat() && child && child->role->is_flat() &&
         child->role->precedence == role.precedence;
}

/// Works out its size. Each piece counts as a step of work, and a long template as many.
[[nodiscard]] PiecePtr finish(Piece piece);
[[nodiscard]] PiecePtr make_atom(LexemePtr lexeme);
[[nodiscard]] PiecePtr make_operator(const Role* role, LexemePtr lexeme, PiecePtr left,
                                     PiecePtr right);

}  // namespace aubade::mixfix::detail
