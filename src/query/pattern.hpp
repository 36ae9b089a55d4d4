// A query, compiled. Each list of siblings in a pattern is a regular expression over nodes, and
// becomes its position automaton (Glushkov 1961): a step for each node that is written, and an edge
// to each step that can come next. An edge says which siblings may be passed over on the way.
//
//   (array . (number)+ @n "]")     start --unnamed--> number --any--> "]" --any--> end
//                                                     ^____| unnamed
//
// Invariant: patterns nest no deeper than the grammar's limit on nesting, so code may recurse over
// them.
#pragma once

#include <aubade/query.hpp>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "query/kinds.hpp"
#include "query/predicates.hpp"

namespace aubade::detail::query {

/// What may lie between two matched siblings, from the least to the most.
enum class Skip : std::uint8_t { nothing, unnamed, anything };

enum class StepId : std::uint32_t {};
/// As the source of an edge it is the start of the siblings, and as its target their end.
inline constexpr StepId boundary = none<StepId>;

struct Edge {
  StepId step;
  Skip skip;

  friend bool operator==(const Edge&, const Edge&) = default;
};

struct Sequence;

/// One node of a pattern.
struct Step {
  enum class Wildcard { none, named, any };

  Span span{};
  /// For a wildcard, all that it can match.
  KindSet kinds{};
  Wildcard wildcard = Wildcard::none;
  bool is_missing = false;
  /// The node has each of `labels`, and no child with one of `absent`.
  std::vector<RoleSet> labels{};
  std::vector<RoleSet> absent{};
  /// In order of their ids.
  std::vector<CaptureId> captures{};
  std::unique_ptr<Sequence> children{};
  std::vector<Edge> next{};
  /// It captures nothing and no anchor follows it, so a later match of it can add nothing.
  bool matches_once = false;
};

/// A part of a sequence that is being built: the steps with which it can begin and end.
struct Fragment {
  std::vector<StepId> first{};
  std::vector<StepId> last{};
  bool can_be_empty = false;
};

struct Sequence {
  IdVector<StepId, Step> steps{};
  std::vector<Edge> first{};
  /// The hidden kinds that its steps name. Empty if there are none.
  KindSet shown{};
  /// The number of captures in a match, if that is always the same.
  std::optional<std::size_t> arity{};

  void connect(StepId from, StepId to, Skip skip);
  /// Lets a fragment follow itself.
  void repeat(const Fragment& fragment);
  /// Works out all that follows from the steps and edges.
  void finish(const Kinds& kinds);
};

/// Joins fragments that follow one another.
class Chain {
 public:
  /// A chain that `is_whole` runs from the start of the sequence to its end.
  Chain(Sequence& sequence, bool is_whole) : sequence_(sequence), is_whole_(is_whole) {}

  /// `skip` is what may lie before it. An anchor does not reach past a fragment that is left out.
  void add(const Fragment& fragment, Skip skip);
  /// `skip` is what may lie after a whole chain.
  Fragment finish(Skip skip) &&;

 private:
  Sequence& sequence_;
  bool is_whole_;
  std::vector<StepId> first_;
  /// The steps that the next fragment can follow, and what may lie after each so far.
  std::vector<Edge> tails_{{boundary, Skip::nothing}};
};

struct Property {
  Span span{};
  std::string value{};
};

struct Pattern {
  Span span{};
  Sequence root{};
  std::vector<Predicate> predicates{};
  std::map<std::string, Property, std::less<>> properties{};

  /// Whether it matches one node, and can do so without looking at the node's parent.
  [[nodiscard]] bool is_single() const;
};

}  // namespace aubade::detail::query

namespace aubade::detail {

/// What a `TreeQuery` points to.
struct QueryData {
  QueryData(Grammar of, std::string text, std::string name);

  /// Throws a `QueryError` if there are any.
  static void conclude(std::vector<Diagnostic> mistakes);
  [[nodiscard]] Diagnostic diagnose(Span span, std::string message, std::string help = {}) const;
  [[nodiscard]] bool is_tested(query::CaptureId capture) const;

  Grammar grammar;
  Text source;
  query::Kinds kinds;
  std::deque<query::Pattern> patterns;
  IdVector<query::CaptureId, std::string> capture_names;
  /// Where each is first written.
  IdVector<query::CaptureId, Span> capture_spans;
  /// By kind: the single patterns that can match it. The others are tried on all lists of siblings.
  std::vector<std::vector<std::uint32_t>> singles;
  std::vector<std::uint32_t> others;
};

}  // namespace aubade::detail
