#include "query/kinds.hpp"

#include <set>

#include "support/budget.hpp"
#include "text/letter_case.hpp"

namespace aubade::detail::query {
namespace {

/// Drops empty names and repeats, and keeps the order.
std::vector<std::string_view> distinct(std::vector<std::string_view> names) {
  std::set<std::string_view> seen{""};
  std::erase_if(names, [&](std::string_view name) { return !seen.insert(name).second; });
  return names;
}

}  // namespace

Kinds::Kinds(const Vocabulary& vocabulary)
    : vocabulary_(vocabulary),
      terminals_(vocabulary.bnf().terminal_count()),
      rules_(count()),
      hidden_(count()),
      ignored_(count()) {
  for (const Symbol terminal : vocabulary.terminals()) {
    ignored_[terminal.index()] = terminal.is_ignored();
  }
  for (std::size_t kind = terminals_; kind < error(); ++kind) {
    rules_.set(kind);
    hidden_[kind] = facts(kind).is_spliced;
  }
  hidden_ |= ignored_;
}

const Alternative& Kinds::alternative(std::size_t kind) const {
  const auto [rule, index] =
      vocabulary_.bnf().alternatives[make_id<AlternativeId>(kind - terminals_)];
  return vocabulary_.definition().rules[rule].alternatives[index];
}

KindSet Kinds::of(RuleId rule) const {
  Budget::spend(count() / 16);
  KindSet found = empty_set();
  const auto& alternatives = vocabulary_.bnf().alternatives;
  for (const AlternativeId id : alternatives.ids()) found[of(id)] = alternatives[id].rule == rule;
  return found;
}

KindSet Kinds::called(std::string_view name) const {
  Budget::spend(count() / 8);
  KindSet found = empty_set();
  const auto& terminals = vocabulary_.definition().terminals;
  for (const SymbolId id : terminals.ids()) {
    found[of(id)] = !terminals[id].anonymous && terminals[id].name == name;
  }
  for (std::size_t kind = terminals_; kind < count(); ++kind) {
    found[kind] = facts(kind).symbol.name() == name || facts(kind).alias == name;
  }
  return found;
}

KindSet Kinds::spelled(std::string_view literal) const {
  Budget::spend(count() / 8);
  KindSet found = empty_set();
  const auto& terminals = vocabulary_.definition().terminals;
  for (const SymbolId id : terminals.ids()) {
    const TerminalDefinition& terminal = terminals[id];
    if (!terminal.literal) continue;
    found[of(id)] = terminal.caseless ? lower_case(*terminal.literal) == lower_case(literal)
                                      : *terminal.literal == literal;
  }
  return found;
}

RoleSet Kinds::labelled(std::string_view label) const {
  const auto& roles = vocabulary_.bnf().roles;
  RoleSet found(roles.size());
  for (const Role role : roles.ids()) found[raw(role)] = roles[role].label == label;
  return found;
}

std::vector<std::string_view> Kinds::names(const KindSet& kinds) const {
  std::vector<std::string_view> found;
  const auto& terminals = vocabulary_.definition().terminals;
  for (std::size_t kind = terminals_; kind < count(); ++kind) {
    if (kinds[kind]) found.push_back(facts(kind).symbol.name());
  }
  for (const SymbolId id : terminals.ids()) {
    if (kinds[of(id)] && !terminals[id].anonymous) found.push_back(terminals[id].name);
  }
  for (std::size_t kind = terminals_; kind < count(); ++kind) {
    if (kinds[kind]) found.push_back(facts(kind).alias);
  }
  return distinct(std::move(found));
}

std::vector<std::string_view> Kinds::literals(const KindSet& kinds) const {
  std::vector<std::string_view> found;
  for (const Symbol terminal : vocabulary_.terminals()) {
    if (kinds[terminal.index()]) found.push_back(terminal.literal().value_or(""));
  }
  return distinct(std::move(found));
}

std::vector<std::string_view> Kinds::labels() const {
  std::vector<std::string_view> found;
  for (const RoleInfo& role : vocabulary_.bnf().roles) found.push_back(role.label);
  return distinct(std::move(found));
}

}  // namespace aubade::detail::query
