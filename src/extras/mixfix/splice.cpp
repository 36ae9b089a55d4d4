// Tearing and merging (Isaac 2020, chapter 4, after Heeman 1990).
//
// The groups that a seam runs through are taken apart, from the outside in. Operator precedence
// deals with what lies within each, and they are put together again from the inside out. Nothing
// off the seam is looked at.
//
// Tested against the batch parser in tests/mixfix.
#include <fmt/format.h>

#include "extras/mixfix/groups.hpp"
#include "extras/mixfix/operators.hpp"

namespace aubade::mixfix {
namespace detail {
namespace {

/// A group on the seam, and what stands beside it in the operand that it is a part of.
struct Layer {
  PiecePtr before;
  Group group;
  PiecePtr after;

  /// The operand, whole again.
  [[nodiscard]] PiecePtr close(const Vocabulary& vocabulary) && {
    return join(vocabulary,
                join(vocabulary, std::move(before), assemble(vocabulary, std::move(group))),
                std::move(after));
  }
};

/// `form` starts at the token `start` of `tree`.
Layer open_layer(const PiecePtr& tree, const Piece& form, std::size_t start) {
  return {start == 0 ? nullptr : cut(tree, start).first, take_apart(form),
          start + form.size == tree->size ? nullptr : cut(tree, start + form.size).second};
}

/// Outermost first. Each is left without its last operand; `tree` becomes that of the innermost.
std::vector<Layer> open_unclosed(PiecePtr& tree) {
  std::vector<Layer> layers;
  for (PiecePtr form; (form = last_operand(tree)) && form->is_form() && !form->is_closed;) {
    layers.push_back(open_layer(tree, *form, tree->size - form->size));
    tree = std::move(layers.back().group.operands.back());
  }
  return layers;
}

/// The mirror image.
std::vector<Layer> open_unopened(PiecePtr& tree) {
  std::vector<Layer> layers;
  for (PiecePtr form; (form = first_operand(tree)) && form->is_form() && !form->lexemes[0];) {
    layers.push_back(open_layer(tree, *form, 0));
    tree = std::move(layers.back().group.operands.front());
  }
  return layers;
}

PiecePtr merge_trees(const Vocabulary& vocabulary, PiecePtr left, PiecePtr right) {
  std::vector<Layer> unclosed = open_unclosed(left);
  std::vector<Layer> unopened = open_unopened(right);
  PiecePtr seam = join(vocabulary, std::move(left), std::move(right));
  const auto innermost = [](std::vector<Layer>& layers) {
    if (layers.empty()) return Layer{};
    Layer layer = std::move(layers.back());
    layers.pop_back();
    return layer;
  };
  while (!unclosed.empty() || !unopened.empty()) {
    Layer layer = innermost(unclosed);
    Layer rest = innermost(unopened);
    layer.group.operands.back() = std::move(seam);
    for (std::size_t i = 0; i < rest.group.delimiters.size(); ++i) {
      layer.group.add(std::move(rest.group.delimiters[i]));
      layer.group.operands.back() = std::move(rest.group.operands[i + 1]);
    }
    layer.after = std::move(rest.after);
    seam = std::move(layer).close(vocabulary);
  }
  return seam;
}

/// The outermost template that has tokens on both sides of a cut, and where it starts; or null.
std::pair<const Piece*, std::size_t> form_across(const PiecePtr& tree, std::size_t count) {
  std::size_t start = 0;
  for (const Piece* piece = tree.get();
       piece != nullptr && start < count && count < start + piece->size;) {
    if (piece->is_form()) return {piece, start};
    const bool is_right = count > start + size_of(piece->left());
    if (is_right) start += piece->size - size_of(piece->right());
    piece = piece->children[is_right ? 1 : 0].get();
  }
  return {nullptr, 0};
}

std::pair<PiecePtr, PiecePtr> tear_tree(const Vocabulary& vocabulary, PiecePtr tree,
                                        std::size_t count) {
  std::vector<std::pair<Layer, Layer>> halves;
  for (;;) {
    const auto [form, start] = form_across(tree, count);
    if (form == nullptr) break;
    Layer left = open_layer(tree, *form, start);
    std::vector<PiecePtr>& operands = left.group.operands;
    std::vector<LexemePtr>& delimiters = left.group.delimiters;
    count -= start;
    std::size_t index = 0;
    for (; count > size_of(operands[index]); ++index) count -= size_of(operands[index]) + 1;
    tree = operands[index];

    const auto place = static_cast<std::ptrdiff_t>(index);
    Layer right{nullptr,
                {{delimiters.begin() + place, delimiters.end()},
                 {operands.begin() + place, operands.end()}},
                std::exchange(left.after, nullptr)};
    delimiters.resize(index);
    operands.resize(index + 1);
    halves.emplace_back(std::move(left), std::move(right));
  }
  auto [left, right] = cut(tree, count);
  right = join(vocabulary, nullptr, std::move(right));
  for (; !halves.empty(); halves.pop_back()) {
    auto& [first, second] = halves.back();
    first.group.operands.back() = std::move(left);
    second.group.operands.front() = std::move(right);
    left = std::move(first).close(vocabulary);
    right = std::move(second).close(vocabulary);
  }
  return {std::move(left), std::move(right)};
}

}  // namespace
}  // namespace detail

std::pair<Expression, Expression> tear(const Expression& whole, std::size_t count) {
  if (count > whole.size()) {
    throw std::out_of_range(
        fmt::format("cannot tear after {} tokens, as there are {}", count, whole.size()));
  }
  auto [left, right] = detail::tear_tree(*whole.vocabulary_, whole.root_, count);
  return {Expression(whole.vocabulary_, std::move(left)),
          Expression(whole.vocabulary_, std::move(right))};
}

Expression merge(const Expression& left, const Expression& right) {
  if (left.vocabulary_ != right.vocabulary_)
    throw std::invalid_argument("cannot merge expressions of different languages");
  // Merging an expression with itself doubles it at almost no cost, but reading it is not so cheap.
  if (const std::size_t most = Limits{}.input_bytes; left.size() + right.size() > most)
    throw LimitError(fmt::format("an expression is over the fixed limit of {} tokens", most));
  return {left.vocabulary_, detail::merge_trees(*left.vocabulary_, left.root_, right.root_)};
}

Expression Expression::insert(std::size_t index, const Expression& fragment) const {
  return replace({index, index}, fragment);
}
Expression Expression::erase(Span tokens) const { return replace(tokens, {vocabulary_, nullptr}); }

Expression Expression::replace(Span tokens, const Expression& fragment) const {
  if (tokens.start > tokens.end || tokens.end > size()) {
    throw std::out_of_range(
        fmt::format("[{}, {}) is not a span of the {} tokens", tokens.start, tokens.end, size()));
  }
  const auto [front, back] = tear(*this, tokens.end);
  return merge(merge(tear(front, tokens.start).first, fragment), back);
}

}  // namespace aubade::mixfix
