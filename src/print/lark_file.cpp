// A definition as a `.lark` file: a comment, the settings, the rules, the terminals, and then the
// directives that speak of them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <aubade/convert.hpp>
#include <sstream>
#include <utility>

#include "compiled/compiled_grammar.hpp"
#include "print/lark_plan.hpp"
#include "print/lark_terminals.hpp"
#include "support/access.hpp"

namespace aubade::detail::convert {
namespace {

class FileWriter {
 public:
  explicit FileWriter(const Definition& definition) : definition_(definition), plan_(definition) {}

  std::string run() && {
    std::vector<std::string> sections{comment(), settings()};
    for (const RuleId id : plan_.rule_order) sections.push_back(rule_definition(plan_, id));
    sections.insert(sections.end(), {terminals(), levels(), lexing(), modes(), hints()});
    std::erase(sections, "");
    return fmt::format("{}", fmt::join(sections, "\n"));
  }

 private:
  /// Nothing, if there are no operands.
  static std::string directive(const std::string& head, Words operands) {
    if (operands.empty()) return "";
    operands.insert(operands.begin(), head);
    return wrapped_line(operands);
  }

  template <class Test>
  [[nodiscard]] Words terminals_that(const Test& test) const {
    Words found;
    for (const SymbolId id : plan_.terminal_order) {
      if (test(definition_.terminals[id])) found.push_back(plan_.terminals[id]);
    }
    return found;
  }

  [[nodiscard]] std::string comment() const {
    constexpr std::size_t width = 100;
    std::string text;
    for (const std::string& note : plan_.notes) {
      std::string line = "//";
      std::istringstream words(note);
      for (std::string word; words >> word; line += " " + word) {
        if (line.size() + word.size() >= width) text += std::exchange(line, "//") + "\n";
      }
      text += line + "\n";
    }
    return text;
  }

  [[nodiscard]] std::string settings() const {
    const auto folds_ascii = [](const TerminalDefinition& terminal) {
      return terminal.caseless && terminal.pattern.find("(?ai:") != std::string::npos;
    };
    std::string text;
    if (definition_.lexer == LexerMode::basic) text += "%lexer basic\n";
    if (definition_.lexer == LexerMode::dynamic) text += "%lexer dynamic\n";
    if (definition_.bytes) text += "%bytes\n";
    if (std::ranges::any_of(definition_.terminals, folds_ascii)) text += "%case ascii\n";
    if (definition_.prefers_shift) text += "%prefer shift\n";
    if (definition_.dialect == Dialect::antlr) text += "%prefer first\n";
    return text;
  }

  /// With `%prefer first`, their order is their rank. Otherwise a string in a rule means the last
  /// terminal that is spelt so.
  [[nodiscard]] std::vector<SymbolId> order_of_definitions() const {
    std::vector<SymbolId> ids = plan_.terminal_order;
    if (definition_.dialect == Dialect::antlr) {
      std::ranges::sort(ids);
    } else {
      std::stable_partition(ids.begin(), ids.end(),
                            [&](SymbolId id) { return !plan_.dropped.contains(id); });
    }
    return ids;
  }

  std::string terminals() {
    std::string text;
    Words declared;
    for (const SymbolId id : order_of_definitions()) {
      const TerminalDefinition& terminal = definition_.terminals[id];
      if (terminal.pattern.empty()) {
        declared.push_back(plan_.terminals[id]);
      } else if (plan_.has_name(id)) {
        text +=
            terminal_definition(terminal, definition_, plan_.terminals[id], plan_.terminal_names);
      }
    }
    text += directive("%declare", declared);
    return plan_.end_of_text.empty() ? text : text + directive("%eof", {plan_.end_of_text});
  }

  [[nodiscard]] std::string levels() const {
    std::string text;
    for (const auto& entry : plan_.levels) {
      const Associativity side = entry.second.associativity;
      text += directive(side == Associativity::left    ? "%left"
                        : side == Associativity::right ? "%right"
                                                       : "%nonassoc",
                        entry.second.members);
    }
    return text;
  }

