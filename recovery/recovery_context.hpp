// One syntax error, with the means to try things at it: what is behind `ErrorSite` and `Probe`.
//
// A chart never changes what it has built, so an imagined parse is simply a branch off the real
// one, and all branches are dropped together when the context ends.
#pragma once

#include <aubade/recovery.hpp>
#include <unordered_map>
#include <vector>

#include "chart/insertion_search.hpp"
#include "tokens/history.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

class RepairSelector;

/// What a parse hands to recovery.
struct ParseContext {
  const Grammar& grammar;
  const CompiledGrammar& compiled;
  TokenSource& source;
  Chart& chart;
  const History& history;
};

class RecoveryContext {
 public:
  RecoveryContext(const ParseContext& where, InsertionSearch& finder, const Progress& stuck,
                  Span found, Offset lowest);
  RecoveryContext(const RecoveryContext&) = delete;
  RecoveryContext& operator=(const RecoveryContext&) = delete;
  ~RecoveryContext() { parse.chart.rollback(mark_); }

  [[nodiscard]] std::string_view text() const { return parse.source.text(); }
  [[nodiscard]] std::string_view text(Span span) const {
    return text().substr(span.start, span.size());
  }
  [[nodiscard]] SymbolId id(Symbol terminal) const {
    return parse.compiled.vocabulary.terminal_id(terminal);
  }

  /// These two are `ErrorSite`'s.
  std::vector<Token> tokens_before(std::size_t offset, std::size_t count);
  std::vector<Token> tokens_from(std::size_t offset, std::size_t count);

  /// The parser after the tokens before `offset`.
  Progress before(std::size_t offset);
  /// The parser after a repair, if it can take the inserted tokens and those that the repair keeps.
  /// `kept_end` gets the end of the last of those.
  std::optional<Progress> after(const Repair& repair, std::size_t* kept_end = nullptr);

  std::size_t keep(const Progress& probe) {
    probes_.push_back(probe);
    return probes_.size() - 1;
  }
  [[nodiscard]] const Progress& probe(std::size_t index) const { return probes_[index]; }

  std::uint64_t fingerprint(const Progress& progress);

  /// The innermost construct that cannot end at a column.
  struct Construct {
    Token first;
    /// The tokens that are its own children, last first.
    std::vector<Token> own;
    const State* state;
  };
  std::optional<Construct> unfinished(Column column);

  const ParseContext& parse;
  InsertionSearch& insertions;
  /// The token that does not fit; empty at the end of the text.
  const Span unexpected;
  const Offset floor;
  /// Nothing before this offset has been looked at, other than through the parser's state.
  Offset earliest_seen;
  RepairSelector* selector = nullptr;

 private:
  bool replace(Progress& progress, Span span, std::span<const Insertion> inserted);
  std::uint64_t fingerprint(SetId set);
  [[nodiscard]] Token token(TokenId id) const;

  Chart::Mark mark_;
  std::vector<Progress> probes_;
  /// The last answer of `before`.
  std::pair<std::size_t, Progress> recent_;
  /// The tokens from the unexpected one on, as far as they have been read.
  std::vector<Token> ahead_;
  std::unordered_map<SetId, std::uint64_t> fingerprints_;
};

}  // namespace aubade::detail
