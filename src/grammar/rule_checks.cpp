#include "grammar/rule_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace aubade::detail {
namespace {

using Kind = Expression::Kind;

/// A text that two expressions share just if they were written alike.
std::string signature(const Expression& expression) {
  std::string result =
      fmt::format("({} {} {} {} {} {} {}:{}", static_cast<int>(expression.kind),
                  raw(expression.terminal), raw(expression.rule), expression.min, expression.max,
                  expression.dropped, expression.label.size(), expression.label);
  for (const Expression& item : expression.items) result += signature(item);
  return result + ")";
}

std::string signature(const Alternative& alternative) {
  return fmt::format("{}{} {} {}", signature(alternative.body), alternative.weight,
                     alternative.precedence.value_or(Precedence{}).level, alternative.alias);
}

Expression& body_of(Expression& expression) { return expression; }
Expression& body_of(Alternative& alternative) { return alternative.body; }

void drop_repeats_within(Expression& expression, const std::string& rule, Report& report);

template <class Option>
void drop_repeats(std::vector<Option>& options, const std::string& rule, Report& report) {
  std::set<std::string> seen;
  std::vector<Option> kept;
  for (Option& option : options) {
    drop_repeats_within(body_of(option), rule, report);
    if (seen.insert(signature(option)).second) {
      kept.push_back(std::move(option));
    } else {
      report.warning(body_of(option).origin,
                     fmt::format("rule {} has this alternative twice", in_quotes(rule)),
                     {.help = "remove it: only the first one counts"});
    }
  }
  options = std::move(kept);
}

void drop_repeats_within(Expression& expression, const std::string& rule, Report& report) {
  if (expression.kind == Kind::choice) return drop_repeats(expression.items, rule, report);
  for (Expression& item : expression.items) drop_repeats_within(item, rule, report);
}

bool is_optional(const Expression& expression) {
  return expression.kind == Kind::maybe || (expression.kind == Kind::repeat && expression.min == 0);
}

/// Finds the rules that match some text, in linear time. Rules and expressions form a network of
/// gates, and a gate opens when enough of its inputs have: all for a sequence, otherwise one.
class Productivity {
 public:
  explicit Productivity(const Definition& definition) : gates_(definition.rules.size()) {
    for (const RuleId rule : definition.rules.ids()) {
      for (const Alternative& alternative : definition.rules[rule].alternatives) {
        connect(alternative.body, raw(rule));
      }
    }
    while (!opened_.empty()) {
      const std::size_t gate = opened_.back();
      opened_.pop_back();
      for (const std::size_t output : gates_[gate].outputs) {
        if (gates_[output].waiting > 0 && --gates_[output].waiting == 0) opened_.push_back(output);
      }
    }
  }

  [[nodiscard]] bool matches(RuleId rule) const { return gates_[raw(rule)].waiting == 0; }

  /// A rule that keeps `expression` from matching; none if it can match.
  [[nodiscard]] RuleId obstacle(const Expression& expression) const {
    if (expression.kind == Kind::rule && !matches(expression.rule)) return expression.rule;
    RuleId first = none<RuleId>;
    if (is_optional(expression)) return first;
    for (const Expression& item : expression.items) {
      const RuleId found = obstacle(item);
      if (found == none<RuleId> && expression.kind == Kind::choice) return found;
      if (first == none<RuleId>) first = found;
    }
    return first;
  }

 private:
  struct Gate {
    std::size_t waiting = 1;
    std::vector<std::size_t> outputs{};
  };

  void connect(const Expression& expression, std::size_t output) {
    if (expression.kind == Kind::rule)
      return gates_[raw(expression.rule)].outputs.push_back(output);
    const std::size_t gate = gates_.size();
    if (expression.items.empty() || is_optional(expression)) {
      gates_.push_back({0, {output}});
      return opened_.push_back(gate);
    }
    const bool needs_all = expression.kind == Kind::sequence || expression.kind == Kind::any_order;
    gates_.push_back({needs_all ? expression.items.size() : 1, {output}});
    for (const Expression& item : expression.items) connect(item, gate);
  }

