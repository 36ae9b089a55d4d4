// Feeds the chart tokens of different lengths that compete for the same text.
//
// The parser stands at one point at a time. Tokens that start there are offered, and wait at the
// point where they end; then the parser moves to the nearest point where any wait, and those are
// its next column. Skipped text carries the parser's sets along, each of them once, so the many
// ways to skip a gap make no more trees than one.
#pragma once

#include <boost/container/small_vector.hpp>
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

    friend bool operator==(const Note&, const Note&) = default;
  };
  struct Stop {
    Column column;
    Offset point;
    /// That of the column's first token.
    SourceStateId state;
  };

  /// `notes` is by token id. It stays empty while all are blank, and then grows with the tokens.
  Lattice(Chart& chart, std::vector<Note>& notes) : chart_(chart), notes_(notes) {}

  /// Takes a stand after a column.
  void stand(Column column, bool after_gap = false);
  /// Whether a terminal can follow, and all that can.
  [[nodiscard]] bool expects(SymbolId terminal) const;
  [[nodiscard]] TerminalSet expected() const;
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
    /// How many tokens were offered before it.
    std::size_t turn;
  };
  /// Each with the weight of what was skipped since it.
  using Sets = boost::container::small_vector<std::pair<SetId, double>, 4>;

  static bool comes_later(const Waiting& a, const Waiting& b) {
    return a.token.end != b.token.end ? a.token.end > b.token.end : a.turn > b.turn;
  }

  Chart& chart_;
  std::vector<Note>& notes_;
  /// The sets at this point, and those after a gap.
  Sets sets_;
  Sets spaced_sets_;
  /// A heap, with the token that ends first on top.
  boost::container::small_vector<Waiting, 8> waiting_;
  std::size_t offered_ = 0;
};

/// The weight of the skipped text that carried `set` to `column`.
[[nodiscard]] double carried_weight(const Chart& chart, const std::vector<Lattice::Note>& notes,
                                    Column column, SetId set);

}  // namespace aubade::detail
