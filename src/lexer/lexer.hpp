// Finds the next token in a text, among the terminals that compete there.
//
// Each terminal matches as Python's `re` would match it alone. Among them the highest priority
// wins, then the longest match, then a literal over a pattern, and ties are all kept. If the
// winning text is a reserved word, it is read as that word. A keyword does not match the front of a
// word. In the dialect `lark`, the first terminal in Lark's order that matches wins instead,
// and may be retyped to a literal (retyping.cpp). In the dialect `antlr`, a terminal with no lazy
// repeat takes its longest match, and of equal matches the first terminal wins.
//
// Nearly every token is read by the short loop at the end of this file. It follows DFA edges that
// are already built until one names the token, and remembers nothing on the way. For anything else
// it hands the token's start to `at`, which is the whole definition of lexing.
#pragma once

#include <algorithm>
#include <array>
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
#include "support/compiler.hpp"

namespace aubade::detail {

/// These change speed and memory, never results.
struct LexerOptions {
  /// In bytes, for the DFA.
  std::size_t memory_limit = std::size_t{32} << 20;
  RunSkipper skip_run = RunSkipper::best();
};

/// A text, and what lexing has learnt of it so far.
struct LexedText {
  /// How far past a lexeme's end the short loop may look.
  static constexpr Offset usual_lookahead = 4;

  explicit LexedText(std::string_view of) : bytes(of), short_loop_end(of.data() + of.size()) {}
  void look_until(std::size_t end) {
    if (reach) reach = std::max(*reach, static_cast<Offset>(end));
  }
  /// Where a long scan has been before, another must not get far without asking the memo.
  void go_on_from(std::size_t offset) {
    const std::size_t end = memo.covers(offset) ? offset + ScanMemo::spacing : SIZE_MAX;
    short_loop_end = bytes.data() + std::min(end, bytes.size());
  }

  std::string_view bytes;
  const char* short_loop_end;
  ScanMemo memo;
  /// If it is tracked: one past the last byte that could have affected a lexeme, or the text's size
  /// plus one if where the text ends could have. The short loop leaves it for its caller to raise.
  std::optional<Offset> reach;
};

struct TracedLexeme {
  Lexeme lexeme;
  /// As in `LexedText`, for the lexeme and the text skipped before it.
  Offset reach;
};

/// Immutable to its users, and safe to share between threads. No offset may be past the end of the
/// text. Reading throws `LimitError` if a pattern that needs PCRE2 backtracks too much.
class Lexer {
 public:
  explicit Lexer(const Definition& definition, LexerOptions options = {});

  [[nodiscard]] LexemeKind end_of_text() const { return end_of_text_; }
  [[nodiscard]] LexemeKind no_match() const { return make_id<LexemeKind>(raw(end_of_text_) + 1); }

  /// Exactly the terminals that compete where the parser expects these.
  [[nodiscard]] TerminalSet competitors(TerminalSet expected) const;
  /// A context that holds those, and whatever else does no harm: a winner that the parser can take
  /// would have won without the others. So many situations share one, and in a plain grammar all
  /// do. If the first match wins, it holds no others.
  [[nodiscard]] ContextId context(TerminalSet expected) const;
  /// The context of exactly these; none if it is new and the DFA is full.
  [[nodiscard]] ContextId exact_context(const TerminalSet& competing) const {
    return dfa_->context(competing);
  }
  /// The terminals of a context that have a pattern.
  [[nodiscard]] TerminalSet members(ContextId context) const { return dfa_->competing(context); }
  [[nodiscard]] bool first_match_wins() const { return nfa_->program().first_match_wins; }
  /// If not, `context` always gives `all_terminals`.
  [[nodiscard]] bool has_contexts() const { return has_contexts_; }
  [[nodiscard]] const DfaState& start(ContextId context) const { return dfa_->start(context); }

  /// Skips ignored text from `offset` on, and reads one lexeme.
  /// At the end of the text it is empty; text that matches nothing is read one character at a time.
  /// Text is skipped only if every winner is ignored and named by no rule.
  [[nodiscard]] Lexeme next(LexedText& text, Offset offset, ContextId context) const {
    return next(text, offset, context, start(context));
  }
  [[nodiscard]] Lexeme next(LexedText& text, Offset offset, const TerminalSet& competing) const;
  /// For an inner loop, which keeps the context's start state at hand.
  [[nodiscard]] Lexeme next(LexedText& text, Offset offset, ContextId context,
                            const DfaState& start) const;

  /// Reads the lexeme at `offset`, even if it is ignored text.
  [[nodiscard]] Lexeme at(LexedText& text, Offset offset, const TerminalSet& competing) const;
  /// The end of the match of `terminal` at `offset`, with nothing competing or skipped.
  [[nodiscard]] std::optional<Offset> match(LexedText& text, Offset offset,
                                            SymbolId terminal) const;

