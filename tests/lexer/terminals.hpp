// Short ways to write the terminals of a test.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lexer/lexer.hpp"
#include "pattern/pattern.hpp"

namespace aubade::detail {

inline TerminalDefinition pattern(std::string name, std::string source, int priority = 0) {
  return {.name = std::move(name), .pattern = std::move(source), .priority = priority};
}

inline TerminalDefinition literal(const std::string& text, int priority = 0) {
  return {.name = text, .pattern = escape_pattern(text), .literal = text, .priority = priority};
}

inline TerminalDefinition reserved(TerminalDefinition terminal) {
  terminal.reserved = true;
  return terminal;
}

inline TerminalDefinition ignored(TerminalDefinition terminal, bool used = false) {
  terminal.ignored = true;
  terminal.used = used;
  return terminal;
}

inline Definition define(const std::vector<TerminalDefinition>& terminals) {
  Definition definition;
  definition.terminals.assign(terminals.begin(), terminals.end());
  return definition;
}

}  // namespace aubade::detail
