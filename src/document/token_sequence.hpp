// Which of a chart's tokens make up a document now, in what order, and where they lie.
//
// A token keeps its id and its record for life, so an edit renumbers nothing. The sequence is a
// list of runs of consecutive ids, and a run knows how far its tokens have moved since they were
// read. A token that is taken out leaves an heir: the token that was before it then.
//
// Tokens are read in steps, usually of one token. A parse can go on only from a cut: the last
// token of a step.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <vector>

#include "chart/chart.hpp"
#include "completion/trail.hpp"

namespace aubade::detail {

/// Counts a document's edits.
using Version = std::uint32_t;

class TokenSequence final : public TokenOrder {
 public:
  /// Token 0 of the chart stands before the text, and is never taken out.
  explicit TokenSequence(const Chart& chart);
  static constexpr TokenId origin{};

  [[nodiscard]] bool contains(TokenId id) const {
    return raw(id) < alive_.size() && alive_[raw(id)];
  }
  /// The token itself if it is in the sequence, or else its heir, or that one's.
  [[nodiscard]] TokenId survivor(TokenId id);
  [[nodiscard]] Span span(TokenId id) const override {
    const Offset shift = run_of(id).shift;
    return {chart_.token(id).start + shift, chart_.token(id).end + shift};
  }
  [[nodiscard]] Offset end(TokenId id) const { return static_cast<Offset>(span(id).end); }
  [[nodiscard]] bool is_cut(TokenId id) const { return cuts_[raw(id)]; }

  [[nodiscard]] bool precedes(TokenId a, TokenId b) const {
    return std::pair(run_of(a).index, a) < std::pair(run_of(b).index, b);
  }

  /// None past either end.
  [[nodiscard]] TokenId next(TokenId id) const override;
  [[nodiscard]] TokenId previous(TokenId id) const override;
  [[nodiscard]] TokenId last() const;
  /// The last token that ends by `offset`.
  [[nodiscard]] TokenId last_by(Offset offset) const override;
  /// The cut at or before a token.
  [[nodiscard]] TokenId cut_by(TokenId id) const;
  /// The tokens that end by `offset`, but whose reading looked at the text from there on.
  [[nodiscard]] std::vector<TokenId> looking_past(Offset offset) const;

  /// Puts in a token just read from the text as it is now, which depended on it up to `reach`.
  void insert(TokenId after, TokenId id, Offset reach, bool is_cut);
  void remove(TokenId id);
  /// Moves this token and all later ones. The distance wraps round if it is negative.
  void shift_from(TokenId id, Offset distance);
  /// Notes that what precedes the token may have changed in this version, and its new reach.
  void touch(TokenId id, Offset reach);
  /// Whether a token after `first`, up to `last`, was touched or put in after a version.
  [[nodiscard]] bool is_touched(TokenId first, TokenId last, Version since) const;

  void next_version() { ++version_; }
  [[nodiscard]] Version version() const { return version_; }
  /// How many tokens of the text it holds, alternatives and repairs aside.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t run_count() const { return order_.size(); }
  [[nodiscard]] std::size_t bytes() const;

 private:
  enum class RunId : std::uint32_t {};
  /// Splitting a run relabels its tokens, so it must not be long.
  static constexpr std::uint32_t longest_run = 512;

  struct Run {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    Offset shift = 0;
    /// Where its last token ended when it was read.
    Offset last_end = 0;
    /// Its place in `order_`.
    std::uint32_t index = 0;
    /// Upper bounds over its tokens.
    Offset lookahead = 0;
    Version touched = 0;
  };
  struct Facts {
    /// Its run; once it is out, its heir.
    std::uint32_t run_or_heir = 0;
    /// How far its reading looked past its end.
    Offset lookahead = 0;
    Version touched = 0;
  };

  [[nodiscard]] const Run& run_of(TokenId id) const {
    return runs_[make_id<RunId>(facts_[raw(id)].run_or_heir)];
  }
  Run& run_of(TokenId id) { return runs_[make_id<RunId>(facts_[raw(id)].run_or_heir)]; }
  [[nodiscard]] bool counts(TokenId id) const;
  /// Makes the token the first of a run.
  void split_before(TokenId id);
  RunId add_run(Run run);
  void renumber_from(std::size_t index);

  const Chart& chart_;
  IdVector<RunId, Run> runs_;
  std::vector<RunId> order_;
  std::vector<RunId> spare_runs_;
  Buffer<Facts> facts_;
  boost::dynamic_bitset<> alive_;
  boost::dynamic_bitset<> cuts_;
  std::size_t size_ = 0;
  Version version_ = 0;
};

}  // namespace aubade::detail
