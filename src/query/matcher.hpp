// Matches one pattern at one place. A sequence's automaton is run along the siblings with all its
// threads at once (Thompson 1968), so each step looks at each sibling no more than once.
//
// Tested against a plain recursive matcher in tests/query/random_test.cpp.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "query/pattern.hpp"
#include "query/threads.hpp"

namespace aubade::detail::query {

/// Each call gives the matches that no other contains. They are valid until the next call.
class Matcher {
 public:
  Matcher(const Kinds& kinds, const QueryView& view) : kinds_(kinds), view_(view) {}

  /// For a single pattern.
  [[nodiscard]] Ways match_node(const Sequence& root, const Node& node);
  /// For any other: among the children of `parent` or, with none, in the list of just the root.
  [[nodiscard]] Ways match_children(const Sequence& root, const std::optional<Node>& parent);

  [[nodiscard]] std::span<const Captured> captures(Way way) const { return pool_.captures(way); }

 private:
  struct Waiting {
    Edge edge;
    Threads threads;
  };
  using Frontier = boost::container::small_vector<Waiting, 4>;

  /// The siblings that were last listed at one depth of the pattern.
  struct Level {
    std::vector<Sibling> siblings;
    /// Their parent, if nothing hidden is shown among them.
    std::optional<Node> plain_parent;
  };

  [[nodiscard]] const std::vector<Sibling>& children(const Node& parent, const KindSet& shown,
                                                     std::size_t depth);
  [[nodiscard]] Threads run(const Sequence& sequence, std::span<const Sibling> siblings,
                            std::size_t depth);
  void arrive(Frontier& frontier, Edge edge, const Threads& threads, bool is_even) const;
  [[nodiscard]] bool is_passed(const Sibling& sibling, Skip skip) const;
  [[nodiscard]] Ways match(const Step& step, const Sibling& sibling, std::size_t depth);
  [[nodiscard]] Ways match_itself(const Step& step, const Node& node, std::size_t depth);
  [[nodiscard]] bool is_wanted(const Step& step, const Node& node) const;

  const Kinds& kinds_;
  const QueryView& view_;
  ThreadPool pool_;
  std::deque<Level> levels_;
};

}  // namespace aubade::detail::query
