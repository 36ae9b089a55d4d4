// From EBNF to plain productions.
//
//   (a | b)    group -> a | b
//   x?  [x]    group -> x | ε
//   x+         group -> x | group x           left recursion costs an Earley parser nothing
//   x*         (x+)?
//   x~2..4     x x (x x?)?                    nested, so that each count has one derivation
//   a & b      group -> a b | b a             with a group for each subset that is left
//
// Equal groups share one symbol, so alternatives that begin alike share their items.

#include <algorithm>
#include <map>

#include "grammar/lowering/bnf.hpp"
#include "support/budget.hpp"

namespace aubade::detail {
namespace {

using Kind = Expression::Kind;
using Parts = std::vector<Part>;

class Lowering {
 public:
  explicit Lowering(const Definition& definition) : definition_(definition) {}

  Bnf run() && {
    bnf_.symbols.resize(definition_.terminals.size());
    bnf_.end_of_text = bnf_.symbols.add({});
    bnf_.unknown = bnf_.symbols.add({});
    bnf_.anything = bnf_.symbols.add({});
    bnf_.roles.add({});
    for (const RuleId rule : definition_.rules.ids()) bnf_.symbols.add({SymbolKind::rule, rule});

    for (const RuleId rule : definition_.rules.ids()) {
      first_nodes_.add(make_id<AlternativeId>(bnf_.alternatives.size()));
      for (std::uint32_t index = 0; index < definition_.rules[rule].alternatives.size(); ++index) {
        bnf_.alternatives.add({rule, index});
      }
    }
    for (const RuleId rule : definition_.rules.ids()) {
      add_alternatives(bnf_.symbol_of(rule), definition_.rules[rule].tight);
    }
    while (!unfilled_copies_.empty()) {
      const SymbolId copy = unfilled_copies_.back();
      unfilled_copies_.pop_back();
      add_alternatives(copy, true);
    }
    for (const RuleId rule : definition_.starts) add_start(rule);
    return std::move(bnf_);
  }

 private:
  /// A group's productions. Its own symbol, which it does not know yet, is written `itself`.
  struct Group {
    std::vector<Parts> choices;
    std::uint32_t nulls = 0;
  };
  static constexpr SymbolId itself = none<SymbolId>;

  void add_alternatives(SymbolId symbol, bool tight) {
    const RuleId rule = bnf_.symbols[symbol].rule;
    bnf_.has_tight |= tight_ = tight;
    std::uint32_t node = raw(first_nodes_[rule]);
    for (const Alternative& alternative : definition_.rules[rule].alternatives) {
      owner_ = make_id<AlternativeId>(node++);
      bnf_.add({.left = symbol,
                .parts = lower(alternative.body),
                .node = owner_,
                .tight = tight,
                .owner = owner_});
    }
  }

  void add_start(RuleId rule) {
    const SymbolId sentence = bnf_.symbols.add({SymbolKind::goal});
    const SymbolId goal = bnf_.symbols.add({SymbolKind::goal});
    const bool tight = definition_.rules[rule].tight;
    bnf_.add(
        {.left = sentence, .parts = {{bnf_.symbol_of(rule)}, {bnf_.end_of_text}}, .tight = tight});
    bnf_.add({goal, {{sentence}, {bnf_.end_of_text}}});
    bnf_.starts.push_back({goal, tight});
  }

  /// A `_rule` within a tight rule is a part of that, and has a tight copy.
  SymbolId symbol_of(RuleId rule) {
    const RuleDefinition& named = definition_.rules[rule];
    if (!tight_ || !named.spliced || named.tight) return bnf_.symbol_of(rule);
    const auto [entry, is_new] = tight_copies_.try_emplace(rule);
    if (is_new)
      unfilled_copies_.push_back(entry->second = bnf_.symbols.add({SymbolKind::rule, rule}));
    return entry->second;
  }

