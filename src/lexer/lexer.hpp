// Finds the next token in a text.
//
// Each terminal matches as Python's `re` would match it alone. Among them the highest priority
// wins, then the longest match, then a literal over a pattern, and ties are all kept. If the
// winning text is a reserved word, it is read as that word.
//
// Nearly every token is read by the short loop at the end of this file. It follows DFA edges that
// are already built until one names the token, and remembers nothing on the way. For anything else
// it hands the token's start to `next_in_general`, which is the whole definition of lexing.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "grammar/definition.hpp"
#include "lexer/byte_run.hpp"
#include "lexer/dfa.hpp"
#include "lexer/lexeme.hpp"
#include "lexer/nfa.hpp"

namespace aubade::detail {

/// These change speed and memory, never results.
struct LexerOptions {
  /// In bytes, for the DFA.
  std::size_t memory_limit = std::size_t{32} << 20;
  RunSkipper skip_run = RunSkipper::best();
};

struct TracedLexeme {
  Lexeme lexeme;
  /// One past the last byte that could have affected the lexeme or the text skipped before it.
  /// The text's size plus one means that where the text ends could have.
  Offset reach;
};

/// Immutable to its users, and safe to share between threads. No offset may be past the end of the
/// text. Reading throws `LimitError` if a pattern that needs PCRE2 backtracks too much.
class Lexer {
 public:
  explicit Lexer(const Definition& definition, LexerOptions options = {});

  [[nodiscard]] LexemeKind end_of_text() const { return end_of_text_; }
  [[nodiscard]] LexemeKind no_match() const { return make_id<LexemeKind>(raw(end_of_text_) + 1); }

  /// Skips ignored text from `offset` on, and reads one lexeme with all terminals competing.
  /// At the end of the text it is empty; text that matches nothing is read one character at a time.
  /// Text is skipped only if every winner is ignored and named by no rule.
  /// If `reach` is given, it is raised to at least `TracedLexeme::reach`, unless that lies within
  /// `usual_lookahead` of the lexeme's end.
  [[nodiscard]] Lexeme next(std::string_view text, Offset offset, Offset* reach = nullptr) const {
    return next_from(start_, text, offset, nullptr, reach);
  }
  /// The same with only `allowed`, the ignored terminals and the reserved words competing.
  [[nodiscard]] Lexeme next(std::string_view text, Offset offset, const TerminalSet& allowed,
                            Offset* reach = nullptr) const;
  static constexpr Offset usual_lookahead = 4;
  /// Reads the lexeme at `offset` with all terminals competing, even if it is ignored text.
  [[nodiscard]] Lexeme at(std::string_view text, Offset offset) const;

  /// What `next` returns, and how far it looked.
  [[nodiscard]] TracedLexeme next_traced(std::string_view text, Offset offset) const;
  /// How many bytes before its offset can affect a reading.
  [[nodiscard]] std::size_t max_lookbehind() const { return nfa_->program().max_lookbehind; }

  /// The end of the match of `terminal` at `offset`, with nothing competing or skipped.
  [[nodiscard]] std::optional<Offset> match(std::string_view text, Offset offset, SymbolId terminal,
                                            Offset* reach = nullptr) const;
  /// The terminals with a match that all of the text from `offset` on is a prefix of, or the whole
  /// of. Nothing competes or is skipped. Lookahead beyond the end of the text is taken to succeed.
  [[nodiscard]] TerminalSet in_progress(std::string_view text, Offset offset) const;
  /// The same among `allowed` alone.
  [[nodiscard]] TerminalSet in_progress(std::string_view text, Offset offset,
                                        TerminalSet allowed) const;

  /// The terminals that won, in declaration order.
  [[nodiscard]] std::span<const SymbolId> terminals(LexemeKind kind) const {
    return (*kinds_)[kind].terminals;
  }
  /// Whether one of them is ignored.
  [[nodiscard]] bool skippable(LexemeKind kind) const { return (*kinds_)[kind].skippable; }

  /// Roughly how many bytes the DFA holds now.
  [[nodiscard]] std::size_t memory() const { return dfa_->memory(); }

 private:
  /// Whether to pay for the reach of a backtracker. The DFA's comes free.
  enum class Tracing { off, on };

  // In all of these a null `allowed` allows every terminal.
  [[nodiscard]] Lexeme next_from(const DfaState* start, std::string_view text, Offset offset,
                                 const TerminalSet* allowed, Offset* reach) const;
  [[nodiscard]] Lexeme next_slowly(std::string_view text, Offset offset, const TerminalSet* allowed,
                                   Offset* reach) const;
  [[nodiscard]] TracedLexeme next_in_general(std::string_view text, Offset offset,
                                             const TerminalSet* allowed, Tracing tracing) const;
  [[nodiscard]] TracedLexeme read(std::string_view text, Offset offset, const TerminalSet* allowed,
                                  Tracing tracing) const;
  void ask_backtrackers(std::string_view text, Offset offset, Tracing tracing, Scan& scan) const;

  std::unique_ptr<const Nfa> nfa_;
  std::unique_ptr<KindTable> kinds_;
  std::unique_ptr<Dfa> dfa_;
  const DfaState* start_;
  RunSkipper skip_run_;
  LexemeKind end_of_text_;
};

[[gnu::always_inline]] inline Lexeme Lexer::next_from(const DfaState* start, std::string_view text,
                                                      Offset offset, const TerminalSet* allowed,
                                                      Offset* reach) const {
  const auto offset_of = [&](const char* byte) { return static_cast<Offset>(byte - text.data()); };
  const char* const end = text.data() + text.size();
  const DfaState* state = start;
  for (const char* at = text.data() + offset; at != end;) {
    const Edge edge = state->edge(*at);
    if (edge.action() == Edge::advance) {
      state = edge.state(Edge::advance);
      ++at;
    } else if (edge.action() == Edge::run) {
      state = edge.state(Edge::run);
      // Many runs stop at once, as a single blank does, and testing one byte is quicker than 32.
      if (++at != end && state->run.contains(static_cast<unsigned char>(*at))) {
        at = skip_run_(state->run, at + 1, end);
      }
    } else if (edge.action() == Edge::token) {
      return {offset, offset_of(at), edge.kind()};
    } else if (edge.action() == Edge::skip) {
      state = start;
      offset = offset_of(at);
    } else {
      break;
    }
  }
  return next_slowly(text, offset, allowed, reach);
}

}  // namespace aubade::detail
