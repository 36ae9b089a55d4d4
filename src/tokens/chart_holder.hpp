// All that a parse writes as it reads, and the grammar that gives it meaning.
#pragma once

#include <memory>
#include <vector>

#include "chart/chart.hpp"
#include "compiled/compiled_grammar.hpp"
#include "tokens/lattice.hpp"
#include "tokens/source_state.hpp"

namespace aubade::detail {

/// How far a parse has come.
struct Progress {
  Column column;
  Offset offset = 0;
  std::size_t tokens = 0;
  /// Whether text has been skipped between the last token and `offset`.
  bool after_gap = false;

  void skip_to(Offset end) {
    offset = end;
    after_gap = true;
  }
  /// Whether a token that starts here has a gap before it.
  [[nodiscard]] bool is_spaced(std::size_t start) const { return after_gap || start > offset; }
};

struct ChartHolder {
  explicit ChartHolder(const std::shared_ptr<const CompiledGrammar>& of)
      : ChartHolder(of, of->tables.current()) {}
  ChartHolder(std::shared_ptr<const CompiledGrammar> of, std::shared_ptr<const Tables> on)
      : compiled(std::move(of)),
        tables(std::move(on)),
        chart(tables->automaton, tables->steps, compiled->tuning.use_leo) {}

  /// Empties it, keeping its memory, for a parse from one of the start rules.
  Progress begin(std::size_t start) {
    states.clear();
    notes.clear();
    return {chart.begin(start)};
  }

  std::shared_ptr<const CompiledGrammar> compiled;
  std::shared_ptr<const Tables> tables;
  Chart chart;
  SourceStates states;
  /// By token id, if the tokens are a lattice.
  std::vector<Lattice::Note> notes;
};

}  // namespace aubade::detail
