// What a query can tell of a node without looking inside it: its terminal, or the alternative that
// it matched. Both are numbered as one range of kinds, so a name in a query is a set of kinds.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <string_view>
#include <vector>

#include "tree/tree_data.hpp"

namespace aubade::detail::query {

using KindSet = boost::dynamic_bitset<>;
/// A label is the set of the roles that have it.
using RoleSet = boost::dynamic_bitset<>;

class Kinds {
 public:
  explicit Kinds(const Vocabulary& vocabulary);

  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] std::size_t count() const { return error() + 1; }
  [[nodiscard]] KindSet empty_set() const { return KindSet(count()); }

  [[nodiscard]] static std::size_t of(SymbolId terminal) { return raw(terminal); }
  [[nodiscard]] std::size_t of(AlternativeId id) const { return terminals_ + raw(id); }
  [[nodiscard]] std::size_t error() const { return of(vocabulary_.error()); }
  [[nodiscard]] std::size_t of(const Node& node) const {
    if (node.is_token()) return of(vocabulary_.shape(TreeData::tag(node)).terminal);
    return of(Access::tree_data(node).alternative(node));
  }
  [[nodiscard]] KindSet of(RuleId rule) const;
  /// For a kind that is neither a terminal nor `ERROR`.
  [[nodiscard]] const Alternative& alternative(std::size_t kind) const;

  /// The alternatives of all rules.
  [[nodiscard]] const KindSet& rules() const { return rules_; }
  /// The alternatives of `_rules`, and the ignored terminals: a pattern sees only those it names.
  [[nodiscard]] const KindSet& hidden() const { return hidden_; }
  [[nodiscard]] const KindSet& ignored() const { return ignored_; }

  // Each of these is empty if the grammar has no such thing.
  [[nodiscard]] KindSet called(std::string_view name) const;
  [[nodiscard]] KindSet spelled(std::string_view literal) const;
  [[nodiscard]] RoleSet labelled(std::string_view label) const;

  [[nodiscard]] std::vector<std::string_view> names(const KindSet& kinds) const;
  [[nodiscard]] std::vector<std::string_view> literals(const KindSet& kinds) const;
  [[nodiscard]] std::vector<std::string_view> labels() const;

 private:
  [[nodiscard]] const AlternativeFacts& facts(std::size_t kind) const {
    return vocabulary_.facts(make_id<AlternativeId>(kind - terminals_));
  }

  const Vocabulary& vocabulary_;
  std::size_t terminals_;
  KindSet rules_;
  KindSet hidden_;
  KindSet ignored_;
};

}  // namespace aubade::detail::query
