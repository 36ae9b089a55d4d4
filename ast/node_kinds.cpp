#include "ast/node_kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "text/spelling.hpp"

namespace aubade::detail {

NodeKinds::NodeKinds(Grammar grammar)
    : grammar_(std::move(grammar)), vocabulary_(Access::info(grammar_.rules().front()).owner) {
  while (first_.size() <= grammar_.rules().front().index()) first_.push_back(first_.size());
  for (const RuleDefinition& rule : vocabulary_->definition().rules) {
    first_.push_back(first_.back() + rule.alternatives.size());
  }
  for (std::size_t id = 0; id <= raw(vocabulary_->error()); ++id) {
    const AlternativeFacts& facts = vocabulary_->facts(make_id<AlternativeId>(id));
    of_alternative_.push_back(first_[facts.symbol.index()] + facts.index);
  }
}

std::vector<NodeKinds::Match> NodeKinds::find_rules(std::string_view name) const {
  std::vector<Match> matches;
  std::size_t kind = first_[grammar_.rules().front().index()];
  for (const RuleDefinition& rule : vocabulary_->definition().rules) {
    if (rule.spliced && rule.name == name) {
      throw std::invalid_argument(
          fmt::format("rule {} is spliced into its parent, so it has no node", in_quotes(name)));
    }
    for (const Alternative& alternative : rule.alternatives) {
      const bool by_alias = !name.empty() && alternative.alias == name;
      if (by_alias || rule.name == name) matches.push_back({kind, by_alias});
      ++kind;
    }
  }
  if (name == "ERROR") matches.push_back({kind});
  return matches;
}

std::vector<NodeKinds::Match> NodeKinds::find(std::string_view name, Among among) const {
  if (among != Among::terminals) {
    if (auto matches = find_rules(name); !matches.empty()) return matches;
  }
  const auto is_called = [&](Symbol symbol) {
    return symbol.name() == name || symbol.literal() == name;
  };
  if (among == Among::rules || std::ranges::none_of(grammar_.terminals(), is_called)) {
    reject(name, among);
  }
  return {{first_[grammar_.terminal(name).index()]}};
}

std::size_t NodeKinds::find(std::string_view rule, std::size_t alternative) const {
  if (find_rules(rule).empty()) reject(rule, Among::rules);
  const std::size_t symbol = grammar_.rule(rule).index();
  const std::size_t count = first_[symbol + 1] - first_[symbol];
  if (alternative >= count) {
    throw std::invalid_argument(fmt::format("rule {} has no alternative {}: its last is {}",
                                            in_quotes(rule), alternative, count - 1));
  }
  return first_[symbol] + alternative;
}

void NodeKinds::check_grammar_of(Node node) const {
  if (Access::tree_data(node).vocabulary != vocabulary_) {
    throw std::invalid_argument("the tree was parsed with another grammar");
  }
}

void NodeKinds::reject(std::string_view name, Among among) const {
  std::vector<std::string_view> names;
  if (among != Among::terminals) {
    for (const RuleDefinition& rule : vocabulary_->definition().rules) {
      if (!rule.spliced) names.emplace_back(rule.name);
      for (const Alternative& alternative : rule.alternatives) {
        if (!alternative.alias.empty()) names.emplace_back(alternative.alias);
      }
    }
    names.emplace_back("ERROR");
  }
  if (among != Among::rules) {
    for (const Symbol terminal : grammar_.terminals()) names.push_back(terminal.name());
  }
  const char* what = among == Among::both    ? "rule, alias or terminal"
                     : among == Among::rules ? "rule or alias"
                                             : "terminal";
  const auto closest = closest_name(name, names);
  throw std::invalid_argument(
      fmt::format("the grammar has no {} {}{}", what, in_quotes(name),
                  closest ? fmt::format("; did you mean {}?", in_quotes(*closest)) : ""));
}

}  // namespace aubade::detail
