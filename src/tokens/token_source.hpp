// The token source: the one way from a text to the chart's tokens. Parses, trial repairs,
// completion and documents all read through it.
//
// A token is lexed in context. The chart names a superset of the terminals that can come; if the
// winner among those fits, it would have won among the exact ones too. Only if not is the exact set
// worked out, and the token read again. In the dialect `lark`, the chart names Lark's own set,
// and its winner stands whether it fits or not.
//
// Invariant: what is read after a column depends on that column and the text alone. All else that
// the source knows is in the column's state (source_state.hpp), or only saves work.
//
// Tested against a plain lexer in tests/parser/context_test.cpp.
#pragma once

#include <aubade/parser.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "support/compiler.hpp"
#include "tokens/chart_holder.hpp"
#include "tokens/indentation.hpp"
#include "tokens/scanner_host.hpp"

namespace aubade::detail {

class TokenSource {
 public:
  /// Throws `std::invalid_argument` for what the dynamic lexer does not support.
  TokenSource(ChartHolder& holder, const ParserOptions& options, std::string_view text);
  /// A source like this one for another text, whose tokens go into the same chart.
  [[nodiscard]] TokenSource over(std::string_view text) const;

  [[nodiscard]] const CompiledGrammar& compiled() const { return compiled_; }
  [[nodiscard]] const ParserOptions& options() const { return options_; }
  [[nodiscard]] Chart& chart() const { return chart_; }
  [[nodiscard]] std::string_view text() const { return text_.bytes; }
  /// Whether users' code sees the text, and so may look at any of it.
  [[nodiscard]] bool shows_text() const { return options_.hook || scanner_; }

  /// Reads on, and returns the first lexeme that does not fit; at best, the end of the text.
  /// Returns nothing once it has read a token that ends at or after `until`.
  std::optional<Lexeme> read(Progress& progress, Offset until = UINT32_MAX);
  /// Reads the tokens that end by `end`. False if one of them does not fit, or one lies across it.
  bool read_up_to(Progress& progress, Offset end);
  /// Takes a token that is not in the text, if it fits. One that is only ever ignored always does.
  bool insert(Progress& progress, SymbolId terminal);

  /// Until it is called again, the lines after the line breaks that begin in `span` count as
  /// indented by this many more columns.
  void shift_lines(Span span, int columns) { shift_ = {span, columns}; }

  /// Moves on over a gap that ends the text, if what can come depends on there being one. False if
  /// nothing can come then.
  bool pass_gap(Progress& progress);

  /// Whether the text can end, when only ignored text is left of it.
  bool can_end(const Progress& progress);
  /// Whether the rest of the text makes a sentence.
  bool reads_to_end(Progress progress);
  /// From now on, the text may end anywhere: it is only the beginning of one.
  void leave_open() { is_open_ = true; }
  [[nodiscard]] bool is_open() const { return is_open_; }

  [[nodiscard]] SourceStateId state(const Progress& progress) const {
    return holder_.states.after(progress.column.first);
  }
  /// The open levels of indentation, outermost first.
  [[nodiscard]] std::vector<std::uint32_t> open_levels(const Progress& progress) const;
  /// Whether indentation counts, and the line so far has no token.
  [[nodiscard]] bool is_at_line_start(const Progress& progress) const;
  /// Exactly the terminals that compete for the next token.
  [[nodiscard]] TerminalSet competitors(const Progress& progress) {
    return competitors(progress, holder_.states[state(progress)].modes);
  }
  /// The terminals, as the parser sees them, of which the text from `start` on is a beginning.
  [[nodiscard]] TerminalSet in_progress(const Progress& before, Offset start);

  // Where the parser cannot say what comes, only closed terminals compete (lexer/free_text.hpp).
  // These are in out_of_context.cpp.

  /// The first token from `offset` on, unless the text ends there.
  std::optional<Token> peek(Offset offset);
  /// All the tokens in a span. Those that were `parsed` stay as they were read.
  std::vector<Token> tokens_in(Span span, std::span<const Token> parsed = {});
  /// `ErrorSite::broken_token`.
  std::optional<Token> broken_token(Offset offset);
  /// A superset of the terminals that the next token can be, whatever the parser expects.
  TerminalSet possible_terminals(Offset offset);

  /// From now on, keeps track of how far into the text anything read has depended on it.
  void track_reach() { text_.reach = 0; }
  void look_until(std::size_t end) { text_.look_until(end); }
  [[nodiscard]] Offset reach() const { return text_.reach.value_or(0); }

 private:
  /// A lexeme with any pieces that were joined to its front, and the modes after those.
  struct Lexed : Lexeme {
    StackId modes;
  };

  // plain_tokens.cpp: the fast lane. The parts are all that makes a token more than a lexeme.
  void read_plain_tokens(Progress& progress, Offset until);
  template <bool has_parts, bool reports>
  AUBADE_FLATTEN void read_plain_tokens(Progress& progress, Offset until);
  [[nodiscard]] ContextId lane_context(const Progress& progress) const;
  enum class Passage { take, skip, stop };
  Passage pass_through_parts(Lexeme lexeme, ChartToken& token, SourceStateId& state);

