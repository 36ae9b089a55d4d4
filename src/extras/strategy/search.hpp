// The fewest moves that finish a set: Pasman's TryToComplete, as an A* search (Hart, Nilsson and
// Raphael 1968). A set knows how few actions it needs if attributes and guards are left aside, so
// where those do not matter the search goes straight to the end.
#pragma once

#include "extras/strategy/chart.hpp"

namespace aubade::strategy::detail {

struct Finding {
  /// On track even if no move is needed.
  Status status = Status::unknown;
  std::vector<Move> moves{};
};

[[nodiscard]] Finding search(Effort& effort, Chart& chart, const Set* set, const Term& problem);

}  // namespace aubade::strategy::detail
