// Says what the parser expected, in the grammar author's terms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chart/chart.hpp"
#include "compiled/compiled_grammar.hpp"

namespace aubade::detail {

/// The terminals that can follow a column. Where many of them are just the ways to begin one rule,
/// the rule's name stands for them: "an expression", not thirty tokens.
class Expectation {
 public:
  Expectation(const CompiledGrammar& compiled, Chart& chart, Column column);

  /// For `Diagnostic::expected`.
  [[nodiscard]] std::vector<std::string> names() const;
  /// "an expression or ')'"
  [[nodiscard]] std::string summary() const;
  /// Whether the text is a token that can follow, so that only the gap before it is in the way.
  [[nodiscard]] bool lacks_only_contact(std::string_view found) const;
  /// The name of the rule that stands for a terminal, if one does.
  [[nodiscard]] std::optional<std::string> phrase_for(Symbol terminal) const;

 private:
  [[nodiscard]] Symbol rule(SymbolId id) const;

  const CompiledGrammar& compiled_;
  TerminalSet terminals_;
  std::vector<SymbolId> rules_;
};

/// A terminal in a message: its display name, or else its text in quotes or its name.
[[nodiscard]] std::string describe(Symbol terminal);
/// "a, b or c"; a long list is cut short.
[[nodiscard]] std::string list_of(std::vector<std::string> items, std::string_view conjunction);

/// `found` is empty at the end of the text.
[[nodiscard]] Diagnostic syntax_error(const Text& text, Span found, const Expectation& expectation);

}  // namespace aubade::detail
