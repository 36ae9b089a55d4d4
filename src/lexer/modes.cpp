#include "lexer/modes.hpp"

namespace aubade::detail {

LexerModes::LexerModes(const Definition& definition, const Lexer& lexer)
    : definition_(definition),
      members_(definition.modes.size(), TerminalSet(definition.terminals.size())) {
  if (!are_used()) return;
  for (const SymbolId id : definition.terminals.ids()) {
    const TerminalDefinition& terminal = definition.terminals[id];
    if (terminal.modes.empty()) members_[ModeId{}].set(raw(id));
    for (const ModeId mode : terminal.modes) members_[mode].set(raw(id));
    if (terminal.joins_next || terminal.type != none<SymbolId>) disguised_.push_back(id);
  }
  for (const TerminalSet& members : members_) contexts_.add(lexer.exact_context(members));
}

TerminalSet LexerModes::sources(TerminalSet expected) const {
  const TerminalSet types = expected;
  for (const SymbolId id : disguised_) {
    expected[raw(id)] = definition_.terminals[id].joins_next || types[raw(type_of(id))];
  }
  return expected;
}

SymbolId LexerModes::source(SymbolId type, ModeId mode) const {
  const bool has_pattern = !definition_.terminals[type].pattern.empty();
  if (!are_used() || (has_pattern && members_[mode][raw(type)])) return type;
  SymbolId found = type;
  for (const SymbolId id : disguised_) {
    if (type_of(id) != type) continue;
    if (members_[mode][raw(id)]) return id;
    if (!has_pattern && found == type) found = id;
  }
  return found;
}

}  // namespace aubade::detail
