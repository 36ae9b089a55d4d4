// Keeps a chart up to date with an edited text (Vilares and Alonso, on interactive chart parsing).
//
// An edit takes out the tokens whose reading it could change, and leaves a break after the token
// before them. The parser goes on from each break until it reads a token that is there already, and
// has built for it a set with the same states as the old one. The new items are then grafted into
// the old set, which the rest of the chart points to, and one of two things holds.
//
//   Total reuse    The origins are the same too, and unchanged. The rest of the chart stands.
//   Grouped reuse  They are not. The chart stands until the old parse first went back to one of the
//                  set's items, as all it did before then was to follow the set's predictions.
//
// So a half-typed `if x then` costs a few steps for each statement after it, not for each token.
//
// A repair stands as long as the parser has no reason to read any of the text that it looked at.
// Otherwise it is dropped, and the parser comes to its error again, or does not.
#pragma once

#include <aubade/document.hpp>
#include <optional>
#include <vector>

#include "completion/cursor.hpp"
#include "document/changes.hpp"
#include "document/token_sequence.hpp"
#include "parser/driver.hpp"

namespace aubade::detail {

class Reparser final : public Driver, public History {
 public:
  /// Begins with an empty chart and a break at the start of the text.
  Reparser(const Grammar& grammar, const ParserOptions& options, ChartHolder& holder,
           std::size_t start);

  void damage(const Changes& changes);
  /// Parses on from every break. False if it gave up, because parsing afresh would be cheaper or is
  /// the only way to be right; the reparser is then of no more use.
  bool run(std::string_view text);

  /// The item that holds all parses or, without recovery, where the text stopped making sense.
  [[nodiscard]] std::optional<LinkId> root() const { return root_; }
  [[nodiscard]] Progress progress() const override {
    return {progress_at(cursor_).column, offset_, 0, after_gap_};
  }
  [[nodiscard]] const TokenSequence& tokens() const { return tokens_; }
  [[nodiscard]] const Reuse& reuse() const { return reuse_; }
  [[nodiscard]] std::size_t bytes() const;
  /// The tokens and repairs of `text` that would stand if it ended at `offset`.
  [[nodiscard]] Head head(std::string_view text, Offset offset);

  [[nodiscard]] Progress before(Offset offset) const override;
  [[nodiscard]] std::vector<Token> tokens_before(Offset offset, std::size_t count) const override;
  [[nodiscard]] std::vector<Token> tokens_from(Offset offset, std::size_t count) const override;
  [[nodiscard]] Span span(TokenId id) const override;

 private:
  struct SetFacts {
    /// The first token scanned from the set.
    TokenId owner = none<TokenId>;
    /// No token up to this one went back to the set's items. None if no token at all did.
    TokenId unused_until = none<TokenId>;
  };
  /// The token before a repair, and the last that it keeps, or else the same one. None of those
  /// between can be reused without the repair.
  struct Anchor {
    TokenId before;
    TokenId last_kept;
  };
  /// A repair from before the edit that the parser has not come to yet.
  struct OldError {
    RecoveredError error;
    Anchor anchor;
  };
  /// What one reading added to the chart: a token, with any that come with it.
  struct Step {
    Chart::Mark before;
    Column column;
    Offset reach;
    std::optional<Lexeme> unexpected;
  };
  enum class Match { different, grouped, total };

  // reparser.cpp: damage and the main loop.
  void damage(const Changes::Change& change);
  void remove_step(TokenId id, Offset edit_start);
  void add_break(TokenId after);
  void add_breaks(Anchor dropped);
  [[nodiscard]] const History& history() const override { return *this; }
  std::optional<Lexeme> read(TokenSource& source) override;
  bool finish(TokenSource& source) override;
  void skip(Span span) override;
  void insert(TokenSource& source, SymbolId terminal) override;
  void keep(TokenSource& source, Offset end) override;
  Step read_step(TokenSource& source);
  bool join(const Step& step);
  bool reuse_from(TokenId old, Match found);
  void skip_ahead(TokenId limit);
  void keep_next_error();
  void drop_errors_seen_by(Offset offset);

  // grafting.cpp: joining new tokens and sets to the old.
  void adopt(Chart::Mark before, std::size_t end, Offset reach, bool ends_in_cut);
  void note_uses(Chart::Mark before);
  [[nodiscard]] Match match(TokenId fresh, TokenId old);
  [[nodiscard]] Match match_sets(SetId fresh, SetId old);
  void reclaim_set(TokenId fresh);
  void graft(TokenId fresh, TokenId old, Offset reach);
  SetFacts& facts(SetId set);

  [[nodiscard]] Progress progress_at(TokenId last) const;
  [[nodiscard]] TokenId last_done_by(Offset offset) const;

  ChartHolder& holder_;
  const CompiledGrammar& compiled_;
  Chart& chart_;
  TokenSequence tokens_;
  /// By a set's place in the chart, of which each takes at least a core and an item.
  Buffer<SetFacts> sets_;
  std::vector<SetId> used_sets_;

  /// Tokens up to here are right for the text as it is now.
  TokenId cursor_ = TokenSequence::origin;
  /// Where reading goes on, which a repair may put past the cursor's token.
  Offset offset_ = 0;
  bool after_gap_ = false;
  /// The tokens after which the chart is not to be trusted, last first.
  std::vector<TokenId> breaks_;
  /// The sets of the tokens that the edit took out, each with where its token would start now.
  std::vector<std::pair<Offset, SetId>> orphans_;
  /// A set whose token starts here or later may lead back to other items than it did.
  Offset tainted_from_ = 0;

  /// One for each of `errors_`.
  std::vector<Anchor> anchors_;
  /// Last first.
  std::vector<OldError> old_errors_;
  std::size_t errors_before_edit_ = 0;

  std::optional<LinkId> root_;
  /// How many more steps are worth taking, and in how many runs of tokens, before parsing afresh.
  std::size_t steps_left_ = 0;
  std::size_t most_runs_ = 0;
  Reuse reuse_;
};

}  // namespace aubade::detail
