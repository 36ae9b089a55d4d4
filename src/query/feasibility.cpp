#include "query/feasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/budget.hpp"

namespace aubade::detail::query {
namespace {

using Part = Expression::Kind;

bool is_symbol(const Expression& part) {
  return part.kind == Part::terminal || part.kind == Part::rule;
}

template <class Visit>
void for_each_symbol(const Expression& part, const Visit& visit) {
  Budget::spend(1);
  if (is_symbol(part)) visit(part);
  if (part.kind == Part::not_before) return;
  for (const Expression& item : part.items) for_each_symbol(item, visit);
}

std::size_t fewest_children(const Expression& part) {
  if (is_symbol(part)) return 1;
  if (part.kind == Part::maybe || part.kind == Part::not_before) return 0;
  if (part.kind == Part::repeat && part.min == 0) return 0;
  std::size_t fewest = part.kind == Part::choice ? SIZE_MAX : 0;
  for (const Expression& item : part.items) {
    const std::size_t count = fewest_children(item);
    fewest = part.kind == Part::choice ? std::min(fewest, count) : fewest + count;
  }
  return fewest;
}

/// All that a query may find in the place of a symbol.
struct Offer {
  KindSet kinds;
  RoleSet roles;

  void add(const Offer& other) {
    kinds |= other.kinds;
    roles |= other.roles;
  }
  [[nodiscard]] bool has_labels_of(const Step& step) const {
    return std::ranges::all_of(step.labels,
                               [&](const RoleSet& label) { return label.intersects(roles); });
  }
  [[nodiscard]] bool fits(const Step& step) const {
    return kinds.intersects(step.kinds) && has_labels_of(step);
  }
};

class Feasibility {
 public:
  explicit Feasibility(const QueryData& query)
      : query_(query),
        kinds_(query.kinds),
        definition_(kinds_.vocabulary().definition()),
        anywhere_(KindSet(kinds_.ignored()).set(kinds_.error())) {}

  std::vector<Diagnostic> check() && {
    for (const Pattern& pattern : query_.patterns) {
      const std::size_t before = mistakes_.size();
      for (const Step& step : pattern.root.steps) check(step);
      const bool can_be_root = std::ranges::any_of(pattern.root.first, [&](Edge edge) {
        const Step& step = pattern.root.steps[edge.step];
        return step.labels.empty() && std::ranges::count(step.next, boundary, &Edge::step) != 0;
      });
      if (mistakes_.size() != before || can_be_root || can_end(pattern.root, kinds_.rules()))
        continue;
      mistakes_.push_back(query_.diagnose(pattern.span, "no rule has such children"));
    }
    return std::move(mistakes_);
  }

 private:
  /// The steps that wait for a sibling, and `boundary` once the sequence has matched.
  using Waiting = std::set<StepId>;

  void check(const Step& parent) {
    if (!parent.children) return;
    const std::size_t before = mistakes_.size();
    for (const Step& step : parent.children->steps) check(step);
    if (parent.kinds[kinds_.error()]) return;
    const KindSet rules = parent.kinds & kinds_.rules();
    const std::string name = parent.wildcard == Step::Wildcard::none ? quoted(parent) : "a node";
    if (rules.none()) {
      return mistakes_.push_back(
          query_.diagnose(parent.span, name + " is a token, with no children"));
    }
    for (const Step& step : parent.children->steps) check_child(step, rules, name);
    if (mistakes_.size() != before || can_end(*parent.children, rules)) return;
    mistakes_.push_back(
        query_.diagnose(parent.span, name + " never has all these children, in this order",
                        "write them as its rule does; for any one of them, put them in [ ]"));
  }

  void check_child(const Step& step, const KindSet& parents, const std::string& parent) {
    if (step.kinds.intersects(anywhere_) && step.wildcard == Step::Wildcard::none) return;
    Offer labelled = nothing();
    for_each_body(parents, [&](const Expression& body) {
      for_each_symbol(body, [&](const Expression& symbol) {
        if (offer(symbol).has_labels_of(step)) labelled.add(offer(symbol));
      });
    });
    if (labelled.kinds.intersects(step.kinds)) return;
    const bool lacks_label = labelled.kinds.none() && !step.labels.empty();
    const std::string label = step.labels.empty() ? "" : " with the label " + label_of(step);
    mistakes_.push_back(query_.diagnose(step.span,
                                        fmt::format("{} never has a child{}{}", parent,
                                                    lacks_label ? "" : " " + quoted(step), label),
                                        lacks_label ? "" : choices(labelled.kinds)));
  }