  [[nodiscard]] std::string lexing() const {
    std::string text;
    for (const std::string& ignored : terminals_that([](const auto& t) { return t.ignored; }))
      text += directive("%ignore", {ignored});
    text += directive("%reserved", terminals_that([](const auto& t) { return t.reserved; }));
    text += directive("%yield", terminals_that([](const auto& t) { return t.yields; }));
    if (definition_.word != none<SymbolId>)
      text += directive("%word", {plan_.terminals[definition_.word]});
    if (definition_.terminator != none<SymbolId>) {
      text += directive("%terminator",
                        {plan_.terminals[definition_.terminator],
                         definition_.termination == Termination::lazy ? "lazy" : "eager"});
    }
    Words tight;
    for (const RuleId id : plan_.rule_order) {
      if (definition_.rules[id].tight) tight.push_back(plan_.rules[id]);
    }
    return text + directive("%indent", indentation()) + directive("%tight", tight);
  }

  [[nodiscard]] Words indentation() const {
    const auto& rule = definition_.offside;
    if (!rule) return {};
    Words words{plan_.terminals[rule->newline], plan_.terminals[rule->indent],
                plan_.terminals[rule->dedent]};
    if (rule->style.contextual) words.emplace_back("contextual");
    if (rule->style.tab_width != IndentationStyle{}.tab_width)
      words.push_back(fmt::format("tab={}", rule->style.tab_width));
    return words;
  }

  std::string modes() {
    std::string text;
    for (const ModeId mode : definition_.modes.ids()) {
      Words members = terminals_that([&](const TerminalDefinition& terminal) {
        return std::ranges::count(terminal.modes, mode) != 0;
      });
      // A mode exists only if something is in it, so it gets a pattern that matches nothing.
      if (members.empty() && mode != ModeId{}) members.emplace_back(R"(/[^\s\S]/)");
      text += directive("%mode " + mode_name(mode) + ":", members);
    }
    for (const SymbolId id : plan_.terminal_order)
      text += directive("%on " + plan_.terminals[id] + ":", commands(definition_.terminals[id]));
    return text;
  }

  std::string mode_name(ModeId mode) { return plan_.modes.share(definition_.modes[mode]); }

  Words commands(const TerminalDefinition& terminal) {
    Words words;
    for (const ModeCommand& command : terminal.commands) {
      const char* const verb = command.kind == ModeCommand::Kind::push ? "push " : "switch ";
      words.push_back(command.kind == ModeCommand::Kind::pop ? "pop"
                                                             : verb + mode_name(command.mode));
    }
    if (terminal.type != none<SymbolId>)
      words.push_back("retype " + plan_.terminals[terminal.type]);
    if (terminal.joins_next) words.emplace_back("join");
    for (std::size_t i = 1; i < words.size(); ++i) words[i - 1] += ',';
    return words;
  }

  [[nodiscard]] std::string hints() const {
    std::string text;
    const auto display = [&](const std::string& symbol, const std::string& name) {
      if (!name.empty()) text += directive("%display", {symbol, string_spelling(name)});
    };
    for (const RuleId id : plan_.rule_order)
      display(plan_.rules[id], definition_.rules[id].display);
    for (const SymbolId id : plan_.terminal_order) {
      const TerminalDefinition& terminal = definition_.terminals[id];
      const std::string& symbol = plan_.terminals[id];
      display(symbol, terminal.display);
      if (terminal.cost != 1) text += directive("%cost", {symbol, std::to_string(terminal.cost)});
      if (terminal.opener != none<SymbolId>)
        text += directive("%brackets", {plan_.terminals[terminal.opener], symbol});
    }
    return text;
  }

  const Definition& definition_;
  Plan plan_;
};

}  // namespace
}  // namespace aubade::detail::convert

namespace aubade {

std::string to_lark(const Grammar& grammar) {
  return detail::convert::FileWriter(detail::Access::compiled(grammar)->definition).run();
}

}  // namespace aubade
