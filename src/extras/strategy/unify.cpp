#include "extras/strategy/unify.hpp"

#include <algorithm>

namespace aubade::strategy {
namespace detail {
namespace {

bool is_variable(const Term& term) { return term.kind() == Term::Kind::variable; }
bool is_wildcard(const Term& term) { return is_variable(term) && term.name() == "_"; }

Term renamed(const Term& term, std::string_view prefix) {
  Bindings names;
  return map_variables(term, [&](const Term& variable) -> Term {
    if (is_wildcard(variable)) return variable;
    if (const auto known = names.find(variable.name()); known != names.end()) return known->second;
    std::string name = std::string(prefix) + std::to_string(names.size() + 1);
    Term fresh = name == variable.name() ? variable : Term::variable(std::move(name));
    return names.emplace(variable.name(), std::move(fresh)).first->second;
  });
}

}  // namespace

const Term* Unifier::value_of(const Term& term) const {
  const auto found = is_variable(term) ? values_.find(term.name()) : values_.end();
  return found == values_.end() ? nullptr : &found->second;
}

bool Unifier::occurs(const Term& variable, const Term& term) const {
  std::set<const Term*> seen;
  for (std::vector<const Term*> pending{&term}; !pending.empty();) {
    const Term& next = *pending.back();
    pending.pop_back();
    Budget::spend(1);
    if (next.is_ground()) continue;
    if (next == variable) return true;
    if (const Term* value = value_of(next); value != nullptr && seen.insert(value).second)
      pending.push_back(value);
    for (const Term& argument : next.arguments()) pending.push_back(&argument);
  }
  return false;
}

bool Unifier::unify(const Term& left, const Term& right) {
  for (std::vector<std::pair<const Term*, const Term*>> pending{{&left, &right}};
       !pending.empty();) {
    auto [first, second] = pending.back();
    pending.pop_back();
    Budget::spend(2);
    while (const Term* value = value_of(*first)) first = value;
    while (const Term* value = value_of(*second)) second = value;
    if (*first == *second || is_wildcard(*first) || is_wildcard(*second)) continue;
    if (is_variable(*second)) std::swap(first, second);
    if (is_variable(*first)) {
      if (occurs(*first, *second)) return false;
      values_.emplace(first->name(), *second);
      continue;
    }
    if ((first->is_ground() && second->is_ground()) ||
        !is(*first, second->name(), second->arguments().size()))
      return false;
    for (std::size_t i = first->arguments().size(); i-- > 0;)
      pending.emplace_back(&(*first)[i], &(*second)[i]);
  }
  return true;
}

Term Unifier::resolve(const Term& root) const {
  if (values_.empty() || root.is_ground()) return root;
  // Each variable is resolved once, as values can share each other exponentially often.
  std::map<const Term*, Term> resolved;
  return fold<Term>(
      root,
      [&](const Term& term) {
        const Term* value = value_of(term);
        if (value != nullptr) return resolved.contains(value) ? Terms{} : Terms{value, 1};
        return term.is_ground() ? Terms{} : term.arguments();
      },
      [&](const Term& term, Terms below) {
        const Term* value = value_of(term);
        if (value == nullptr) return with_arguments(term, below);
        return below.empty() ? resolved.at(value) : resolved[value] = below.front();
      });
}

Bindings Unifier::bindings() const {
  Bindings all;
  for (const auto& [name, value] : values_) all.emplace(name, resolve(value));
  return all;
}

Term canonical(const Term& term) { return renamed(term, "$_"); }
Term apart(const Term& term) { return renamed(term, "$__"); }

std::set<std::string> variables_of(const Term& term) {
  std::set<std::string> names;
  map_variables(term, [&](const Term& variable) {
    if (!is_wildcard(variable)) names.insert(variable.name());
    return variable;
  });
  return names;
}

}  // namespace detail

std::optional<Bindings> unify(const Term& left, const Term& right) {
  const detail::Budget budget({}, 0);
  detail::Unifier unifier;
  if (!unifier.unify(left, right)) return std::nullopt;
  return unifier.bindings();
}

Term substitute(const Term& term, const Bindings& bindings) {
  const detail::Budget budget({}, 0);
  return detail::map_variables(term, [&](const Term& variable) {
    const auto found = bindings.find(variable.name());
    return found == bindings.end() ? variable : found->second;
  });
}

}  // namespace aubade::strategy
