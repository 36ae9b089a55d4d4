#include "tree/child_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "text/spelling.hpp"
#include "tree/tree_data.hpp"

namespace aubade::detail {
namespace {

std::vector<std::string_view> child_names(const Definition& definition, RuleId parent,
                                          Shaping shaping) {
  std::vector<std::string_view> names{"ERROR"};
  std::vector<const Expression*> pending;
  std::set<RuleId> opened;
  const auto open = [&](RuleId rule) {
    if (!opened.insert(rule).second) return;
    for (const Alternative& alternative : definition.rules[rule].alternatives)
      pending.push_back(&alternative.body);
  };
  for (open(parent); !pending.empty();) {
    const Expression& part = *pending.back();
    pending.pop_back();
    if (part.kind == Expression::Kind::not_before) continue;
    for (const Expression& item : part.items) pending.push_back(&item);
    names.push_back(part.label);
    if (part.kind == Expression::Kind::terminal && !(part.dropped && shaping == Shaping::applied))
      names.push_back(definition.terminals[part.terminal].name);
    if (part.kind != Expression::Kind::rule) continue;
    const RuleDefinition& rule = definition.rules[part.rule];
    if (shaping == Shaping::applied && (rule.spliced || rule.collapsible)) open(part.rule);
    if (shaping == Shaping::applied && rule.spliced) continue;
    names.push_back(rule.name);
    for (const Alternative& alternative : rule.alternatives) names.push_back(alternative.alias);
  }
  std::erase(names, "");
  return names;
}

}  // namespace

void check_child_name(Node parent, std::string_view name, Shaping shaping) {
  if (parent.is_error()) return;  // It can hold anything.
  const Vocabulary& vocabulary = *Access::tree_data(parent).vocabulary;
  std::vector<std::string_view> names;
  if (!parent.is_token()) {
    const RuleId rule = vocabulary.bnf().symbols[Access::info(parent.symbol()).id].rule;
    names = child_names(vocabulary.definition(), rule, shaping);
  }
  if (std::ranges::find(names, name) != names.end()) return;
  const std::string hint = did_you_mean(name, names);
  throw std::invalid_argument(fmt::format("{} never has a child {}{}{}", in_quotes(parent.name()),
                                          in_quotes(name), hint.empty() ? "" : "; ", hint));
}

void reject_absent_child(Node parent, std::string_view name) {
  const Position place = parent.position();
  throw std::out_of_range(fmt::format("the {} at {}:{} has no child {}", in_quotes(parent.name()),
                                      place.line, place.column, in_quotes(name)));
}

}  // namespace aubade::detail
