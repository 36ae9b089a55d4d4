// Lexer modes, as ANTLR has them: which terminals compete in each, and what the parser sees them
// as. The stack of modes is a part of the token source's state.
#pragma once

#include "lexer/lexer.hpp"

namespace aubade::detail {

class LexerModes {
 public:
  LexerModes(const Definition& definition, const Lexer& lexer);

  /// If not, there is nothing else to ask but `type_of`.
  [[nodiscard]] bool are_used() const { return !members_.empty(); }
  [[nodiscard]] const TerminalSet& members(ModeId mode) const { return members_[mode]; }
  /// The context of all of them; none if the DFA had no room.
  [[nodiscard]] ContextId context(ModeId mode) const { return contexts_[mode]; }

  /// What the parser sees a lexed terminal as.
  [[nodiscard]] SymbolId type_of(SymbolId lexed) const {
    const SymbolId type = definition_.terminals[lexed].type;
    return type == none<SymbolId> ? lexed : type;
  }
  /// The terminals to lex where the parser expects these.
  [[nodiscard]] TerminalSet sources(TerminalSet expected) const;
  /// A terminal that is lexed as `type` in this mode, or else in any; failing that, `type`.
  [[nodiscard]] SymbolId source(SymbolId type, ModeId mode) const;

 private:
  const Definition& definition_;
  IdVector<ModeId, TerminalSet> members_;
  IdVector<ModeId, ContextId> contexts_;
  /// Those that are retyped or joined to the next.
  std::vector<SymbolId> disguised_;
};

}  // namespace aubade::detail
