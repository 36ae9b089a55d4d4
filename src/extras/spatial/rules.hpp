// A grammar as the parser uses it.
//
// A production is built from its head outward, one part in each step: first the parts after the
// head, then those before it. What has been built so far is the step's trunk, and has a symbol of
// its own. So every cut is in two, and the forest's edges have two tails.
#pragma once

#include <array>
#include <aubade/spatial_grammar.hpp>
#include <boost/dynamic_bitset.hpp>
#include <map>

#include "extras/spatial/output.hpp"
#include "support/ids.hpp"

namespace aubade::spatial::detail {

using aubade::detail::IdVector;
using aubade::detail::make_id;
using aubade::detail::none;
using aubade::detail::raw;

/// Labels have the lowest ids.
enum class SymbolId : std::uint32_t {};
using LabelSet = boost::dynamic_bitset<>;

inline constexpr std::size_t order_count = 3;

/// What a production prints, and where it stands in its rule.
struct Alternative {
  std::size_t index = 0;
  std::size_t parts = 0;
  std::size_t head = 0;
  double grade = 1;
  std::array<Template, notation_count> templates{};
};

struct Step {
  const Alternative* alternative = nullptr;
  SymbolId trunk = none<SymbolId>;
  /// None in a production of one part, which then has no relation either.
  SymbolId part = none<SymbolId>;
  std::size_t part_index = 0;
  const Relation* relation = nullptr;
  bool part_is_first = false;
  /// Set if the trunk's last part and this one are off the line in the same order, as a superscript
  /// and a subscript are. No cut in that order parts them, so they are cut across it.
  const Step* stacked_on = nullptr;
};

struct SymbolInfo {
  enum class Kind { label, rule, trunk };

  Kind kind = Kind::label;
  std::string name{};
  /// For a label.
  Shape shape = Shape::ascender;
  std::array<std::string, notation_count> spellings{};
  /// For the others: the last step of each way to make it.
  std::vector<const Step*> steps{};

  /// The fewest labels that it derives, and whether that is never more than one.
  std::size_t min_length = SIZE_MAX;
  bool is_lone = true;
  /// For each order, the labels that its first element and its last may belong to.
  std::array<LabelSet, order_count> first{}, last{};
};

struct Rules {
  IdVector<SymbolId, SymbolInfo> symbols;
  std::map<std::string, SymbolId> labels, rules;
  std::vector<SymbolId> start;

  std::map<std::string, Relation> relations;
  std::vector<std::unique_ptr<Alternative>> alternatives;
  std::vector<std::unique_ptr<Step>> steps;
};

/// Where a file has each thing in its `Definition`. All are empty for one written in C++.
struct Places {
  struct OfProduction {
    Span rule{};
    std::vector<Span> parts{};
    std::array<Span, notation_count> templates{};
    Span grade{};
  };

  std::vector<OfProduction> productions{};
  std::vector<Span> start{};
  std::function<Diagnostic(Span, std::string)> diagnose{};
};

/// Throws `GrammarError` with all the mistakes, those found earlier among them.
[[nodiscard]] std::shared_ptr<const Rules> compile(const Definition& definition,
                                                   const Places& places = {},
                                                   std::vector<Diagnostic> mistakes = {});

/// Fills in the lengths, and the first and last labels.
void find_facts(Rules& rules);
/// The rules that derive themselves and nothing else.
[[nodiscard]] std::vector<SymbolId> circular_rules(const Rules& rules);

}  // namespace aubade::spatial::detail
