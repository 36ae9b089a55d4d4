// What a `Grammar` points to: every stage from the definition to the tree's vocabulary.
#pragma once

#include <aubade/grammar.hpp>
#include <string_view>

#include "compiled/tables.hpp"
#include "forest/preference.hpp"
#include "grammar/lowering/cheapest.hpp"
#include "grammar/signature.hpp"
#include "lexer/lexer.hpp"
#include "lexer/modes.hpp"
#include "lexer/sample.hpp"
#include "tree/vocabulary.hpp"

namespace aubade::detail {

/// These change speed and memory, never results.
struct Tuning {
  std::size_t step_cache_bytes = std::size_t{64} << 20U;
  bool use_leo = true;
  bool use_stack_lane = true;
};

/// Aligned so that it shares no cache line with the count of its references, which threads write.
struct alignas(64) CompiledGrammar {
  CompiledGrammar(Definition checked, Tuning settings);

  /// The index of a start rule; the empty name means the first.
  [[nodiscard]] std::size_t start_index(std::string_view name) const;
  /// As `Grammar::terminal`.
  [[nodiscard]] SymbolId terminal_named(std::string_view name) const;
  /// A rule and its precedence layers, or a terminal. Throws `std::invalid_argument` if there is
  /// none.
  [[nodiscard]] std::vector<SymbolId> symbols_named(std::string_view name) const;

  Definition definition;
  const Tuning tuning;
  const NormalForm form;
  const Lexer lexer;
  const LexerModes modes;
  const Vocabulary vocabulary;
  const SharedTables tables{*this};
  const Weights weights;
  const Cheapest cheapest;
  const FreeText free_text;
  const Samples samples;
  /// By terminal: the one that closes it, if it is an opening bracket.
  const IdVector<SymbolId, SymbolId> closers;
  const Signature signature{definition};
  std::vector<Symbol> start_rules;
  std::vector<SymbolId> reserved;
  /// By terminal: whether there is more to taking it than feeding it to the chart.
  IdVector<SymbolId, char> is_special;
  bool has_special = false;
};

[[nodiscard]] Grammar compile(Definition definition, Tuning tuning);

}  // namespace aubade::detail
