#include "extras/mixfix/operators.hpp"

namespace aubade::mixfix::detail {
namespace {

bool has_left(const PiecePtr& piece) {
  return piece && piece->is_operator() && piece->role->kind != Node::Kind::prefix;
}
bool has_right(const PiecePtr& piece) {
  return piece && piece->is_operator() && piece->role->kind != Node::Kind::postfix;
}

/// The first token of a tree, if it is an operator whose role depends on what comes before it.
LexemePtr two_faced_start(const PiecePtr& tree) {
  const Piece* first = tree.get();
  while (first != nullptr && first->is_operator() && first->left()) first = first->left().get();
  if (first == nullptr || !first->is_operator()) return nullptr;
  const Meaning& meaning = *first->lexeme()->meaning;
  return meaning.before_operand != nullptr && meaning.after_operand != nullptr ? first->lexeme()
                                                                               : nullptr;
}

}  // namespace

Yard::Yard(const Vocabulary& vocabulary, PiecePtr so_far)
    : vocabulary_(&vocabulary), operand_(std::move(so_far)) {
  for (; has_right(operand_); operand_ = PiecePtr(operand_->right())) {
    stack_.push_back({operand_->role, operand_->lexeme(), operand_->left()});
  }
}

void Yard::take(const LexemePtr& lexeme) {
  const Meaning& meaning = *lexeme->meaning;
  if (meaning.after_operand != nullptr && (operand_ || meaning.before_operand == nullptr)) {
    take_after_operand(meaning.after_operand, lexeme);
  } else if (meaning.before_operand->kind == Node::Kind::prefix) {
    juxtapose(*meaning.before_operand);
    stack_.push_back({meaning.before_operand, lexeme, nullptr});
  } else {
    take_operand(make_atom(lexeme));
  }
}

void Yard::take_operand(PiecePtr operand) {
  juxtapose(*operand->role);
  operand_ = std::move(operand);
}

void Yard::take_all(PiecePtr tree) {
  // What follows such an operator has the same role either way.
  if (const LexemePtr first = two_faced_start(tree)) {
    take(first);
    tree = cut(tree, 1).second;
  }
  std::vector<const Piece*> edge;
  const PiecePtr* bottom = &tree;
  for (; has_left(*bottom); bottom = &(*bottom)->left()) edge.push_back(bottom->get());
  if (*bottom) take_operand(*bottom);
  for (auto piece = edge.rbegin(); piece != edge.rend(); ++piece) {
    take_after_operand((*piece)->role, (*piece)->lexeme());
    if ((*piece)->role->kind != Node::Kind::postfix) operand_ = (*piece)->right();
  }
}

PiecePtr Yard::finish() {
  while (!stack_.empty()) reduce();
  return std::exchange(operand_, nullptr);
}

void Yard::take_after_operand(const Role* role, LexemePtr lexeme) {
  const auto binds_first = [&](const Role& earlier) {
    return earlier.precedence > role->precedence ||
           (earlier.precedence == role->precedence && !role->groups_right);
  };
  while (!stack_.empty() && binds_first(*stack_.back().role)) reduce();
  stack_.push_back({role, std::move(lexeme), std::exchange(operand_, nullptr)});
  if (role->kind == Node::Kind::postfix) reduce();
}

void Yard::juxtapose(const Role& next) {
  if (!operand_) return;
  const bool is_one_word = next.word != nullptr && next.word == operand_->role->word;
  take_after_operand(is_one_word ? next.word : vocabulary_->juxtaposition, nullptr);
}

void Yard::reduce() {
  Waiting& top = stack_.back();
  operand_ =
      make_operator(top.role, std::move(top.lexeme), std::move(top.left), std::move(operand_));
  stack_.pop_back();
}

PiecePtr join(const Vocabulary& vocabulary, PiecePtr left, PiecePtr right) {
  if (!right) return left;
  if (!left && !two_faced_start(right)) return right;
  Yard yard(vocabulary, std::move(left));
  yard.take_all(std::move(right));
  return yard.finish();
}

/// Each operator above the cut stays on its own side, with what is left there of its operand
/// (Isaac 2020, algorithm 1).
std::pair<PiecePtr, PiecePtr> cut(const PiecePtr& tree, std::size_t count) {
  std::vector<std::pair<const Piece*, bool>> path;
  PiecePtr left;
  PiecePtr right;
  for (const PiecePtr* piece = &tree;;) {
    if (count == 0 || count == size_of(*piece)) {
      (count == 0 ? right : left) = *piece;
      break;
    }
    const Piece& here = **piece;
    const std::size_t before = size_of(here.left());
    if (count == before && !here.lexeme()) {
      left = here.left();
      right = here.right();
      break;
    }
    const bool stays_left = count > before;
    path.emplace_back(&here, stays_left);
    if (stays_left) count -= here.size - size_of(here.right());
    piece = &here.children[stays_left ? 1 : 0];
  }
  for (; !path.empty(); path.pop_back()) {
    const auto [piece, stays_left] = path.back();
    if (stays_left) {
      left = make_operator(piece->role, piece->lexeme(), piece->left(), std::move(left));
    } else {
      right = make_operator(piece->role, piece->lexeme(), std::move(right), piece->right());
    }
  }
  return {std::move(left), std::move(right)};
}

const PiecePtr& first_operand(const PiecePtr& tree) {
  const PiecePtr* piece = &tree;
  while (has_left(*piece)) piece = &(*piece)->left();
  return *piece;
}

const PiecePtr& last_operand(const PiecePtr& tree) {
  const PiecePtr* piece = &tree;
  while (has_right(*piece)) piece = &(*piece)->right();
  return *piece;
}

}  // namespace aubade::mixfix::detail
