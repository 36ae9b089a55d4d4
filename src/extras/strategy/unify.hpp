// Unification as the chart needs it: step by step, and with variables kept apart and in order.
#pragma once

#include <set>

#include "extras/strategy/fold.hpp"

namespace aubade::strategy::detail {

/// Bindings whose values may hold variables that are bound too (Robinson 1965).
class Unifier {
 public:
  /// After a failure, the unifier is of no more use.
  [[nodiscard]] bool unify(const Term& left, const Term& right);
  /// With no bound variable left in it.
  [[nodiscard]] Term resolve(const Term& root) const;
  [[nodiscard]] Bindings bindings() const;

 private:
  /// Null if the term is no bound variable.
  [[nodiscard]] const Term* value_of(const Term& term) const;
  [[nodiscard]] bool occurs(const Term& variable, const Term& term) const;

  Bindings values_;
};

/// Numbers the variables from the left, so that terms that differ only in their names are equal.
[[nodiscard]] Term canonical(const Term& term);
/// The same with names that no canonical term has.
[[nodiscard]] Term apart(const Term& term);
/// The names of its variables, `_` left out.
[[nodiscard]] std::set<std::string> variables_of(const Term& term);

}  // namespace aubade::strategy::detail
