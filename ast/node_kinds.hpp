// Numbers the kinds of node that a grammar's trees have: each terminal, each alternative of a rule,
// and `ERROR`. Names are looked up once, when a callback is added; a walk only indexes tables.
#pragma once

#include <aubade/tree.hpp>
#include <vector>

#include "tree/tree_data.hpp"

namespace aubade::detail {

class NodeKinds {
 public:
  struct Match {
    std::size_t kind;
    bool by_alias = false;
  };
  enum class Among { rules, terminals, both };

  explicit NodeKinds(Grammar grammar);

  [[nodiscard]] std::size_t size() const { return first_.back() + 1; }
  [[nodiscard]] std::size_t of(Node node) const {
    if (node.is_token()) return raw(vocabulary_->shape(TreeData::tag(node)).terminal);
    return of_alternative_[raw(Access::tree_data(node).alternative(node))];
  }

  /// The kinds with this name; a rule or an alias hides a literal of the same spelling. These three
  /// throw `std::invalid_argument`, with a suggestion if there is one.
  [[nodiscard]] std::vector<Match> find(std::string_view name, Among among) const;
  [[nodiscard]] std::size_t find(std::string_view rule, std::size_t alternative) const;
  void check_grammar_of(Node node) const;

 private:
  [[nodiscard]] std::vector<Match> find_rules(std::string_view name) const;
  [[noreturn]] void reject(std::string_view name, Among among) const;

  Grammar grammar_;
  const Vocabulary* vocabulary_;
  /// The first kind of each symbol. The last is `ERROR`.
  std::vector<std::size_t> first_;
  std::vector<std::size_t> of_alternative_;
};

}  // namespace aubade::detail
