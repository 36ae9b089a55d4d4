// Prints a checked definition in a notation close to Lark's, for tests to compare.
#pragma once

#include <string>

#include "grammar/definition.hpp"

namespace aubade::detail {

/// A terminal that shaping drops is shown in single quotes.
inline std::string describe(const Expression& expression, const Definition& definition) {
  using Kind = Expression::Kind;
  std::string text = expression.label.empty() ? "" : expression.label + "=";
  if (expression.kind == Kind::rule) return text + definition.rules[expression.rule].name;
  if (expression.kind == Kind::terminal) {
    const std::string& name = definition.terminals[expression.terminal].name;
    return text + (expression.dropped ? "'" + name + "'" : name);
  }
  for (const Expression& item : expression.items) {
    if (!text.empty()) text += expression.kind == Kind::choice ? " | " : " ";
    text += describe(item, definition);
  }
  if (expression.kind == Kind::maybe) return "[" + text + "]";
  if (expression.kind != Kind::repeat) return "(" + text + ")";
  return text + "~" + std::to_string(expression.min) + ".." +
         (expression.max == Expression::unbounded ? "" : std::to_string(expression.max));
}

inline std::string describe(const Definition& definition) {
  std::string text;
  for (const RuleDefinition& rule : definition.rules) {
    text += (rule.collapsible ? "?" : "") + rule.name;
    if (rule.priority != 0) text += "." + std::to_string(rule.priority);
    const char* separator = ": ";
    for (const Alternative& alternative : rule.alternatives) {
      text += separator + describe(alternative.body, definition);
      if (alternative.precedence) text += " %" + std::to_string(alternative.precedence->level);
      if (!alternative.alias.empty()) text += " -> " + alternative.alias;
      separator = " | ";
    }
    text += "\n";
  }
  return text;
}

}  // namespace aubade::detail
