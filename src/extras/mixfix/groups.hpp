// Templates. Which delimiters belong together depends only on whether each opens, divides or
// closes, never on its template, so no edit reaches further than the groups that it touches.
//
// Only then is a group given templates. From the left, as many delimiters as fit one template make
// one node; the next node is staggered, and hangs in the last operand of the one before (Isaac
// 2020, sections 4.3.4 and 6.6.3).
#pragma once

#include "extras/mixfix/piece.hpp"

namespace aubade::mixfix::detail {

/// Delimiters, with an operand before each and one after the last. There is none outside a
/// delimiter that opens or closes.
struct Group {
  std::vector<LexemePtr> delimiters{};
  std::vector<PiecePtr> operands{nullptr};

  void add(LexemePtr delimiter) {
    delimiters.push_back(std::move(delimiter));
    operands.emplace_back();
  }
};

/// A group of no delimiters is its one operand.
[[nodiscard]] PiecePtr assemble(const Vocabulary& vocabulary, Group group);
[[nodiscard]] Group take_apart(const Piece& form);

[[nodiscard]] inline Delimiter::Place place_of(const Lexeme& delimiter) {
  return delimiter.meaning->delimiter->place;
}

}  // namespace aubade::mixfix::detail
