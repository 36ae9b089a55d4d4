// A relation between symbols, and the two things that grammar analysis does with one.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <vector>

#include "grammar/definition.hpp"

namespace aubade::detail {

/// For each symbol, the symbols that it points to.
using SymbolGraph = IdVector<SymbolId, std::vector<SymbolId>>;

/// A set of symbols that all reach each other.
enum class CycleId : std::uint32_t {};

/// The cycle that each symbol lies on, or none (Tarjan 1972).
[[nodiscard]] IdVector<SymbolId, CycleId> find_cycles(const SymbolGraph& graph);

/// Adds each symbol's set to the sets of all the symbols that it reaches.
void propagate(const SymbolGraph& graph, IdVector<SymbolId, boost::dynamic_bitset<>>& sets);

}  // namespace aubade::detail