  [[nodiscard]] std::string choices(const KindSet& found) const {
    constexpr std::size_t most = 8;
    std::vector<std::string> all;
    for (const auto name : kinds_.names(found)) all.push_back(fmt::format("({})", name));
    for (const auto text : kinds_.literals(found)) all.push_back(fmt::format("\"{}\"", text));
    std::string listed;
    for (std::size_t i = 0; i < all.size() && i < most; ++i) listed += " " + all[i];
    if (all.empty()) return "";
    return "there it can have" + listed + (all.size() > most ? " and more" : "");
  }

  [[nodiscard]] std::string quoted(const Step& step) const {
    const std::string_view text = query_.source.view(step.span);
    return text.starts_with('"') ? std::string(text) : in_quotes(text);
  }

  [[nodiscard]] std::string label_of(const Step& step) const {
    const auto role = make_id<Role>(step.labels.front().find_first());
    return in_quotes(kinds_.vocabulary().bnf().roles[role].label);
  }

  template <class Visit>
  void for_each_body(const KindSet& rules, const Visit& visit) const {
    for (auto kind = rules.find_first(); kind < rules.size(); kind = rules.find_next(kind)) {
      visit(kinds_.alternative(kind).body);
    }
  }

  bool can_end(const Sequence& sequence, const KindSet& parents) {
    Waiting start;
    wait(sequence, sequence.first, start);
    bool ends = false;
    for_each_body(parents, [&](const Expression& body) {
      ends = ends || after(sequence, body, start).contains(boundary);
    });
    return ends;
  }

  /// A comment or an error can come anywhere, so a step for one need not be waited for.
  void wait(const Sequence& sequence, std::vector<Edge> edges, Waiting& waiting) const {
    while (!edges.empty()) {
      const StepId id = edges.back().step;
      edges.pop_back();
      if (!waiting.insert(id).second || id == boundary) continue;
      const Step& step = sequence.steps[id];
      if (step.wildcard != Step::Wildcard::none || !step.kinds.intersects(anywhere_)) continue;
      edges.insert(edges.end(), step.next.begin(), step.next.end());
    }
  }

  Waiting after(const Sequence& sequence, const Expression& part, Waiting waiting) {
    const bool repeats = (part.kind == Part::repeat && part.max > 1) ||
                         part.kind == Part::any_order ||
                         (part.kind == Part::rule && definition_.rules[part.rule].spliced);
    for (std::size_t known = 0; known != waiting.size() && part.kind != Part::not_before;) {
      Budget::spend(4 * waiting.size());
      const Waiting before = waiting;
      for (const StepId id : before) {
        if (id == boundary || !is_symbol(part) || !offer(part).fits(sequence.steps[id])) continue;
        wait(sequence, sequence.steps[id].next, waiting);
      }
      for (const Expression& item : part.items) {
        waiting.merge(after(sequence, item, part.kind == Part::choice ? before : waiting));
      }
      known = repeats ? before.size() : waiting.size();
    }
    return waiting;
  }

  [[nodiscard]] Offer nothing() const {
    return {kinds_.empty_set(), RoleSet(kinds_.vocabulary().bnf().roles.size())};
  }

  const Offer& offer(const Expression& symbol) {
    const auto [known, is_new] = offers_.try_emplace({symbol.terminal, symbol.rule, symbol.label});
    Offer& found = known->second;
    if (!is_new) return found;
    found = nothing();
    std::set<RuleId> opened;
    for (std::vector pending{&symbol}; !pending.empty();) {
      const Expression& next = *pending.back();
      pending.pop_back();
      if (!next.label.empty()) found.roles |= kinds_.labelled(next.label);
      if (next.kind == Part::terminal) found.kinds.set(Kinds::of(next.terminal));
      if (next.kind == Part::terminal || !opened.insert(next.rule).second) continue;
      const RuleDefinition& rule = definition_.rules[next.rule];
      found.kinds |= kinds_.of(next.rule);
      for (const Alternative& alternative : rule.alternatives) {
        const bool collapses =
            rule.collapsible && alternative.alias.empty() && fewest_children(alternative.body) <= 1;
        if (!rule.spliced && !collapses) continue;
        for_each_symbol(alternative.body,
                        [&](const Expression& part) { pending.push_back(&part); });
      }
    }
    return found;
  }

  const QueryData& query_;
  const Kinds& kinds_;
  const Definition& definition_;
  KindSet anywhere_;
  std::map<std::tuple<SymbolId, RuleId, std::string_view>, Offer> offers_;
  std::vector<Diagnostic> mistakes_;
};

}  // namespace

std::vector<Diagnostic> find_impossible_patterns(const QueryData& query) {
  return Feasibility(query).check();
}

}  // namespace aubade::detail::query
