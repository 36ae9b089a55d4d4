#include "workbench/ambiguity_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "workbench/checks.hpp"
#include "workbench/contrast.hpp"

namespace aubade::detail::workbench {
namespace {

/// How many readings of one piece are compared with its best.
constexpr std::size_t most_rivals = 8;

/// The best tree of the whole sentence that has this reading of a piece.
Tree whole_tree(const Forest& forest, const Reading& piece) {
  return forest.lock(piece).readings().at(0).value_or(piece).tree();
}

}  // namespace

std::size_t AmbiguityList::add(const Result& result, std::size_t tokens) {
  if (tokens < fewest_tokens_) {
    fewest_tokens_ = tokens;
    shortest_ = result;
  }
  std::size_t made = 0;
  const Forest& forest = result.forest();
  for (const Ambiguity& place : forest.ambiguities()) {
    if (const Fork cycle{.rule = place.rule.name(), .is_endless = true};
        place.is_endless && wants(cycle, tokens)) {
      keep(cycle, result, tokens, place.span, {to_string(result.tree(), Format::sexpr)});
      ++made;
    }
    if (place.readings.size() < 2) continue;
    const Tree best = place.readings.front().tree();
    for (std::size_t rank = 1; rank < place.readings.size() && rank <= most_rivals; ++rank) {
      const Tree rival = place.readings[rank].tree();
      const Fork fork = fork_between(place.rule, best.root(), rival.root());
      if (!wants(fork, tokens)) continue;
      keep(fork, result, tokens, place.span,
           contrast(whole_tree(forest, place.readings.front()),
                    whole_tree(forest, place.readings[rank])));
      ++made;
    }
  }
  return made;
}

void AmbiguityList::report(Findings& findings) && {
  if (shortest_ && examples_.empty()) {
    // Its forest was too large to build.
    const Tree& tree = shortest_->tree();
    examples_.push_back({fewest_tokens_,
                         warn(tree.root().name(), tree.text(), "several"),
                         {std::string(tree.text()), {to_string(tree, Format::sexpr)}}});
  }
  std::ranges::stable_sort(examples_, {}, &Example::tokens);
  for (Example& example : examples_) {
    example.sentence.diagnostic = findings.diagnostics.size();
    findings.diagnostics.push_back(std::move(example.warning));
    findings.ambiguities.push_back(std::move(example.sentence));
  }
  findings.ambiguous = std::move(shortest_);
}

AmbiguityList::Fork AmbiguityList::fork_between(Symbol rule, Node first, Node second) {
  Fork fork{rule.name()};
  if (first.is_token() || second.is_token()) return fork;
  fork.alternatives = {std::min(first.alternative(), second.alternative()),
                       std::max(first.alternative(), second.alternative())};
  if (first.alternative() != second.alternative()) return fork;
  const std::size_t shared = std::min(first.child_count(), second.child_count());
  for (std::size_t index = 0; index < shared; ++index) {
    const Node one = first.child(index);
    const Node other = second.child(index);
    if (one.symbol() == other.symbol() && one.span() == other.span()) continue;
    fork.children = {std::min(one.name(), other.name()), std::max(one.name(), other.name())};
    break;
  }
  return fork;
}

std::string AmbiguityList::explain(const Fork& fork, std::string_view piece, bool alike) {
  const std::string text = to_json(piece);
  const auto [first, second] = fork.alternatives;
  if (fork.is_endless) return fmt::format("a cycle matches {} any number of times over", text);
  if (first != second) {
    return fmt::format("alternatives {} and {} both match {}", first + 1, second + 1, text);
  }
  if (alike) {
    return fmt::format(
        "the groups and repeats of alternative {} match {} in two ways, which give the same tree",
        first + 1, text);
  }
  return fmt::format("alternative {} matches {} in two ways", first + 1, text);
}

Diagnostic AmbiguityList::warn(std::string_view rule, std::string_view text,
                               std::string_view count) const {
  const auto found = std::ranges::find(definition_.rules, rule, &RuleDefinition::name);
  return warning_at(found == definition_.rules.end() ? Origin{} : found->origin,
                    fmt::format("rule '{}' is ambiguous", rule),
                    fmt::format("{} has {} trees", to_json(text), count));
}

bool AmbiguityList::wants(const Fork& fork, std::size_t tokens) const {
  const auto known = places_.find(fork);
  return known == places_.end() || tokens < examples_[known->second].tokens;
}

void AmbiguityList::keep(const Fork& fork, const Result& result, std::size_t tokens, Span piece,
                         std::vector<std::string> readings) {
  const std::string_view text = result.tree().text();
  Diagnostic warning = warn(fork.rule, text, result.forest().count().to_string());
  warning.note =
      explain(fork, text.substr(piece.start, piece.end - piece.start), readings.size() < 2);

  Example example{tokens, std::move(warning), {std::string(text), std::move(readings)}};
  if (const auto [place, is_new] = places_.emplace(fork, examples_.size()); is_new) {
    examples_.push_back(std::move(example));
  } else {
    examples_[place->second] = std::move(example);
  }
}

}  // namespace aubade::detail::workbench