  /// The end of the text is a ban on all that has text, which `unknown` marks.
  Part guard(const Expression& expression) {
    TerminalSet banned(bnf_.terminal_count());
    for (const Expression& item : expression.items) {
      banned.set(raw(item.kind == Kind::terminal ? item.terminal : bnf_.end_of_text));
    }
    if (expression.kind == Kind::end_of_text) {
      banned.set().reset(raw(bnf_.end_of_text));
      if (definition_.offside) banned.reset(raw(definition_.offside->dedent));
    }
    const auto [entry, is_new] = guards_.try_emplace(banned);
    if (is_new) {
      entry->second = bnf_.symbols.add({SymbolKind::group});
      bnf_.guards.emplace(entry->second, std::move(banned));
      bnf_.add({.left = entry->second});
    }
    return {entry->second};
  }

  /// A symbol for each set of items that are still to come. An optional item that is left out is
  /// not there at all, so that it has no place to be ambiguous about.
  Part any_order(const std::vector<Expression>& items) {
    struct Item {
      Parts parts;
      bool is_optional;
      std::uint32_t nulls;
    };
    std::vector<Item> lowered;
    for (const Expression& item : items) {
      const bool is_maybe = item.kind == Kind::maybe;
      const bool may_repeat_none = item.kind == Kind::repeat && item.min == 0 && item.max > 0;
      Expression present = is_maybe ? item.items[0] : item;
      if (may_repeat_none) present.min = 1;
      lowered.push_back({lower(present), is_maybe || may_repeat_none, is_maybe ? width(item) : 0});
    }
    std::vector<Part> symbols(std::size_t{1} << items.size());
    for (std::size_t left = 1; left < symbols.size(); ++left) {
      Budget::spend(16 * items.size());
      Group group;
      bool can_end = true;
      for (std::size_t i = 0; i < items.size(); ++i) {
        const std::size_t rest = left & ~(std::size_t{1} << i);
        if (rest == left) continue;
        group.choices.push_back(lowered[i].parts);
        if (rest != 0) group.choices.back().push_back(symbols[rest]);
        can_end &= lowered[i].is_optional;
        group.nulls += lowered[i].nulls;
      }
      if (can_end) group.choices.emplace_back();
      symbols[left] = intern(group);
    }
    return symbols.back();
  }

  Parts lower(const Expression& expression) {
    switch (expression.kind) {
      case Kind::terminal: return {{expression.terminal, role_of(expression)}};
      case Kind::rule: return {{symbol_of(expression.rule), role_of(expression)}};
      case Kind::choice: return {intern({choices_of(expression)})};
      case Kind::maybe:
        return {optional(choices_of(expression.items[0]), width(expression.items[0]))};
      case Kind::repeat: return lower_repeat(expression);
      case Kind::any_order: return {any_order(expression.items)};
      case Kind::not_before:
      case Kind::end_of_text: return {guard(expression)};
      case Kind::sequence: break;
    }
    Parts parts;
    for (const Expression& item : expression.items) append(parts, lower(item));
    return parts;
  }

  Parts lower_repeat(const Expression& repeat) {
    const std::vector<Parts> choices = choices_of(repeat.items[0]);
    if (repeat.min == 0 && repeat.max == 1) return {optional(choices)};

    // One symbol for the body, or nested counts would multiply.
    const auto body = [&] {
      return choices.size() == 1 && choices[0].size() == 1 ? choices[0][0] : intern({choices});
    };
    if (repeat.max == Expression::unbounded) {
      const Part list = one_or_more(choices);
      if (repeat.min == 0) return {optional({{list}})};
      Parts parts = repeat.min == 1 ? Parts{} : Parts(repeat.min - 1, body());
      parts.push_back(list);
      return parts;
    }
    const Part once = body();
    Parts rest;
    for (std::uint32_t count = repeat.min; count < repeat.max; ++count) {
      rest.insert(rest.begin(), once);
      rest = {optional({rest})};
    }
    Parts parts(repeat.min, once);
    append(parts, rest);
    return parts;
  }

