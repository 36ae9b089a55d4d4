// Terms are as deep as users make them, so every walk over one keeps its own stack.
#pragma once

#include <algorithm>
#include <aubade/term.hpp>
#include <boost/container/small_vector.hpp>

#include "support/budget.hpp"

namespace aubade::strategy::detail {

using aubade::detail::Budget;
using Terms = std::span<const Term>;

/// Works out a value for `root` from the bottom up. `below(term)` gives the terms whose values are
/// needed first, and `combine(term, values)` makes its own from those.
template <class Value>
Value fold(const Term& root, const auto& below, const auto& combine) {
  struct Visit {
    const Term* term;
    Terms left;
    std::size_t first_value;
  };
  boost::container::small_vector<Value, 16> values;
  for (boost::container::small_vector<Visit, 16> path{{&root, below(root), 0}}; !path.empty();) {
    Visit& visit = path.back();
    if (!visit.left.empty()) {
      const Term& next = visit.left.front();
      visit.left = visit.left.subspan(1);
      path.push_back({&next, below(next), values.size()});
      continue;
    }
    Budget::spend(2);
    Value value =
        combine(*visit.term, std::span(values.data(), values.size()).subspan(visit.first_value));
    while (values.size() > visit.first_value) values.pop_back();
    values.push_back(std::move(value));
    path.pop_back();
  }
  return std::move(values.front());
}

/// `term` with other arguments; with none given, or the same, itself.
inline Term with_arguments(const Term& term, Terms arguments) {
  const bool is_same = arguments.empty() || std::ranges::equal(arguments, term.arguments());
  return is_same ? term : Term::symbol(term.name(), {arguments.begin(), arguments.end()});
}

/// Replaces each variable, from left to right, by what `replace` makes of it.
Term map_variables(const Term& root, const auto& replace) {
  if (root.is_ground()) return root;
  return fold<Term>(
      root, [](const Term& term) { return term.is_ground() ? Terms{} : term.arguments(); },
      [&](const Term& term, Terms arguments) -> Term {
        return term.kind() == Term::Kind::variable ? replace(term)
                                                   : with_arguments(term, arguments);
      });
}

inline bool is(const Term& term, std::string_view name, std::size_t arguments) {
  return term.kind() == Term::Kind::symbol && term.arguments().size() == arguments &&
         term.name() == name;
}

inline std::size_t mix(std::size_t hash, std::size_t more) {
  const std::uint64_t product = (std::uint64_t{hash} ^ more) * 0x9E3779B97F4A7C15U + 1;
  return product ^ product >> 29U;
}

}  // namespace aubade::strategy::detail
