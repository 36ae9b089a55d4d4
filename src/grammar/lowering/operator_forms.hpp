// Finds the ways to make one rule, and says of each how it acts as an operator.
//
// A form is open on a side if it begins or ends with the rule. As in yacc, a form that is open on
// the right has the precedence of its alternative, and one that is open on the left has that of
// the token after the operand. An alternative is split into forms until each has one of either.
#pragma once

#include <optional>

#include "grammar/lowering/first_sets.hpp"

namespace aubade::detail {

using MaybePrecedence = std::optional<Precedence>;
/// Indices of forms.
using FormSet = std::set<std::size_t>;

struct Form {
  /// The unit productions that lead to the production.
  std::vector<ProductionId> path;
  Production production;
  /// The places of the operands at the two ends.
  std::optional<std::size_t> left{};
  std::optional<std::size_t> right{};
  MaybePrecedence token{};
  MaybePrecedence precedence{};
  /// For `e ("and" e)+`: all forms of the alternative, which never share an operand; and the places
  /// of the operands, and of the lists of them, that lie between two operators.
  FormSet family{};
  std::vector<std::size_t> inner{};
  /// For `if e s else s`: the place of its first `s`, and `if e s`, which may not end there.
  std::map<std::size_t, FormSet> dangling{};

  /// The textbook's case: one level on both sides.
  [[nodiscard]] bool is_binary() const {
    return token && right && precedence && token->level == precedence->level && family.empty();
  }
};

/// What the passes over all rules share.
struct OperatorContext {
  const Definition& definition;
  Bnf& bnf;
  FirstSets first;
  /// On the empty productions that stand before a token of some level.
  std::map<ProductionId, TerminalSet> vetoes{};

  SymbolId copy_of(SymbolId symbol);
};

/// The rules that may have operators.
[[nodiscard]] std::set<SymbolId> find_operands(const OperatorContext& context);
/// May add symbols, which nothing uses yet.
[[nodiscard]] std::vector<Form> find_forms(OperatorContext& context, SymbolId rule);

}  // namespace aubade::detail