  std::vector<Parts> choices_of(const Expression& expression) {
    if (expression.kind == Kind::sequence && expression.items.size() == 1) {
      return choices_of(expression.items[0]);
    }
    if (expression.kind != Kind::choice) return {lower(expression)};
    std::vector<Parts> choices;
    for (const Expression& item : expression.items) choices.push_back(lower(item));
    return choices;
  }

  Part optional(std::vector<Parts> choices, std::uint32_t nulls = 0) {
    if (std::ranges::none_of(choices, &Parts::empty)) choices.emplace_back();
    return intern({std::move(choices), nulls});
  }

  Part one_or_more(const std::vector<Parts>& choices) {
    Group list{choices};
    for (const Parts& choice : choices) append(list.choices.emplace_back(1, Part{itself}), choice);
    return intern(list);
  }

  Part intern(const Group& group) {
    std::vector<std::uint32_t> key{group.nulls, tight_ ? 1U : 0U};
    for (const Parts& choice : group.choices) {
      key.push_back(static_cast<std::uint32_t>(choice.size()));
      for (const Part& part : choice) key.insert(key.end(), {raw(part.symbol), raw(part.role)});
    }
    const auto [entry, is_new] = groups_.try_emplace(std::move(key));
    if (is_new) {
      entry->second = bnf_.symbols.add({SymbolKind::group});
      for (Parts parts : group.choices) {
        std::ranges::replace(parts, Part{itself}, Part{entry->second});
        const std::uint32_t nulls = parts.empty() ? group.nulls : 0;
        bnf_.add({.left = entry->second,
                  .parts = std::move(parts),
                  .nulls = nulls,
                  .tight = tight_,
                  .owner = owner_});
      }
    }
    return {entry->second};
  }

  Role role_of(const Expression& symbol) {
    const RoleInfo role{symbol.label, symbol.dropped};
    const auto found = std::ranges::find(bnf_.roles, role);
    if (found == bnf_.roles.end()) return bnf_.roles.add(role);
    return make_id<Role>(static_cast<std::size_t>(found - bnf_.roles.begin()));
  }

  /// How many children a shaped tree gets from the widest alternative, as Lark counts them.
  [[nodiscard]] std::uint32_t width(const Expression& expression) const {
    std::uint32_t total = 0;
    switch (expression.kind) {
      case Kind::terminal: return expression.dropped ? 0 : 1;
      case Kind::rule: return definition_.rules[expression.rule].spliced ? 0 : 1;
      case Kind::maybe: return width(expression.items[0]);
      case Kind::repeat:
        if (expression.max == Expression::unbounded) return 0;
        return static_cast<std::uint32_t>(std::min<std::uint64_t>(
            std::uint64_t{expression.max} * width(expression.items[0]), most_nulls));
      case Kind::choice:
        for (const Expression& item : expression.items) total = std::max(total, width(item));
        break;
      case Kind::not_before:
      case Kind::end_of_text: break;
      case Kind::any_order:
      case Kind::sequence:
        for (const Expression& item : expression.items) total += width(item);
        break;
    }
    return total;
  }

  static void append(Parts& parts, const Parts& more) {
    parts.insert(parts.end(), more.begin(), more.end());
  }

  static constexpr std::uint32_t most_nulls = 10'000;

  const Definition& definition_;
  Bnf bnf_;
  std::map<std::vector<std::uint32_t>, SymbolId> groups_;
  std::map<TerminalSet, SymbolId> guards_;
  /// By rule: the node of its first alternative.
  IdVector<RuleId, AlternativeId> first_nodes_;
  /// The alternative that is being lowered, and whether its rule is tight.
  AlternativeId owner_{};
  bool tight_ = false;
  std::map<RuleId, SymbolId> tight_copies_;
  std::vector<SymbolId> unfilled_copies_;
};

}  // namespace

Bnf lower_ebnf(const Definition& definition) { return Lowering(definition).run(); }

}  // namespace aubade::detail
