#include "grammar/brackets.hpp"

#include <map>

namespace aubade::detail {

IdVector<SymbolId, SymbolId> closers_of(const Definition& definition) {
  constexpr std::string_view opening = "([{";
  constexpr std::string_view closing = ")]}";
  std::map<std::string, SymbolId, std::less<>> closing_literals;
  for (const SymbolId id : definition.terminals.ids()) {
    const auto& literal = definition.terminals[id].literal;
    if (literal && literal->find_first_of(closing) != std::string::npos)
      closing_literals.emplace(*literal, id);
  }

  IdVector<SymbolId, SymbolId> closers(definition.terminals.size(), none<SymbolId>);
  for (const SymbolId id : definition.terminals.ids()) {
    const auto& literal = definition.terminals[id].literal;
    if (!literal || literal->find_first_of(opening) == std::string::npos ||
        literal->find_first_of(closing) != std::string::npos)
      continue;
    std::string mirrored(literal->rbegin(), literal->rend());
    for (char& mark : mirrored) {
      if (const std::size_t kind = opening.find(mark); kind < opening.size()) mark = closing[kind];
    }
    auto found = closing_literals.find(mirrored);
    if (found == closing_literals.end()) found = closing_literals.find(mirrored.substr(0, 1));
    if (found != closing_literals.end()) closers[id] = found->second;
  }
  for (const SymbolId id : definition.terminals.ids()) {
    if (const SymbolId opener = definition.terminals[id].opener; opener != none<SymbolId>)
      closers[opener] = id;
  }
  return closers;
}

}  // namespace aubade::detail