  /// The rules' gates come first.
  std::vector<Gate> gates_;
  std::vector<std::size_t> opened_;
};

/// Whether every way through `expression` goes through `rule`.
bool needs(const Expression& expression, RuleId rule) {
  const auto item_needs = [&](const Expression& item) { return needs(item, rule); };
  const auto& items = expression.items;
  if (expression.kind == Kind::rule) return expression.rule == rule;
  if (expression.kind == Kind::choice) return std::all_of(items.begin(), items.end(), item_needs);
  return !is_optional(expression) && std::any_of(items.begin(), items.end(), item_needs);
}

/// The last symbol in `expression` that can match, as it is written; empty if there is none.
std::string last_sound_symbol(const Expression& expression, const Definition& definition,
                              const Productivity& productivity) {
  if (expression.kind == Kind::terminal) {
    const TerminalDefinition& terminal = definition.terminals[expression.terminal];
    if (!terminal.anonymous || !terminal.literal) return terminal.name;
    std::string spelling(1, '"');
    for (const char byte : terminal.name) {
      if (byte == '"' || byte == '\\') spelling += '\\';
      spelling += byte;
    }
    return spelling + (terminal.caseless ? "\"i" : "\"");
  }
  if (expression.kind == Kind::rule && productivity.matches(expression.rule)) {
    return definition.rules[expression.rule].name;
  }
  for (auto item = expression.items.rbegin(); item != expression.items.rend(); ++item) {
    std::string symbol = last_sound_symbol(*item, definition, productivity);
    if (!symbol.empty()) return symbol;
  }
  return {};
}

/// For each rule that can never match, a rule on the cycle that is the cause.
IdVector<RuleId, RuleId> find_causes(const Definition& definition,
                                     const Productivity& productivity) {
  IdVector<RuleId, RuleId> causes(definition.rules.size(), none<RuleId>);
  for (const RuleId first : definition.rules.ids()) {
    if (productivity.matches(first)) continue;
    std::vector<RuleId> path;
    RuleId rule = first;
    while (causes[rule] == none<RuleId>) {
      causes[rule] = rule;
      path.push_back(rule);
      rule = productivity.obstacle(definition.rules[rule].alternatives.front().body);
    }
    for (const RuleId passed : path) causes[passed] = causes[rule];
  }
  return causes;
}

Advice explain(RuleId id, RuleId cause, const Definition& definition,
               const Productivity& productivity) {
  const RuleDefinition& rule = definition.rules[id];
  const Expression& first = rule.alternatives.front().body;
  const bool needs_itself =
      std::all_of(rule.alternatives.begin(), rule.alternatives.end(),
                  [&](const Alternative& alternative) { return needs(alternative.body, id); });
  if (!needs_itself) {
    return {.note = fmt::format("every alternative needs a rule that cannot match, such as {}",
                                in_quotes(definition.rules[productivity.obstacle(first)].name)),
            .help = fmt::format("give {} an alternative that ends the recursion",
                                in_quotes(definition.rules[cause].name))};
  }
  const std::string example = last_sound_symbol(first, definition, productivity);
  return {.note = fmt::format("every alternative needs another {} first", in_quotes(rule.name)),
          .help = "add an alternative that ends the recursion" +
                  (example.empty() ? "" : ", such as: | " + example)};
}

}  // namespace

void drop_repeated_alternatives(RuleDefinition& rule, Report& report) {
  drop_repeats(rule.alternatives, rule.name, report);
}

void report_rules_that_never_match(const Definition& definition, Report& report) {
  const Productivity productivity(definition);
  const auto causes = find_causes(definition, productivity);
  for (const RuleId id : definition.rules.ids()) {
    if (productivity.matches(id)) continue;
    const RuleDefinition& rule = definition.rules[id];
    std::string message = fmt::format("rule {} can never match", in_quotes(rule.name));
    Advice advice = explain(id, causes[id], definition, productivity);
    if (std::count(definition.starts.begin(), definition.starts.end(), id) != 0) {
      report.error(rule.origin, std::move(message), std::move(advice));
    } else {
      report.warning(rule.origin, std::move(message), std::move(advice));
    }
  }
}

}  // namespace aubade::detail