  /// The terminals whose matches may begin with a byte, in declaration order.
  [[nodiscard]] std::span<const SymbolId> beginning_with(char byte) const {
    return by_first_byte_[std::min<std::size_t>(static_cast<unsigned char>(byte), beyond_ascii)];
  }
  /// `match` for one of those. If it is just a set of characters, an ASCII byte has settled it.
  [[nodiscard]] std::optional<Offset> match_begun(LexedText& text, Offset offset,
                                                  SymbolId terminal) const {
    if (mere_sets_[raw(terminal)] && (text.bytes[offset] & 0x80) == 0) return offset + 1;
    return match(text, offset, terminal);
  }

  /// The same for a text that is looked at once. All terminals compete, unless it says which are
  /// expected.
  [[nodiscard]] Lexeme next(std::string_view text, Offset offset) const;
  [[nodiscard]] Lexeme next(std::string_view text, Offset offset, TerminalSet expected) const;
  [[nodiscard]] TracedLexeme next_traced(std::string_view text, Offset offset) const;
  [[nodiscard]] Lexeme at(std::string_view text, Offset offset) const;
  [[nodiscard]] Lexeme at(std::string_view text, Offset offset, const TerminalSet& competing) const;
  [[nodiscard]] std::optional<Offset> match(std::string_view text, Offset offset,
                                            SymbolId terminal) const;

  /// How many bytes before its offset can affect a reading.
  [[nodiscard]] std::size_t max_lookbehind() const { return nfa_->program().max_lookbehind; }

  /// The terminals with a match that all of the text from `offset` on is a prefix of, or the whole
  /// of. Nothing competes or is skipped. Lookahead beyond the end of the text is taken to succeed.
  [[nodiscard]] TerminalSet in_progress(std::string_view text, Offset offset) const;
  /// The same among `allowed` alone.
  [[nodiscard]] TerminalSet in_progress(std::string_view text, Offset offset,
                                        TerminalSet allowed) const;
  /// The ASCII bytes that a match may begin with.
  [[nodiscard]] const AsciiSet& first_bytes(SymbolId terminal) const {
    return first_bytes_[terminal];
  }

  /// The terminals whose text may be skipped: the ignored ones, and a line break with a meaning.
  [[nodiscard]] const TerminalSet& gap_terminals() const { return gap_terminals_; }
  /// False if no ignored text, and no newline of the offside rule, begins with this byte.
  [[nodiscard]] bool may_begin_gap(char byte) const {
    return (byte & 0x80) != 0 || gap_bytes_[static_cast<unsigned char>(byte)];
  }

  /// The terminals that won, in declaration order.
  [[nodiscard]] std::span<const SymbolId> terminals(LexemeKind kind) const {
    return (*kinds_)[kind].terminals;
  }
  /// Whether they are all ignored, and nothing else is to be done about them.
  [[nodiscard]] bool silent(LexemeKind kind) const { return (*kinds_)[kind].silent; }
  /// Whether one of them is ignored.
  [[nodiscard]] bool skippable(LexemeKind kind) const { return (*kinds_)[kind].skippable; }

  /// Roughly how many bytes the DFA holds now.
  [[nodiscard]] std::size_t memory() const { return dfa_->memory(); }

 private:
  // `Competing` is a `ContextId` or a `TerminalSet`.
  template <class Competing>
  [[nodiscard]] Lexeme skip_and_read(LexedText& text, Offset offset,
                                     const Competing& competing) const;
  template <class Competing>
  [[nodiscard]] Lexeme read(LexedText& text, Offset offset, const Competing& competing) const;
  [[nodiscard]] Lexeme next_slowly(LexedText& text, Offset offset, ContextId context) const;
  void ask_backtrackers(LexedText& text, Offset offset, Scan& scan) const;
  void find_harmless_terminals();
  void index_by_first_byte();

  static constexpr std::size_t beyond_ascii = 0x80;

  std::unique_ptr<const Nfa> nfa_;
  std::unique_ptr<KindTable> kinds_;
  std::unique_ptr<Keywords> keywords_;
  std::unique_ptr<Dfa> dfa_;
  RunSkipper skip_run_;
  LexemeKind end_of_text_;
  IdVector<SymbolId, AsciiSet> first_bytes_;
  /// The bytes beyond ASCII share the last list.
  std::array<std::vector<SymbolId>, beyond_ascii + 1> by_first_byte_;
  TerminalSet mere_sets_;
  TerminalSet gap_terminals_;
  AsciiSet gap_bytes_;
  /// The terminals that compete everywhere, and those that every context holds.
  TerminalSet ever_present_;
  TerminalSet harmless_;
  bool has_contexts_ = false;
};

AUBADE_ALWAYS_INLINE inline Lexeme Lexer::next(LexedText& text, Offset offset, ContextId context,
                                               const DfaState& start) const {
  const char* const begin = text.bytes.data();
  const auto offset_of = [&](const char* byte) { return static_cast<Offset>(byte - begin); };
  const char* const end = text.short_loop_end;
  const DfaState* state = &start;
  for (const char* at = begin + offset; at < end;) {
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
      state = &start;
      offset = offset_of(at);
    } else {
      break;
    }
  }
  return next_slowly(text, offset, context);
}

}  // namespace aubade::detail
