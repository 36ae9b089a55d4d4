// The user's scanner, as a part of the token source.
#pragma once

#include <aubade/scanner.hpp>

#include "compiled/compiled_grammar.hpp"
#include "tokens/source_state.hpp"

namespace aubade::detail {

class ScannerHost {
 public:
  /// Throws `std::invalid_argument` if the scanner names what is no terminal, or an ignored one.
  ScannerHost(const Scanner& scanner, const CompiledGrammar& compiled, SourceStates& states);

  /// Asks for a token at `offset`, if one of the scanner's terminals is expected.
  std::optional<Lexeme> scan(LexedText& text, Offset offset, SourceStateId state,
                             TerminalSet expected);
  [[nodiscard]] bool expects(std::string_view terminal) const;

  [[nodiscard]] SourceStateId after(SourceStateId state, SymbolId terminal,
                                    std::string_view text) const;

 private:
  [[nodiscard]] SymbolId own_terminal(std::string_view name) const;
  [[nodiscard]] const AnyScannerState& value(std::uint32_t number) const;

  const Scanner& scanner_;
  const CompiledGrammar& compiled_;
  SourceStates& states_;
  /// In the order of the scanner's names: its own terminals, and then those that it watches.
  std::vector<SymbolId> terminals_;
  TerminalSet expected_;
};

}  // namespace aubade::detail
