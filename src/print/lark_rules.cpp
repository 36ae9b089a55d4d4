// A rule in `.lark` notation.
//
// Whether shaping drops a token follows from how it is written, so each terminal is spelt, and the
// rule marked with `!` or not, to drop just what the definition drops.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "print/lark_plan.hpp"
#include "print/lark_terminals.hpp"

namespace aubade::detail::convert {
namespace {

/// The notation has no exponents.
std::string weight_spelling(double weight) {
  std::string shortest = fmt::format("{}", weight);
  if (shortest.find('e') == std::string::npos) return shortest;
  constexpr int digits = 17;
  const int exponent = static_cast<int>(std::floor(std::log10(std::abs(weight))));
  return fmt::format("{:.{}f}", weight, std::max(0, digits - exponent));
}

class RuleWriter {
 public:
  RuleWriter(Plan& plan, RuleId id) : plan_(plan), id_(id), rule_(plan.definition.rules[id]) {
    for (const Alternative& alternative : rule_.alternatives) survey(alternative.body);
  }

  std::string run() {
    std::string head = fmt::format("{}{}{}{}:", keeps_punctuation_ && !drops_ ? "!" : "",
                                   rule_.collapsible ? "?" : "", plan_.rules[id_],
                                   priority_suffix(rule_.priority));
    std::string text;
    for (const Alternative& alternative : alternatives()) {
      Words words{std::exchange(head, "    |")};
      const Expression& body = core_of(alternative.body);
      add(words, body.kind == Kind::any_order ? list(body, "&") : write(body));
      add(words, marks(alternative));
      text += wrapped_line(words);
    }
    return text;
  }

 private:
  using Kind = Expression::Kind;

  static void add(Words& words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
  }

  static Words bracket(Words words, const char* open = "(", const char* close = ")") {
    if (words.empty()) words.emplace_back();
    words.front().insert(0, open);
    words.back() += close;
    return words;
  }

  static bool is_something(const Expression& expression) {
    const bool is_plain = expression.kind == Kind::sequence ||
                          (expression.kind == Kind::choice && expression.items.size() == 1);
    return !is_plain || std::ranges::any_of(expression.items, is_something);
  }

  /// What is left without any groups of one.
  static const Expression& core_of(const Expression& expression) {
    const std::vector<Expression>& items = expression.items;
    if (expression.kind == Kind::choice && items.size() == 1) return core_of(items[0]);
    if (expression.kind != Kind::sequence || std::ranges::count_if(items, is_something) != 1)
      return expression;
    return core_of(*std::ranges::find_if(items, is_something));
  }

  /// A choice that is all of a rule is read as its alternatives, so it is written as them.
  [[nodiscard]] std::vector<Alternative> alternatives() const {
    const Alternative& first = rule_.alternatives.front();
    const Expression& body = core_of(first.body);
    if (rule_.alternatives.size() > 1 || body.kind != Kind::choice || !marks(first).empty())
      return rule_.alternatives;
    std::vector<Alternative> members;
    for (const Expression& item : body.items) members.push_back({.body = item});
    return members;
  }

  [[nodiscard]] bool is_kept_punctuation(const Expression& symbol) const {
    const char first = plan_.terminals[symbol.terminal].front();
    return !symbol.dropped && symbol.label.empty() && (first == '"' || first == '_');
  }

  void survey(const Expression& expression) {
    if (expression.kind == Kind::not_before) return;
    for (const Expression& item : expression.items) survey(item);
    if (expression.kind != Kind::terminal) return;
    drops_ |= expression.dropped;
    keeps_punctuation_ |= is_kept_punctuation(expression);
  }

  [[nodiscard]] Words marks(const Alternative& alternative) const {
    Words words;
    if (alternative.precedence) {
      const auto level = plan_.levels.find(alternative.precedence->level);
      if (level != plan_.levels.end()) words.push_back("%prec " + level->second.members.front());
    }
    if (alternative.weight != 0) words.push_back("%weight " + weight_spelling(alternative.weight));
    if (!alternative.alias.empty()) words.push_back("-> " + plan_.aliases.share(alternative.alias));
    return words;
  }

  /// Fit to stand in a sequence.
  Words write(const Expression& whole) {
    const Expression& expression = core_of(whole);
    switch (expression.kind) {
      case Kind::terminal: return labelled(expression, terminal(expression));
      case Kind::rule: return labelled(expression, plan_.rules[expression.rule]);
      case Kind::end_of_text: return {plan_.end_of_text};
      case Kind::choice: return bracket(list(expression, "|"));
      case Kind::any_order: return bracket(list(expression, "&"));
      case Kind::repeat: return repeat(expression);
      case Kind::not_before: return guard(expression);
      case Kind::maybe: {
        const Expression& body = core_of(expression.items[0]);
        return bracket(body.kind == Kind::choice ? list(body, "|") : write(body), "[", "]");
      }
      case Kind::sequence: break;
    }
    Words words;
    for (const Expression& item : expression.items) add(words, write(item));
    return words;
  }

  Words labelled(const Expression& symbol, const std::string& spelling) {
    return {symbol.label.empty() ? spelling : plan_.labels.share(symbol.label) + "=" + spelling};
  }

  [[nodiscard]] std::string terminal(const Expression& symbol) const {
    const TerminalDefinition& terminal = plan_.definition.terminals[symbol.terminal];
    const bool is_written_out =
        symbol.dropped ? plan_.dropped.contains(symbol.terminal)
                       : drops_ && is_kept_punctuation(symbol) && !terminal.pattern.empty();
    return is_written_out ? terminal_spelling(terminal, plan_.definition)
                          : plan_.terminals[symbol.terminal];
  }

  Words list(const Expression& group, const char* separator) {
    Words words;
    for (const Expression& item : group.items) {
      if (!words.empty()) words.emplace_back(separator);
      const Words written = write(item);
      add(words, written.empty() ? bracket({}) : written);
    }
    return words;
  }

  Words guard(const Expression& expression) {
    Words words;
    for (const Expression& item : expression.items) {
      if (!words.empty()) words.emplace_back("|");
      words.push_back(item.kind == Kind::terminal ? plan_.terminals[item.terminal]
                                                  : plan_.end_of_text);
    }
    return words.size() == 1 ? bracket(words, "!", "") : bracket(words, "!(");
  }

  Words repeat(const Expression& expression) {
    const Kind kind = core_of(expression.items[0]).kind;
    Words item = write(expression.items[0]);
    if (kind == Kind::sequence || kind == Kind::repeat || kind == Kind::not_before)
      item = bracket(std::move(item));
    const auto with = [&](const std::string& suffix) { return bracket(item, "", suffix.c_str()); };

    const std::uint32_t min = expression.min;
    const std::uint32_t max = expression.max;
    if (min == 0 && max == 1) return with("?");
    if (min == max) return with(fmt::format("~{}", min));
    if (max != Expression::unbounded) return with(fmt::format("~{}..{}", min, max));
    if (min < 2) return with(min == 0 ? "*" : "+");
    Words words = with(fmt::format("~{}", min - 1));
    add(words, with("+"));
    return words;
  }

  Plan& plan_;
  RuleId id_;
  const RuleDefinition& rule_;
  bool drops_ = false;
  bool keeps_punctuation_ = false;
};

}  // namespace

std::string rule_definition(Plan& plan, RuleId id) { return RuleWriter(plan, id).run(); }

}  // namespace aubade::detail::convert
