// Lists are AVL trees, made by joining.
#include "extras/mixfix/piece.hpp"

#include <array>

#include "support/budget.hpp"
#include "support/release.hpp"

namespace aubade::mixfix::detail {
namespace {

using Sides = std::array<PiecePtr, 2>;

int height_in(const Role& list, const PiecePtr& piece) {
  return continues(list, piece) ? piece->height : 0;
}

PiecePtr link(const Role* role, LexemePtr lexeme, Sides sides) {
  Piece piece(role);
  piece.lexemes.push_back(std::move(lexeme));
  for (PiecePtr& side : sides) {
    piece.operands += continues(*role, side) ? side->operands : 1;
    piece.height = std::max(piece.height, 1 + height_in(*role, side));
    piece.children.push_back(std::move(side));
  }
  return finish(std::move(piece));
}

/// The operator of `old`, with `near` on that side and `far` on the other.
PiecePtr relink(const Piece& old, std::size_t side, PiecePtr near, PiecePtr far) {
  Sides sides;
  sides[side] = std::move(near);
  sides[1 - side] = std::move(far);
  return link(old.role, old.lexeme(), std::move(sides));
}

/// Lifts the child on that side above the piece.
PiecePtr rotate(const Piece& piece, std::size_t side) {
  const Piece& child = *piece.children[side];
  return relink(child, side, child.children[side],
                relink(piece, side, child.children[1 - side], piece.children[1 - side]));
}

/// For a piece whose sides differ in height by two at most.
PiecePtr balance(PiecePtr piece) {
  const auto lean = [](const Piece& part, std::size_t side) {
    return height_in(*part.role, part.children[side]) -
           height_in(*part.role, part.children[1 - side]);
  };
  for (const std::size_t side : {0U, 1U}) {
    if (lean(*piece, side) < 2) continue;
    if (const Piece& child = *piece->children[side]; lean(child, side) < 0) {
      piece = relink(*piece, side, rotate(child, 1 - side), piece->children[1 - side]);
    }
    return rotate(*piece, side);
  }
  return piece;
}

}  // namespace

Piece::~Piece() { aubade::detail::release_children(children); }

PiecePtr finish(Piece piece) {
  aubade::detail::Budget::spend(1 + piece.lexemes.size() / 4 * 8);
  for (const LexemePtr& lexeme : piece.lexemes) piece.size += lexeme ? 1U : 0U;
  for (const PiecePtr& child : piece.children) piece.size += size_of(child);
  return std::make_shared<const Piece>(std::move(piece));
}

PiecePtr make_atom(LexemePtr lexeme) {
  Piece piece(lexeme->meaning->before_operand);
  piece.lexemes.push_back(std::move(lexeme));
  return finish(std::move(piece));
}

PiecePtr make_operator(const Role* role, LexemePtr lexeme, PiecePtr left, PiecePtr right) {
  // The shorter side goes down the inner edge of the taller, until they are about level.
  const std::size_t taller = height_in(*role, right) > height_in(*role, left) ? 1 : 0;
  Sides sides{std::move(left), std::move(right)};
  boost::container::small_vector<PiecePtr, 24> path;
  while (height_in(*role, sides[taller]) > 1 + height_in(*role, sides[1 - taller])) {
    sides[taller] = path.emplace_back(sides[taller])->children[1 - taller];
  }
  PiecePtr joined = link(role, std::move(lexeme), std::move(sides));
  for (; !path.empty(); path.pop_back()) {
    joined =
        balance(relink(*path.back(), taller, path.back()->children[taller], std::move(joined)));
  }
  return joined;
}

}  // namespace aubade::mixfix::detail
