// Operator precedence, for trees in which a template is just an operand.
//
// The right edge of a tree is the stack that the parser had when its tokens ended, and the left
// edge is the operators that came when its stack was empty. So to merge is to put one tree's edge
// back on the stack and feed it the other's, and the result cannot differ from a parse. This takes
// the place of the case tables and twiddles in Isaac (2020, algorithm 3), and has none of their
// trouble with a loose prefix or postfix operator under a tight one.
#pragma once

#include "extras/mixfix/piece.hpp"

namespace aubade::mixfix::detail {

/// The parser: Dijkstra's shunting yard, with holes and juxtaposition.
class Yard {
 public:
  /// Stands as it would after the tokens of `so_far`.
  explicit Yard(const Vocabulary& vocabulary, PiecePtr so_far = nullptr);

  /// Any token but a delimiter.
  void take(const LexemePtr& lexeme);
  void take_operand(PiecePtr operand);
  /// All the tokens of a tree, in work that is proportional to its left edge.
  void take_all(PiecePtr tree);
  /// Leaves it empty.
  [[nodiscard]] PiecePtr finish();

 private:
  /// An operator that waits for its right operand.
  struct Waiting {
    const Role* role;
    LexemePtr lexeme;
    PiecePtr left;
  };

  void take_after_operand(const Role* role, LexemePtr lexeme);
  void juxtapose(const Role& next);
  void reduce();

  const Vocabulary* vocabulary_;
  std::vector<Waiting> stack_;
  /// Null while one is wanted.
  PiecePtr operand_;
};

[[nodiscard]] PiecePtr join(const Vocabulary& vocabulary, PiecePtr left, PiecePtr right);
/// The cut must not fall within a template. The right part may start with a `-` that is still
/// binary, until it has been through `join`.
[[nodiscard]] std::pair<PiecePtr, PiecePtr> cut(const PiecePtr& tree, std::size_t count);

/// What lies at the bottom of an edge; null for a hole. An edge ends at an operator that faces
/// away.
[[nodiscard]] const PiecePtr& first_operand(const PiecePtr& tree);
[[nodiscard]] const PiecePtr& last_operand(const PiecePtr& tree);

}  // namespace aubade::mixfix::detail
