// Feeds the chart tokens of different lengths that compete for the same text.
//
// The parser stands at one point at a time. Tokens that start there are offered, and wait at the
// point where they end; then the parser moves to the nearest point where any wait, and those are
// its next column. Skipped text carries the parser's sets along, each of them once, so the many
// ways to skip a gap make no more trees than one.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "chart/chart.hpp"
#include "tokens/source_state.hpp"

namespace aubade::detail {

class Lattice {
 public:
  /// What is known of a token beyond the chart's own record.
  struct Note {
    double weight = 0;
    /// For the caller's use.
    std::size_t arc = 0;
    SourceStateId state{};
  };
  struct Stop {
    Column column;
    Offset point;
  };

  /// `notes` is by token id, and grows with the chart's tokens.
  Lattice(Chart& chart, std::vector<Note>& notes) : chart_(chart), notes_(notes) {}

  /// Takes a stand after a column, and returns the terminals that can follow.
  TerminalSet stand(Column column, bool after_gap = false);
  /// Whether anything can follow if text is skipped here.
  [[nodiscard]] bool allows_gap() const { return !spaced_sets_.empty(); }
  /// `Bnf::anything` offers to skip the text.
  void offer(SymbolId terminal, Offset start, Offset end, Note note);
  /// Nothing if no token waits.
  std::optional<Stop> move_on();
  [[nodiscard]] bool is_idle() const { return waiting_.empty(); }

 private:
  struct Waiting {
    ChartToken token;
    Note note;
  };

  Chart& chart_;
  std::vector<Note>& notes_;
  /// The sets at this point, and those after a gap, with the weight of what was skipped since each.
  std::vector<std::pair<SetId, double>> sets_;
  std::vector<std::pair<SetId, double>> spaced_sets_;
  std::map<Offset, std::vector<Waiting>> waiting_;
};

/// The weight of the skipped text that carried `set` to `column`.
[[nodiscard]] double carried_weight(const Chart& chart, const std::vector<Lattice::Note>& notes,
                                    Column column, SetId set);

}  // namespace aubade::detail
