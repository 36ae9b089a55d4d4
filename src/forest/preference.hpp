// The order of a text's trees: the highest total of priorities and weights, then the earlier
// alternative, then the tree whose earlier children take the most text; and if that is a tie, the
// same among the children, from the left. Children are as the user sees them, with groups and lists
// flat. With `%prefer first`, ties are broken as decisions.cpp says instead.
#pragma once

#include <vector>

#include "forest/packed_forest.hpp"
#include "forest/ranking.hpp"

namespace aubade::detail {

/// What each alternative adds to the score of a tree that uses it.
struct Weights {
  Weights(const Definition& definition, const Bnf& bnf);

  IdVector<AlternativeId, double> alternatives;
  bool all_zero = true;
  bool prefers_first = false;
};

class Preference : public Ranking {
 public:
  enum class Wanted { best, all };
  /// `token_weights` is by token id, or empty.
  Preference(PackedForest& forest, const Weights& weights, std::span<const double> token_weights,
             Wanted wanted);

 protected:
  EdgeRange edges(NodeId node) override { return forest_.edges(node); }
  [[nodiscard]] Tails tails(EdgeId edge) const override { return forest_.edge(edge).tails; }
  double score(NodeId leaf) override;
  double score(NodeId head, EdgeId edge, std::array<double, 2> tails) override;
  Verdict break_tie(const Choice& a, const Choice& b) override;

 private:
  [[nodiscard]] const Production& production(const Choice& derivation) const;
  Verdict compare_nodes(Choice a, Choice b, bool is_root);
  Verdict compare_children(const Choice& a, const Choice& b);
  Verdict resolve(Pick pick, Choice& derivation);
  void push_tails(std::vector<Pick>& stack, const Choice& derivation) const;
  [[nodiscard]] Offset end(NodeId node) const;

  // decisions.cpp
  struct Round;
  struct Spine;
  Verdict compare_decisions(const Choice& a, const Choice& b);
  Verdict queue_decisions(Spine a, Spine b);
  Verdict open(Spine& spine);
  Verdict read_parts(Choice derivation, std::vector<Pick>& parts);

  PackedForest& forest_;
  const Weights& weights_;
  std::span<const double> token_weights_;
  std::vector<std::array<Pick, 2>> pairs_;
  std::array<std::vector<Pick>, 2> unread_;
  /// Two derivations to compare or, if `order` is not 0, the outcome if nothing before it differs.
  struct Decision {
    std::array<Pick, 2> picks{};
    int order = 0;
  };
  std::vector<Decision> decisions_;
};

}  // namespace aubade::detail
