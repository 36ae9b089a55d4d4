// The parser without the lexer: you bring the tokens.
#pragma once

#include <aubade/parser.hpp>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace aubade {

/// Takes tokens one at a time, and can say at any point what may follow, or go back.
/// The tokens taken so far always begin some sentence of the grammar.
class PushParser {
 public:
  /// A point to go back to. Taking one costs nothing.
  class Checkpoint {
   private:
    friend PushParser;
    Checkpoint(std::size_t depth, std::uint64_t serial) : depth_(depth), serial_(serial) {}

    std::size_t depth_;
    std::uint64_t serial_;
  };

  /// Of the options, only the start rule and the limits are used.
  explicit PushParser(const Grammar& grammar, const ParserOptions& options = {});
  PushParser(PushParser&& other) noexcept;
  PushParser& operator=(PushParser&& other) noexcept;
  ~PushParser();

  /// Takes the token if it can come next; otherwise returns false and changes nothing.
  /// Throws `std::invalid_argument` for a symbol that is no terminal of this grammar, and for a
  /// span that starts before the previous one ends. A token with no span sits at that end.
  bool feed(const Token& token);
  /// The same for a piece of text that may be any of several terminals. All are tried.
  bool feed(std::span<const Symbol> terminals, Span span);

  /// Exactly the terminals that `feed` would take now, in declaration order.
  [[nodiscard]] std::vector<Symbol> expected() const;
  /// Whether the tokens so far are a whole sentence.
  [[nodiscard]] bool can_finish() const;

  [[nodiscard]] Checkpoint checkpoint() const;
  /// Forgets the tokens fed since the checkpoint, which stays valid. Later checkpoints do not:
  /// going back to one of those throws `std::invalid_argument`.
  void rollback(Checkpoint checkpoint);

  /// Ends the input and makes the tree; the parser is then ready for a new input. `text` is what
  /// the spans refer to: it throws `std::invalid_argument` if they do not fit in it.
  [[nodiscard]] Result finish(std::string text, std::string name = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Splits a text as `LexerMode::basic` does, without parsing it: a start for a lexer of your own.
/// Ignored text is left out, a tie goes to the terminal declared first, and text that matches
/// nothing becomes a token `UNKNOWN`.
[[nodiscard]] std::vector<Token> tokenize(const Grammar& grammar, std::string_view text,
                                          const Limits& limits = {});

}  // namespace aubade
