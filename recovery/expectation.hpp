// Says what the parser expected, in few words.
#pragma once

#include <span>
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

  /// "an expression or ')'"
  [[nodiscard]] std::string summary() const;
  /// The name of a rule of the summary that these terminals are the whole of. Empty if none is.
  [[nodiscard]] std::string phrase_made_of(std::span<const SymbolId> terminals) const;

 private:
  /// A rule that may stand for its first terminals.
  struct Phrase {
    SymbolId id;
    /// Which names are better, and how many terminals it must stand for to be worth it.
    int rank;
    std::size_t least;
  };

  [[nodiscard]] std::vector<Phrase> phrases(const boost::dynamic_bitset<>& predicted) const;
  [[nodiscard]] Symbol rule(SymbolId id) const;

  const CompiledGrammar& compiled_;
  TerminalSet terminals_;
  std::vector<SymbolId> rules_;
};

/// For `Diagnostic::expected`.
[[nodiscard]] std::vector<std::string> expected_names(const CompiledGrammar& compiled, Chart& chart,
                                                      Column column);

}  // namespace aubade::detail
