// Prints a tree of spoken mathematics as LaTeX that a reader will group as the tree does.
//
// A row's name is its LaTeX, but braces are invisible on paper. So the text is built from the
// leaves up, each piece knows how tightly it holds together, and an operand that is too loose for
// its place is put in brackets.
#pragma once

#include <algorithm>
#include <aubade/mixfix.hpp>
#include <span>
#include <spoken_math.hpp>

#include "spoken_number.hpp"

namespace spoken_math {
namespace printing {

using aubade::mixfix::Node;

/// How tightly a piece holds together. The levels up to `subscript` are the table's precedences.
enum Level : int {
  anything = 0,
  sum = 6,
  sign = 7,  ///< And a big operator, such as an integral, whose body may be a product.
  product = 8,
  function = 9,
  side_by_side = 10,
  power = 11,
  subscript = 13,
  stacked,  ///< A fraction or a limit, which can take no script.
  closed,
};

struct Piece {
  std::string text;
  int level = closed;
  /// Whether it is a function or a big operator, which needs no brackets at the end of a product.
  bool is_applied = false;
  /// The length of the letter that it starts with, if it does.
  std::size_t letter = 0;
  bool is_vector = false;
};

/// A name such as `\theta ` ends in a blank, which only a letter after it needs.
inline void append(std::string& text, std::string_view more) {
  if (text.ends_with(' ') && more.find_first_of(" })]^_") == 0) text.pop_back();
  text += more;
}

inline void bracket_if(bool is_needed, Piece& piece) {
  if (!is_needed) return;
  append(piece.text, ")");
  piece = {'(' + piece.text};
}

/// The part of a row's name between its operands `index - 1` and `index`.
inline std::string_view part_of(std::string_view name, std::size_t index) {
  for (; index > 0; --index) name.remove_prefix(name.find('#') + 1);
  return name.substr(0, name.find('#'));
}

inline int precedence_of(Node node) {
  static const auto operators = table().operators;
  return std::ranges::find(operators, node.name(), &aubade::mixfix::Operator::name)->precedence;
}

/// The level of what a node with operands prints, unless it is a list.
inline int level_of(Node node) {
  const auto starts = [&](auto... start) { return (node.name().starts_with(start) || ...); };
  if (starts(R"(\sin)", R"(\cos)", R"(\tan)")) return function;
  if (starts(R"(\sum)", R"(\int)")) return sign;
  if (starts(R"(\frac)", R"(\lim)")) return stacked;
  return node.kind() == Node::Kind::form || starts("(") ? closed : precedence_of(node);
}

inline Piece number(Node node) {
  Number said;
  const bool is_one_atom = node.kind() == Node::Kind::atom;
  for (std::size_t index = 0; index < (is_one_atom ? 1 : node.child_count()); ++index) {
    const Node atom = is_one_atom ? node : node.child(index);
    atom.name() == "#" ? said.add_typed(atom.token(0)->text) : said.add_word(atom.name());
  }
  return {said.digits()};
}

inline bool is_digit(char byte) { return (byte >= '0' && byte <= '9') || byte == '.'; }

inline Piece atom(Node node) {
  const std::string text(node.name() == "#" ? node.token(0)->text : node.name());
  if (is_digit(text[0])) return number(node);
  if (text.starts_with(R"(\frac)")) return {text, stacked};
  return {.text = text, .letter = text.size(), .is_vector = node.token(0)->text == "vector"};
}

inline Piece unknown(std::string_view text) {
  const bool is_word =
      std::ranges::all_of(text, [](unsigned char byte) { return std::isalpha(byte) != 0; });
  return {R"(\text{)" + std::string(is_word ? text : "?") + '}'};
}

/// Turns "vector" and the letter after it into that letter with an arrow. Says whether it did.
inline bool put_arrow(const Piece& before, Piece& piece) {
  if (!before.is_vector || piece.letter == 0) return false;
  std::string text = R"(\vec{)" + piece.text.substr(0, piece.letter);
  append(text, "}");
  piece = {text + piece.text.substr(piece.letter), piece.level};
  return true;
}

/// Whether two factors would read as one number, as 2 and 3 or 2 and a fraction would.
inline bool would_fuse(const std::string& left, const std::string& right) {
  return !left.empty() && is_digit(left.back()) &&
         (is_digit(right[0]) || right.starts_with(R"(\frac)"));
}

inline Piece list(Node node, std::span<Piece> operands) {
  const int level = precedence_of(node);
  const bool is_juxtaposition = level == side_by_side;
  Piece whole{"", level};
  for (std::size_t index = 0; index < operands.size(); ++index) {
    Piece& operand = operands[index];
    const bool is_last = index + 1 == operands.size();
    if (is_juxtaposition && !is_last && put_arrow(operand, operands[index + 1])) continue;
    const auto token = node.token(index);
    const std::string_view separator = part_of(token ? token->name : node.name(), 1);
    const int least = separator == " / " ? power : level == product ? side_by_side : level + 1;
    const bool may_trail = is_last && operand.is_applied && separator != " / ";
    bracket_if(operand.level < least && !may_trail, operand);
    bracket_if(is_juxtaposition && would_fuse(whole.text, operand.text), operand);
    if (!whole.text.empty()) append(whole.text, separator);
    append(whole.text, operand.text);
    whole.level = std::min(whole.level, operand.level);
  }
  return whole;
}

/// Fills in a template, or an operator that is no list.
inline Piece filled(Node node, std::span<Piece> operands) {
  const std::string_view name = node.name();
  if (name == "{#}" || name == "#") return std::move(operands[0]);
  Piece whole{"", level_of(node)};
  whole.is_applied = name.starts_with('\\') && (whole.level == function || whole.level == sign);
  Piece &first = operands.front(), &last = operands.back();
  if (name.starts_with('#')) {
    bracket_if(first.level != closed && !(whole.level == power && first.level == subscript), first);
    whole.letter = first.letter;
  } else if (name.starts_with("(# +")) {
    bracket_if(first.level <= sum, first);
  } else if (whole.level == function) {
    // In `\sin (a) b`, the brackets would seem to hold the whole argument.
    bracket_if(last.level < function || (last.level != closed && last.text[0] == '('), last);
  } else if (whole.level < function) {
    bracket_if(last.level < sign, last);
  }
  for (std::size_t index = 0; index <= operands.size(); ++index) {
    append(whole.text, part_of(name, index));
    if (index < operands.size()) append(whole.text, operands[index].text);
  }
  return whole;
}

inline Piece piece_of(Node node, std::span<Piece> operands) {
  switch (node.kind()) {
    case Node::Kind::hole: return {R"(\square )"};
    case Node::Kind::unknown: return unknown(node.token(0)->text);
    case Node::Kind::atom: return atom(node);
    case Node::Kind::word: return number(node);
    case Node::Kind::list: return list(node, operands);
    default: return filled(node, operands);
  }
}

}  // namespace printing

inline std::string latex(const aubade::mixfix::Expression& expression) {
  using aubade::mixfix::Node;
  std::vector<printing::Piece> pieces;
  aubade::walk(
      expression.root(), [](Node) {},
      [&](Node node) {
        printing::Piece piece =
            printing::piece_of(node, std::span(pieces).last(node.child_count()));
        pieces.resize(pieces.size() - node.child_count());
        pieces.push_back(std::move(piece));
      });
  const std::string& text = pieces.back().text;
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

}  // namespace spoken_math
