// The one loop of a parse: read until a token does not fit, choose a repair, go back to where it
// starts, take its tokens, and read on. Parses, completions and documents differ only in how they
// keep their tokens, and in where they may stop.
#pragma once

#include <optional>
#include <vector>

#include "parser/outcome.hpp"
#include "recovery/recovered_error.hpp"
#include "tokens/history.hpp"
#include "tokens/token_source.hpp"

namespace aubade::detail {

class Driver {
 public:
  Driver(const Grammar& grammar, const ParserOptions& options)
      : grammar_(grammar), options_(options) {}
  virtual ~Driver() = default;

  /// The repairs, in text order.
  [[nodiscard]] const std::vector<RecoveredError>& errors() const { return errors_; }
  /// The last lexeme that did not fit. It is empty at the end of the text.
  [[nodiscard]] Span unexpected() const { return unexpected_; }

  /// Without recovery, after an error: the tokens that were parsed, and all those after them.
  [[nodiscard]] std::vector<Token> all_tokens(TokenSource& source) const;

 protected:
  /// Without recovery, it ends at the first error.
  void drive(TokenSource& source);

  [[nodiscard]] virtual const History& history() const = 0;
  [[nodiscard]] virtual Progress progress() const = 0;
  /// Reads on to a lexeme that does not fit. Nothing if there is no more to do.
  virtual std::optional<Lexeme> read(TokenSource& source) = 0;
  /// Whether the work is done, now that `unexpected()` has come.
  virtual bool finish(TokenSource& source) = 0;
  /// How much of the text repairs are judged on.
  [[nodiscard]] virtual std::size_t horizon(std::string_view text) const { return text.size(); }
  /// Goes back to before the tokens in `span`, and goes on from its end.
  virtual void skip(Span span) = 0;
  virtual void insert(TokenSource& source, SymbolId terminal) = 0;
  /// Reads the tokens up to `end`, which lie within a repair and are known to fit.
  virtual void keep(TokenSource& source, Offset end) = 0;

  const Grammar& grammar_;
  const ParserOptions& options_;
  std::vector<RecoveredError> errors_;

 private:
  void apply(TokenSource& source, const RecoveredError& error);

  Span unexpected_;
};

/// For a chart that is built once, from left to right.
class ForwardDriver : public Driver {
 public:
  ForwardDriver(const Grammar& grammar, const ParserOptions& options, Parse& parse)
      : Driver(grammar, options), parse_(parse), history_(*parse.holder, parse.progress) {}

 protected:
  [[nodiscard]] const History& history() const final { return history_; }
  [[nodiscard]] Progress progress() const final { return parse_.progress; }
  std::optional<Lexeme> read(TokenSource& source) final { return source.read(parse_.progress); }
  void skip(Span span) final;
  void insert(TokenSource& source, SymbolId terminal) final {
    source.insert(parse_.progress, terminal);
  }
  void keep(TokenSource& source, Offset end) final { source.read(parse_.progress, end); }

  Parse& parse_;

 private:
  ChartHistory history_;
};

}  // namespace aubade::detail