  // lone_matches.cpp: the dynamic lexer's fast lane.
  struct Match {
    SymbolId terminal;
    Offset end;
  };
  void read_lone_matches(Progress& progress, Offset until);
  std::optional<Match> lone_match(Column column, Offset start);

  // token_source.cpp: one token, in full generality.
  /// A hook may retype any token into one that fits. Lark's lexer takes no account of that.
  [[nodiscard]] bool tries_all_first() const {
    return mode_ == LexerMode::basic || (options_.hook && !lexer_.first_match_wins());
  }
  [[nodiscard]] bool follows_contexts() const {
    return !tries_all_first() && lexer_.has_contexts() && !compiled_.modes.are_used();
  }
  template <class Competing>
  Lexeme lex(Offset offset, const Competing& competing);
  std::optional<Lexeme> read_one(Progress& progress);
  std::optional<Lexeme> read_lexeme(Progress& progress);
  bool read_scanned(Progress& progress);
  bool take(Progress& progress, const Lexed& lexeme);
  bool take_lexeme(Progress& progress, const Lexed& lexeme);
  bool take_empty(Progress& progress, SymbolId terminal);
  /// `lexeme` is null for a token that was not lexed.
  bool feed(Progress& progress, const Input& input, const Lexed* lexeme);
  [[nodiscard]] bool has_state() const {
    return indenter_ || scanner_ || compiled_.modes.are_used();
  }
  [[nodiscard]] SourceStateId state_after(SourceStateId before, SymbolId lexed, SymbolId parsed,
                                          Span span) const;
  /// What its type and the hook make of a token; none to drop it.
  [[nodiscard]] SymbolId retype(SymbolId terminal, Offset start, Offset end) const;

  // competition.cpp: which terminals compete, and what wins.
  [[nodiscard]] ModeId mode_of(StackId modes) const {
    return make_id<ModeId>(holder_.states.top(modes));
  }
  [[nodiscard]] StackId modes_after(StackId modes, SymbolId lexed) const;
  [[nodiscard]] TerminalSet competitors(const Progress& progress, StackId modes);
  Lexed guess(const Progress& progress);
  Lexed lex_exactly(Progress progress);
  Lexed join_pieces(Lexeme first, StackId modes,
                    const std::function<TerminalSet(StackId)>& competing);
  [[nodiscard]] bool is_won_by(LexemeKind kind, SymbolId terminal) const;
  [[nodiscard]] bool yields(LexemeKind kind) const;
  [[nodiscard]] bool is_reserved(Offset start, Offset end);

  // out_of_context.cpp
  [[nodiscard]] TerminalSet closed_terminals() const;
  Lexeme lex_closed(Offset offset);

  // line_breaks.cpp
  [[nodiscard]] SourceStateId indentation_after(SourceStateId before, SymbolId terminal,
                                                Offset start) const;
  bool take_with_indentation(Progress& progress, const Lexed& lexeme);
  std::optional<std::uint32_t> width_after(Lexeme newline);
  std::optional<std::uint32_t> written_width_after(Lexeme newline);
  bool take_newline(Progress& progress, const Lexed& lexeme);
  bool take_layout(Progress& progress, std::optional<std::uint32_t> width, bool is_new);
  bool close_levels(Progress& progress, const std::function<bool(Progress&)>& then);
  bool take_terminator(Progress& progress, const Lexed& lexeme);
  bool goes_on_without_terminator(Progress& progress);

  // dynamic.cpp: several readings of the same text.
  std::optional<Lexeme> read_lattice(Progress& progress);
  void offer_matches(Lattice& lattice, const Progress& progress);
  void offer_winners(Lattice& lattice, const Progress& progress);
  void offer(Lattice& lattice, const Progress& progress, SymbolId lexed, Offset end, double weight);
  std::optional<Lexeme> offer_newline(Lattice& lattice, const Progress& progress);

  ChartHolder& holder_;
  const ParserOptions& options_;
  const CompiledGrammar& compiled_;
  const Lexer& lexer_;
  Chart& chart_;
  LexerMode mode_;
  LexedText text_;
  std::optional<Indenter> indenter_;
  std::optional<ScannerHost> scanner_;
  bool is_open_ = false;
  struct {
    Span span;
    int columns = 0;
  } shift_;
  /// While the token after a lazy terminator is tried without it.
  bool skips_terminators_ = false;
  /// A context's winner ran this far and did not fit. Until then, exact sets are cheaper.
  Offset misread_until_ = 0;
  std::vector<SymbolId> retyped_;
};

template <class Competing>
Lexeme TokenSource::lex(Offset offset, const Competing& competing) {
  text_.go_on_from(offset);
  const Lexeme lexeme = lexer_.next(text_, offset, competing);
  // Where the memo is asked, it is the scan that pays.
  if (!text_.memo.covers(offset)) Budget::spend((lexeme.end - offset) / bytes_per_step);
  text_.memo.note_scan(lexeme.start, lexeme.end);
  text_.look_until(lexeme.end + LexedText::usual_lookahead);
  return lexeme;
}

}  // namespace aubade::detail
