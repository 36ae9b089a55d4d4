// Trees as users see them: lists flat, and each operator with only the operands that it takes.
#include <fmt/format.h>

#include "extras/mixfix/piece.hpp"

namespace aubade::mixfix {
namespace detail {
namespace {

/// A piece, and the index of its first token.
using Located = std::pair<const Piece*, std::size_t>;

std::size_t operands_in(const Piece& parent, const PiecePtr& side) {
  return continues(*parent.role, side) ? side->operands : 1;
}

/// The innermost piece of a list that has the operand `index` below it, with `index` counted from
/// there. With `stops_before`, it is the one whose operator comes just before that operand.
Located descend(Located list, std::size_t& index, bool stops_before) {
  for (;;) {
    const Piece& piece = *list.first;
    const std::size_t before = operands_in(piece, piece.left());
    const bool is_right = index >= before;
    const PiecePtr& side = piece.children[is_right ? 1 : 0];
    if ((stops_before && index == before) || !continues(*piece.role, side)) return list;
    list.first = side.get();
    if (is_right) {
      index -= before;
      list.second += piece.size - side->size;
    }
  }
}

/// The tokens of a template before the delimiter `place`.
std::size_t tokens_before(const Piece& form, std::size_t place) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < place; ++i)
    count += (form.lexemes[i] ? 1 : 0) + size_of(form.children[i]);
  return count;
}

}  // namespace
}  // namespace detail

Node::Kind Node::kind() const { return piece_ == nullptr ? Kind::hole : piece_->role->kind; }
Span Node::tokens() const { return {first_, first_ + (piece_ == nullptr ? 0 : piece_->size)}; }

std::string_view Node::name() const {
  if (piece_ == nullptr) return {};
  std::size_t second = 1;
  return (kind() == Kind::list ? detail::descend({piece_, 0}, second, true).first : piece_)
      ->role->name;
}

std::size_t Node::child_count() const {
  if (piece_ == nullptr) return 0;
  if (kind() == Kind::prefix || kind() == Kind::postfix) return 1;
  return piece_->is_operator() ? piece_->operands : piece_->children.size();
}

Node Node::child(std::size_t index) const {
  if (index >= child_count())
    throw std::out_of_range(fmt::format("there is no child {} of {}", index, child_count()));
  if (kind() == Kind::form) {
    return {piece_->children[index].get(),
            first_ + detail::tokens_before(*piece_, index) + (piece_->lexemes[index] ? 1 : 0)};
  }
  if (kind() == Kind::prefix) index = 1;
  const auto [piece, first] = detail::descend({piece_, first_}, index, false);
  if (index < detail::operands_in(*piece, piece->left())) return {piece->left().get(), first};
  return {piece->right().get(), first + piece->size - detail::size_of(piece->right())};
}

std::optional<Token> Node::token(std::size_t index) const {
  const auto token_at = [](const detail::Piece& piece, std::size_t place,
                           std::size_t before) -> std::optional<Token> {
    if (!piece.lexemes[place]) return std::nullopt;
    return Token{piece.role->name, piece.lexemes[place]->text, before};
  };
  if (piece_ == nullptr || index > child_count()) return std::nullopt;
  if (!piece_->is_operator())
    return token_at(*piece_, index, first_ + detail::tokens_before(*piece_, index));
  if (kind() == Kind::prefix) ++index;
  if (index == 0 || index >= piece_->operands) return std::nullopt;
  const auto [piece, first] = detail::descend({piece_, first_}, index, true);
  return token_at(*piece, 0, first + detail::size_of(piece->left()));
}

}  // namespace aubade::mixfix
